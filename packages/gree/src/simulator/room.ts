import type { Clock } from "@hvac/core";
import { columnsToState } from "../properties/index.js";
import type { Columns } from "../protocol/index.js";

const SAFETY_HEATING_C = 8;
// The time to close 63 % of the gap to where the room is heading.
const TIME_CONSTANT_MS = { turbo: 300_000, running: 600_000, idle: 1_800_000 };

/**
 * A room whose temperature moves towards the setpoint while the unit runs, and back to where it started otherwise. The
 * temperature is calculated when it is read, so there is no timer.
 */
export class Room {
  readonly #clock: Clock;
  readonly #restingC: number;
  #startC: number;
  #startMs: number;
  #targetC: number;
  #timeConstantMs = TIME_CONSTANT_MS.idle;

  constructor(clock: Clock, celsius: number) {
    this.#clock = clock;
    this.#restingC = this.#startC = this.#targetC = celsius;
    this.#startMs = clock.nowMs();
  }

  get celsius(): number {
    const remaining = Math.exp((this.#startMs - this.#clock.nowMs()) / this.#timeConstantMs);
    return this.#targetC + (this.#startC - this.#targetC) * remaining;
  }

  /** Call after every change to the unit's settings. */
  follow(columns: Columns, halfDegrees: boolean): void {
    const { power, mode, temperature, safetyHeating, turbo } = columnsToState(columns, { halfDegrees });
    this.#startC = this.celsius;
    this.#startMs = this.#clock.nowMs();
    const restingC = this.#restingC;
    if (power && safetyHeating) this.#targetC = Math.max(SAFETY_HEATING_C, restingC);
    else if (!power || temperature === null || mode === null || mode === "fan") this.#targetC = restingC;
    else if (mode === "auto") this.#targetC = temperature;
    else this.#targetC = mode === "heat" ? Math.max(temperature, restingC) : Math.min(temperature, restingC);
    this.#timeConstantMs = TIME_CONSTANT_MS[this.#targetC === restingC ? "idle" : turbo ? "turbo" : "running"];
  }
}
