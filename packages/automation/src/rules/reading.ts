import { matchName } from "@hvac/core";
import type { Device, Property, Value } from "@hvac/hub";
import type { Plan } from "../plan.js";
import { DEFAULT_STALE_AFTER_MS } from "../room/regulator.js";

/** A value that can be believed. */
export interface KnownReading {
  readonly property: Property;
  readonly value: NonNullable<Value>;
}

/** Worked out once for each plan, since every rule asks at every look. */
const limitsByPlan = new WeakMap<Plan, ReadonlyMap<string, number>>();

function givenLimitsMs(plan: Plan): ReadonlyMap<string, number> {
  const known = limitsByPlan.get(plan);
  if (known) return known;
  const limitsMs = new Map<string, number>();
  for (const [id, { roomSensor, sensorStaleMs }] of plan.devices) {
    if (sensorStaleMs === undefined) continue;
    limitsMs.set(id, sensorStaleMs);
    if (roomSensor !== undefined && !limitsMs.has(roomSensor)) limitsMs.set(roomSensor, sensorStaleMs);
  }
  limitsByPlan.set(plan, limitsMs);
  return limitsMs;
}

/** How old a sensor's reading may be: its own setting, else that of a device that it serves, else its driver's. */
export function staleLimitMs(plan: Plan, { id, staleAfterMs }: Device): number {
  return givenLimitsMs(plan).get(id) ?? staleAfterMs ?? DEFAULT_STALE_AFTER_MS;
}

/** `undefined` if the device is offline, lacks the value, or last measured it too long ago. */
export function readKnown(device: Device, typedName: string, staleMs: number): KnownReading | undefined {
  if (!device.available) return undefined;
  const name = typedName in device.state ? typedName : matchName(typedName, Object.keys(device.state));
  const property = device.properties.find((other) => other.name === name);
  const value = property ? (device.state[property.name] ?? null) : null;
  if (!property || value === null) return undefined;
  // Contacts and flags are reported only when they change, so only numbers go stale.
  return typeof value === "number" && device.ageOf(property.name) > staleMs ? undefined : { property, value };
}
