/** A callback that `Clock.after` has scheduled. */
export interface Timer {
  /** Safe to call twice, or after the timer fired. */
  cancel(): void;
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

/** Real time. */
export const systemClock: Clock = {
  nowMs: () => performance.now(),
  wallMs: () => Date.now(),
  after(delayMs, callback) {
    // Round up: Node may fire a fractional delay slightly early, and it keeps a separate timer list for each distinct
    // duration.
    const handle = setTimeout(callback, Math.min(Math.max(0, Math.ceil(delayMs)), MAX_DELAY_MS));
    return { cancel: () => clearTimeout(handle) };
  },
};
