import type { Clock } from "@hvac/core";
import type { ControlRecord, StoredTimer } from "./record.js";

/** The stored instant is corrected only for a difference that must come from the clock being set. */
const JUMP_MS = 2000;

/** When a device's timer ends. It is stored as an instant, but keeps its length if the wall clock is set meanwhile. */
export class Countdown {
  readonly #record: ControlRecord;
  readonly #clock: Clock;
  /** On the monotonic clock. */
  #endMs = Infinity;
  /** A timer from before a restart has a true instant, while the wall clock may still be waiting for the right time. */
  #trustsInstant = true;

  /** `latestMs` is the latest time that the hub has ever seen, which a machine with no clock starts behind. */
  constructor(record: ControlRecord, clock: Clock, latestMs: number) {
    this.#record = record;
    this.#clock = clock;
    if (record.timer) this.#endMs = clock.nowMs() + record.timer.atMs - Math.max(clock.wallMs(), latestMs);
  }

  /** When the timer ends, on the monotonic clock. */
  get dueMs(): number {
    const { timer } = this.#record;
    if (!timer) return Infinity;
    const byInstantMs = timer.atMs - this.#clock.wallMs() + this.#clock.nowMs();
    if (this.#trustsInstant) return Math.min(this.#endMs, byInstantMs);
    if (Math.abs(byInstantMs - this.#endMs) > JUMP_MS) timer.atMs = Math.round(timer.atMs + this.#endMs - byInstantMs);
    return this.#endMs;
  }

  start(timer: Omit<StoredTimer, "atMs">, lengthMs: number): void {
    this.#record.timer = { ...timer, atMs: this.#clock.wallMs() + lengthMs };
    this.#endMs = this.#clock.nowMs() + lengthMs;
    this.#trustsInstant = false;
  }
}
