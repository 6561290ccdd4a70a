import type { Clock } from "@hvac/core";

/** A temperature that closes in on a target. It is calculated when it is read, so there is no timer. */
export class Drift {
  /** Where it started, and where it settles while nothing heats or cools it. */
  readonly restingC: number;
  readonly #clock: Clock;
  #startC: number;
  #startMs: number;
  #targetC: number;
  #timeConstantMs = Infinity;

  constructor(clock: Clock, celsius: number) {
    this.#clock = clock;
    this.restingC = this.#startC = this.#targetC = celsius;
    this.#startMs = clock.nowMs();
  }

  get celsius(): number {
    const remaining = Math.exp((this.#startMs - this.#clock.nowMs()) / this.#timeConstantMs);
    return this.#targetC + (this.#startC - this.#targetC) * remaining;
  }

  /** `timeConstantMs` is the time to close 63 % of the gap. */
  headFor(targetC: number, timeConstantMs: number): void {
    this.#startC = this.celsius;
    this.#startMs = this.#clock.nowMs();
    this.#targetC = targetC;
    this.#timeConstantMs = timeConstantMs;
  }
}
