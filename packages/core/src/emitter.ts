import { silentLogger, stackOf, type Logger } from "./logger.js";

interface Entry {
  readonly listener: (...args: never) => unknown;
  /** For a listener that was added with `once`: whether it has had its event. */
  readonly once?: { isSpent: boolean };
}

/**
 * Typed events. `Events` maps each name to its arguments. Unlike Node's emitter, a listener that throws or rejects is
 * logged and cannot break the protocol code that emitted, and no event is fatal when nobody listens. With the silent
 * logger, such a fault becomes a process warning with the code `HVAC_LISTENER_FAILED`.
 */
export class Emitter<Events extends { [Name in keyof Events]: unknown[] }> {
  // The arrays are replaced, never changed, so that listeners may come and go during an emit.
  readonly #entries = new Map<keyof Events, readonly Entry[]>();
  readonly #logger: Logger;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): () => void {
    this.#add(name, { listener });
    return () => this.off(name, listener);
  }

  /** Returns a function that removes the listener. */
  once<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): () => void {
    const entry = { listener, once: { isSpent: false } };
    this.#add(name, entry);
    return () => this.#remove(name, (other) => other === entry);
  }

  /** Removes a listener, whether it was added with `on` or with `once`. */
  off<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): void {
    this.#remove(name, (entry) => entry.listener === listener);
  }

  listenerCount(name: keyof Events): number {
    return this.#entries.get(name)?.length ?? 0;
  }

  protected emit<Name extends keyof Events>(name: Name, ...args: Events[Name]): void {
    for (const entry of this.#entries.get(name) ?? []) {
      if (entry.once) {
        // An earlier listener may have emitted this event again, and so already have called this one.
        if (entry.once.isSpent) continue;
        entry.once.isSpent = true;
        this.#remove(name, (other) => other === entry);
      }
      try {
        const result = (entry.listener as (...args: Events[Name]) => unknown)(...args);
        if (result instanceof Promise) result.catch((thrown: unknown) => this.#report(name, thrown));
      } catch (thrown) {
        this.#report(name, thrown);
      }
    }
  }

  #add(name: keyof Events, entry: Entry): void {
    this.#entries.set(name, [...(this.#entries.get(name) ?? []), entry]);
  }

  #remove(name: keyof Events, isMeant: (entry: Entry) => boolean): void {
    this.#entries.set(name, this.#entries.get(name)?.filter((entry) => !isMeant(entry)) ?? []);
  }

  #report(name: keyof Events, thrown: unknown): void {
    // Log the stack even for an `HvacError`, since only the stack shows which listener threw.
    const message = `A listener for "${String(name)}" threw: ${stackOf(thrown)}`;
    // The bug is in the caller's program, and without a logger nobody would ever hear of it.
    const isUnheard = this.#logger === silentLogger && typeof process !== "undefined";
    if (isUnheard) process.emitWarning(message, { code: "HVAC_LISTENER_FAILED" });
    else this.#logger.error(message);
  }
}
