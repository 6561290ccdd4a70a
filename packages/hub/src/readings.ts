import type { Reading } from "./driver.js";
import type { State, Value } from "./model/property.js";
import { UNKNOWN_INFO, type DeviceInfo } from "./model/snapshot.js";

export const NOT_READ: Reading = { available: false, info: UNKNOWN_INFO, properties: [], state: {} };

/** A small correction of the clock does not put a report's age in doubt. */
const CLOCK_SLACK_MS = 60_000;

const sameInfo = (a: DeviceInfo, b: DeviceInfo): boolean =>
  a === b || (Object.keys({ ...a, ...b }) as (keyof DeviceInfo)[]).every((key) => a[key] === b[key]);

/** What differs between two readings, in the terms of a device's `change` event. */
export function compareReadings(
  before: Reading,
  now: Reading,
): { state: State; health: boolean; description: boolean } {
  const state: Record<string, Value> = {};
  for (const [name, value] of Object.entries(now.state)) {
    if (value !== before.state[name]) state[name] = value;
  }
  const health =
    now.available !== before.available ||
    Boolean(now.canSwitchOff) !== Boolean(before.canSwitchOff) ||
    now.discovery?.done !== before.discovery?.done;
  return { state, health, description: now.properties !== before.properties || !sameInfo(now.info, before.info) };
}

/** See `Device.ageOf`. `sinceMs` is when the device last went online or offline. */
export function ageIn(reading: Reading, name: string, wallMs: number, sinceMs: number): number {
  const { reportedAtMs, available, state } = reading;
  if ((state[name] ?? null) === null) return Infinity;
  if (!reportedAtMs) return available ? 0 : Math.max(0, wallMs - sinceMs);
  const ageMs = wallMs - (reportedAtMs[name] ?? -Infinity);
  // A report from the future means that the clock was set back, by an unknown amount.
  return ageMs < -CLOCK_SLACK_MS ? Infinity : Math.max(0, ageMs);
}
