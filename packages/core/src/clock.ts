/** A callback that `Clock.after` has scheduled. */
export interface Timer {
  /** Safe to call twice, or after the timer fired. */
  cancel(): void;
  /**
   * Waits the same delay again from now, whether or not the timer has fired, and returns whether it could. It saves
   * making a new timer for each round of repeated work. Do not call it after `cancel`.
   */
  restart?(): boolean;
}

/** Time, handed to everything that waits, so that tests can run days in milliseconds. */
export interface Clock {
  /** Monotonic milliseconds from an arbitrary start. Use it for every duration: the wall clock can jump. */
  nowMs(): number;
  /** Milliseconds since 1970. Only for timestamps that people read. */
  wallMs(): number;
  after(delayMs: number, callback: () => void): Timer;
}

// A longer delay overflows setTimeout and fires at once.
const MAX_DELAY_MS = 2 ** 31 - 1;

class SystemTimer implements Timer {
  readonly #handle: ReturnType<typeof setTimeout>;

  constructor(delayMs: number, callback: () => void) {
    // Round up: Node may fire a fractional delay slightly early, and it keeps a separate timer list for each distinct
    // duration.
    this.#handle = setTimeout(callback, Math.min(Math.max(0, Math.ceil(delayMs)), MAX_DELAY_MS));
  }

  readonly cancel = (): void => clearTimeout(this.#handle);

  restart(): boolean {
    // A browser's handle is only a number.
    if (typeof this.#handle !== "object") return false;
    this.#handle.refresh();
    return true;
  }
}

/** Real time. */
export const systemClock: Clock = {
  nowMs: () => performance.now(),
  wallMs: () => Date.now(),
  after: (delayMs, callback) => new SystemTimer(delayMs, callback),
};
