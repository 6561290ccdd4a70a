import type { Clock, Timer } from "@hvac/core";

/** Calls `onLost` after `lostMs` without a `feed()`. Every answer feeds it, so that only moves the due time. */
export class LostTimer {
  readonly #clock: Clock;
  readonly #lostMs: number;
  readonly #onLost: () => void;
  #timer: Timer | undefined;
  #dueMs = 0;

  constructor(clock: Clock, lostMs: number, onLost: () => void) {
    this.#clock = clock;
    this.#lostMs = lostMs;
    this.#onLost = onLost;
  }

  feed(): void {
    this.#dueMs = this.#clock.nowMs() + this.#lostMs;
    if (!this.#timer) this.#wait();
  }

  stop(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }

  #wait(): void {
    const awaitedMs = this.#dueMs;
    this.#timer = this.#clock.after(awaitedMs - this.#clock.nowMs(), () => {
      if (this.#dueMs > awaitedMs) return this.#wait();
      this.#timer = undefined;
      this.#onLost();
    });
  }
}
