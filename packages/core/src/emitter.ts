import { toError } from "./errors.js";
import type { Logger } from "./logger.js";

/**
 * Typed events. `Events` maps each name to its arguments. Unlike Node's emitter, a listener that throws is logged
 * and cannot break the protocol code that emitted, and no event is fatal when nobody listens.
 */
export class Emitter<Events extends { [Name in keyof Events]: unknown[] }> {
  // The arrays are replaced, never changed, so that listeners may come and go during an emit.
  readonly #listeners = new Map<keyof Events, readonly unknown[]>();
  readonly #logger: Logger;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): () => void {
    this.#listeners.set(name, [...(this.#listeners.get(name) ?? []), listener]);
    return () => this.off(name, listener);
  }

  /** Returns a function that removes the listener. */
  once<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): () => void {
    const remove = this.on(name, (...args) => {
      remove();
      listener(...args);
    });
    return remove;
  }

  off<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): void {
    this.#listeners.set(name, this.#listeners.get(name)?.filter((other) => other !== listener) ?? []);
  }

  listenerCount(name: keyof Events): number {
    return this.#listeners.get(name)?.length ?? 0;
  }

  protected emit<Name extends keyof Events>(name: Name, ...args: Events[Name]): void {
    for (const listener of this.#listeners.get(name) ?? []) {
      try {
        (listener as (...args: Events[Name]) => void)(...args);
      } catch (thrown) {
        this.#logger.error(`A listener for "${String(name)}" threw: ${toError(thrown).message}`);
      }
    }
  }
}
