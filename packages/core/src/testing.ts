import type { Clock, Timer } from "./clock.js";
import { HvacError } from "./errors.js";

interface Pending {
  readonly dueMs: number;
  readonly callback: () => void;
}

const promisesSettled = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/**
 * A clock that moves only when told to. It keeps fractions of a millisecond, which serial byte times need, and lets
 * promises settle between timers. It replaces no global, so real sockets can run beside it.
 */
export class FakeClock implements Clock {
  // Latest first, so that the next timer pops off the end.
  readonly #pending: Pending[] = [];
  #nowMs = 0;
  #wallOffsetMs: number;

  constructor(wallMs = Date.UTC(2026, 0, 15, 12)) {
    this.#wallOffsetMs = wallMs;
  }

  nowMs(): number {
    return this.#nowMs;
  }

  wallMs(): number {
    return Math.floor(this.#nowMs + this.#wallOffsetMs);
  }

  after(delayMs: number, callback: () => void): Timer {
    const entry = { dueMs: this.#nowMs + Math.max(0, delayMs), callback };
    this.#pending.splice(this.#pending.findLastIndex((other) => other.dueMs > entry.dueMs) + 1, 0, entry);
    return {
      cancel: () => {
        const index = this.#pending.lastIndexOf(entry);
        if (index >= 0) this.#pending.splice(index, 1);
      },
    };
  }

  /** How many timers are waiting. Zero shows that `close()` left none behind. */
  get timerCount(): number {
    return this.#pending.length;
  }

  /** Moves the wall clock alone, as a time sync does. */
  jumpWall(byMs: number): void {
    this.#wallOffsetMs += byMs;
  }

  /** Lets time pass with no timer firing, as when the process is frozen. The overdue timers fire at the next step. */
  freeze(forMs: number): void {
    this.#nowMs += forMs;
  }

  /** Moves time forward, firing the timers that fall due, in order. */
  async advance(byMs: number): Promise<void> {
    const endMs = this.#nowMs + byMs;
    do await promisesSettled();
    while (this.#fireNext(endMs));
    this.#nowMs = Math.max(this.#nowMs, endMs);
  }

  /** Advances just until `promise` settles, and gives its result. Fails if that takes over `limitMs` of fake time. */
  async run<T>(promise: Promise<T>, limitMs = 3_600_000): Promise<T> {
    const endMs = this.#nowMs + limitMs;
    const progress = { settled: false };
    const settle = (): boolean => (progress.settled = true);
    promise.then(settle, settle);
    for (;;) {
      await promisesSettled();
      if (progress.settled) return promise;
      if (!this.#fireNext(endMs)) throw new HvacError("STALLED", `Nothing settled the promise within ${limitMs} ms`);
    }
  }

  #fireNext(endMs: number): boolean {
    const next = this.#pending.at(-1);
    if (!next || next.dueMs > endMs) return false;
    this.#pending.pop();
    this.#nowMs = Math.max(this.#nowMs, next.dueMs);
    next.callback();
    return true;
  }
}

/** A repeatable stand-in for `Math.random`: a Weyl sequence through MurmurHash3's 32-bit finaliser. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}
