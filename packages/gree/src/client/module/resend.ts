import type { Clock, Timer } from "@hvac/core";

/**
 * Calls `onResend` after `firstWaitMs` and then after waits that double (0.5, 1.5, 3.5, 7.5 s), until it is cancelled
 * or calls `onTimeout`. It holds one timer at a time, and can be started again for another request.
 */
export class ResendSchedule implements Timer {
  readonly #clock: Clock;
  readonly #onResend: () => void;
  readonly #onTimeout: (() => void) | undefined;
  #waitMs = 0;
  #leftMs = 0;
  #timer: Timer | undefined;

  constructor(clock: Clock, onResend: () => void, onTimeout?: () => void) {
    this.#clock = clock;
    this.#onResend = onResend;
    this.#onTimeout = onTimeout;
  }

  start(firstWaitMs: number, timeoutMs: number): this {
    this.#waitMs = firstWaitMs;
    this.#leftMs = timeoutMs;
    this.#timer = this.#clock.after(Math.min(firstWaitMs, timeoutMs), this.#onDue);
    return this;
  }

  cancel(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }

  readonly #onDue = (): void => {
    if (this.#leftMs <= this.#waitMs) {
      this.#onTimeout?.();
      return;
    }
    this.start(2 * this.#waitMs, this.#leftMs - this.#waitMs);
    this.#onResend();
  };
}

/** Starts a `ResendSchedule` for one request. */
export function resendSchedule(
  clock: Clock,
  firstWaitMs: number,
  onResend: () => void,
  timeoutMs = Infinity,
  onTimeout?: () => void,
): Timer {
  return new ResendSchedule(clock, onResend, onTimeout).start(firstWaitMs, timeoutMs);
}

/** How long `tries` sends and the wait after the last one take. */
export const durationOfTries = (tries: number, resendMs: number): number => (2 ** tries - 1) * resendMs;

export const seconds = (durationMs: number): string => `${Math.ceil(durationMs / 100) / 10} s`;
