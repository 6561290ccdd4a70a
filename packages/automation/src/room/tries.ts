import type { Clock } from "@hvac/core";
import { isSameSetpoint } from "./setpoints.js";

/** The waits before a setpoint that the unit did not keep is sent again. The last one repeats. */
const RETRY_MS = [5, 30, 360].map((minutes) => minutes * 60_000);

/** Spaces out the regulator's commands to a unit that does not follow them, since each one may beep all the same. */
export class Tries {
  readonly #clock: Clock;
  #last: { aim: string; setpoint: number | undefined; count: number; atMs: number } | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get areFutile(): boolean {
    return (this.#last?.count ?? 0) >= RETRY_MS.length;
  }

  /** Counts a try and gives true, unless the last one with the same aim is too recent. */
  take(aim: string, setpoint?: number): boolean {
    const nowMs = this.#clock.nowMs();
    const last = this.#last?.aim === aim ? this.#last : undefined;
    if (last && nowMs - last.atMs < (RETRY_MS[Math.min(last.count, RETRY_MS.length) - 1] ?? 0)) return false;
    this.#last = { aim, setpoint, count: (last?.count ?? 0) + 1, atMs: nowMs };
    return true;
  }

  /** Takes in the setpoint that the unit has settled on. */
  noteSetpoint(setpoint: number | null): void {
    const tried = this.#last?.setpoint;
    if (setpoint !== null && tried !== undefined && isSameSetpoint(setpoint, tried)) this.reset();
  }

  reset(): void {
    this.#last = undefined;
  }
}
