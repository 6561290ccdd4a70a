import { columnsToState } from "../../properties/index.js";
import type { Columns } from "../../protocol/index.js";
import { Drift } from "./drift.js";

const SAFETY_HEATING_C = 8;
const TIME_CONSTANT_MS = { turbo: 300_000, running: 600_000, idle: 1_800_000 };

/** A room whose temperature moves towards the setpoint while the unit runs, and back to where it started otherwise. */
export class Room extends Drift {
  #drivenToC: number | undefined;

  /** How far the unit has yet to heat or cool the room. */
  get remainingC(): number {
    return this.#drivenToC === undefined ? 0 : Math.abs(this.#drivenToC - this.celsius);
  }

  /** Call after every change to the unit's settings. */
  follow(columns: Columns, halfDegrees: boolean): void {
    const { power, mode, temperature, safetyHeating, turbo } = columnsToState(columns, { halfDegrees });
    const { restingC } = this;
    let targetC: number;
    if (power && safetyHeating) targetC = Math.max(SAFETY_HEATING_C, restingC);
    else if (!power || temperature === null || mode === null || mode === "fan") targetC = restingC;
    else if (mode === "auto") targetC = temperature;
    else targetC = mode === "heat" ? Math.max(temperature, restingC) : Math.min(temperature, restingC);
    this.#drivenToC = targetC === restingC ? undefined : targetC;
    this.headFor(targetC, TIME_CONSTANT_MS[targetC === restingC ? "idle" : turbo ? "turbo" : "running"]);
  }
}
