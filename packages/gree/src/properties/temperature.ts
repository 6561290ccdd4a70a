import type { ColumnValue } from "../protocol/columns.js";

/** What the room sensor adds to °C. Most firmware adds 40; `auto` works it out from the readings. */
export type SensorOffset = "auto" | 40 | 0;

/** A setpoint on the wire: whole °C, and a bit that tells apart the two °F values that round to it. */
export interface Setpoint {
  readonly SetTem: number;
  readonly TemRec: number;
}

export const LOWEST_SETPOINT_C = 8;
export const SENSOR_OFFSET = 40;
// 60 °F cannot be sent, because other clients use the `SetTem` and `TemRec` that it would have to mean 61 °F.
const UNCODED_F = 60;

export const toFahrenheit = (celsius: number): number => Math.round((celsius * 9) / 5 + 32);

export function encodeFahrenheit(fahrenheit: number): Setpoint {
  const celsius = (((fahrenheit === UNCODED_F ? 61 : fahrenheit) - 32) * 5) / 9;
  const SetTem = Math.round(celsius);
  return { SetTem, TemRec: celsius > SetTem ? 1 : 0 };
}

export function decodeFahrenheit({ SetTem, TemRec }: Setpoint): number {
  const exact = (SetTem * 9) / 5 + 32;
  // Where only one °F value gives this `SetTem`, clients disagree about the bit, so it is ignored.
  if (Number.isInteger(exact) || Math.floor(exact) === UNCODED_F) return Math.round(exact);
  return TemRec === 1 ? Math.ceil(exact) : Math.floor(exact);
}

export function isReading(raw: ColumnValue | undefined): raw is number {
  return typeof raw === "number" && raw > 0 && raw < 100;
}

/**
 * Whether this `TemSen` proves that the sensor adds 40, as no room is at 50 °C. Remember the proof for good and pass it
 * as `sensorOffsetProven`: below 0 °C such a sensor reports under 40, which looks like a warm room in plain °C (G12).
 */
export function provesSensorOffset(temSen: ColumnValue | undefined): boolean {
  return isReading(temSen) && temSen >= 50;
}

export function readSensor(raw: ColumnValue | undefined, offset: SensorOffset, offsetProven = false): number | null {
  if (!isReading(raw)) return null;
  if (offset !== "auto") return raw - offset;
  return offsetProven || raw >= SENSOR_OFFSET ? raw - SENSOR_OFFSET : raw;
}
