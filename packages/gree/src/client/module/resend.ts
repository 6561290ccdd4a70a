import type { Clock, Timer } from "@hvac/core";

class ResendSchedule implements Timer {
  readonly #clock: Clock;
  readonly #onResend: () => void;
  readonly #onTimeout: (() => void) | undefined;
  #waitMs: number;
  #leftMs: number;
  #timer: Timer;

  constructor(clock: Clock, waitMs: number, onResend: () => void, leftMs: number, onTimeout?: () => void) {
    this.#clock = clock;
    this.#onResend = onResend;
    this.#onTimeout = onTimeout;
    this.#waitMs = waitMs;
    this.#leftMs = leftMs;
    this.#timer = this.#wait();
  }

  cancel(): void {
    this.#timer.cancel();
  }

  #wait(): Timer {
    return this.#clock.after(Math.min(this.#waitMs, this.#leftMs), this.#onDue.bind(this));
  }

  #onDue(): void {
    if (this.#leftMs <= this.#waitMs) {
      this.#onTimeout?.();
      return;
    }
    this.#leftMs -= this.#waitMs;
    this.#waitMs *= 2;
    this.#timer = this.#wait();
    this.#onResend();
  }
}

/**
 * Calls `onResend` after `firstWaitMs` and then after waits that double (0.5, 1.5, 3.5, 7.5 s), until it is cancelled
 * or calls `onTimeout`. It holds one timer at a time.
 */
export function resendSchedule(
  clock: Clock,
  firstWaitMs: number,
  onResend: () => void,
  timeoutMs = Infinity,
  onTimeout?: () => void,
): Timer {
  return new ResendSchedule(clock, firstWaitMs, onResend, timeoutMs, onTimeout);
}

/** How long `tries` sends and the wait after the last one take. */
export const durationOfTries = (tries: number, resendMs: number): number => (2 ** tries - 1) * resendMs;

export const seconds = (durationMs: number): string => `${Math.ceil(durationMs / 100) / 10} s`;
