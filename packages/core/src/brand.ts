/**
 * Makes `instanceof errorClass` true also for errors that another copy of this package made. A process often has two
 * copies: the installed `hvac` command has one bundled in, and a driver from outside brings its own.
 *
 * The class's prototype gets a mark from the global symbol registry, which all copies share, and `instanceof` looks for
 * that mark. `name` is passed as text because a bundler may rename the class; it must never change.
 */
export function brand(errorClass: abstract new (...args: never) => Error, name: string): void {
  const mark = Symbol.for(`@hvac/core:${name}`);
  Object.defineProperty(errorClass.prototype, mark, { value: true });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: unknown, candidate: unknown): boolean {
      // Subclasses inherit this method. One with no mark of its own must not claim every error of its parent's class.
      if (this !== errorClass) return Function.prototype[Symbol.hasInstance].call(this, candidate);
      return typeof candidate === "object" && candidate !== null && mark in candidate;
    },
  });
}
