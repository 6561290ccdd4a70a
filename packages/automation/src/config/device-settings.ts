import { quote } from "@hvac/core";
import { convertTemperature, readQuantity, readTemperatureUnit, type Role } from "@hvac/hub";
import { isHeatPump } from "../control/products.js";
import { SAFE_WATER_F } from "../control/safety.js";
import type { DeviceSettings } from "../plan.js";
import { parseDuration } from "./durations.js";
import { withoutGaps, type Field } from "./field.js";
import type { Household } from "./household.js";

/** The keys of a device's entry that concern automation. */
export const DEVICE_KEYS = ["room", "roomSensor", "window", "sensorStaleAfter", "ceiling"] as const;

/** No household water heater goes higher. */
const MAX_CEILING_F = 185;
const MIN_STALE_MS = 60_000;

function parseCeiling(field: Field): number {
  const { amount = NaN, unit = "" } = readQuantity(field.value) ?? {};
  const givenUnit = /^[°º]?$/.test(unit) ? "°F" : readTemperatureUnit(unit);
  const ceilingF = givenUnit ? Math.round(convertTemperature(amount, givenUnit, "°F")) : NaN;
  if (ceilingF >= SAFE_WATER_F && ceilingF <= MAX_CEILING_F) return ceilingF;
  const allowed = `${SAFE_WATER_F} to ${MAX_CEILING_F} °F, or 49 to 85 °C with the unit, like 55 °C`;
  throw field.error(`The limit for hot water cannot be ${quote(field.value)}. Allowed: ${allowed}.`);
}

function parseStaleMs(field: Field): number {
  const staleMs = field.read(parseDuration);
  if (staleMs < MIN_STALE_MS) throw field.error("This must be at least 1 min. Many sensors report once in 2 h.");
  return staleMs;
}

export function parseDeviceSettings(id: string, field: Field, household: Household): DeviceSettings {
  const keys = field.members(DEVICE_KEYS, "{ room: Bedroom, roomSensor: bedside }");

  function requireRole(member: Field, deviceId: string, role: Role, lack: string): void {
    household.fit(member, () => {
      if (household.propertiesOf(deviceId)?.some((property) => property.role === role) === false)
        throw member.error(`${quote(deviceId)} ${lack}.`);
    });
  }
  function otherDevice(member: Field, ifItself: string): string | undefined {
    const otherId = member.ifGiven && household.requireDevice(member.text(), member);
    if (otherId === id) throw member.error(ifItself);
    return otherId;
  }

  const roomSensor = otherDevice(keys.roomSensor, "A unit cannot be its own room sensor. Name another device.");
  if (roomSensor !== undefined) {
    requireRole(keys.roomSensor, roomSensor, "currentTemperature", "reports no temperature");
    requireRole(keys.roomSensor, id, "setpoint", "has no temperature to set, so it cannot use a room sensor");
  }
  const window = otherDevice(keys.window, "A unit cannot be its own window. Name the window's contact.");
  if (window !== undefined) {
    requireRole(keys.window, window, "door", "does not report whether it is open");
    requireRole(keys.window, id, "power", "cannot be switched off, so a window cannot pause it");
  }
  const device = household.live(id);
  const type = device?.info.type ?? "unknown";
  const heatsWater = type === "waterHeater" || (device !== undefined && isHeatPump(device));
  for (const member of heatsWater ? [keys.roomSensor, keys.window] : []) {
    const noun = type === "waterHeater" ? "water heater" : "heat pump";
    if (member.isGiven) household.misfits.push(member.error(`A ${noun} does not follow a room or a window.`));
  }
  if (keys.ceiling.isGiven && !heatsWater && type !== "unknown")
    household.misfits.push(keys.ceiling.error(`This limits how hot water may get, and ${quote(id)} heats no water.`));
  return withoutGaps({
    room: keys.room.ifGiven?.text(),
    roomSensor,
    window,
    sensorStaleMs: keys.sensorStaleAfter.ifGiven && parseStaleMs(keys.sensorStaleAfter),
    ceilingF: keys.ceiling.ifGiven && parseCeiling(keys.ceiling),
  });
}
