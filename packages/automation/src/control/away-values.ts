import { withRole, type Device } from "@hvac/hub";
import { HOUR_MS } from "../calendar/zone.js";
import { FROST_SWITCHES, isHeatPump, isZone, stopCooling } from "./products.js";
import type { Values } from "./record.js";
import { named } from "./values.js";

/**
 * The device's own holiday or frost setting, if it has one. Such a setting goes on working if the hub dies.
 * `lengthMs` is how long the absence will last, if that is known.
 */
export function ownAwaySetting(device: Device, lengthMs: number | undefined): Values | undefined {
  const holiday = withRole(device, "holiday");
  if (holiday?.writable) {
    const days = Math.ceil((lengthMs ?? Infinity) / (24 * HOUR_MS));
    return { [holiday.name]: Math.max(1, Math.min(days, holiday.max ?? 255)) };
  }
  const [mode, power] = [withRole(device, "mode"), withRole(device, "power")];
  if (!mode?.writable) return undefined;
  if (mode.options?.includes("vacation")) {
    const timeLeft = named(device, "modeTimeLeft");
    if (!timeLeft || lengthMs === undefined) return { [mode.name]: "vacation" };
    return { [mode.name]: "vacation", [timeLeft.name]: Math.min(Math.ceil(lengthMs / HOUR_MS), timeLeft.max ?? 4776) };
  }
  // Only a unit that is set to heat: one that cannot heat would be left cooling.
  const frost = FROST_SWITCHES.find((name) => named(device, name)?.writable);
  if (frost === undefined || device.state[mode.name] !== "heat") return undefined;
  return { ...(power && { [power.name]: true }), [mode.name]: "heat", [frost]: true };
}

/** For a thermostat with no such setting, in a house with no scene named `away`: heat a little, or else go off. */
export function plainAwaySetting(device: Device): Values | undefined {
  if (isHeatPump(device)) return stopCooling(device);
  if (device.capabilities.class !== "thermostat") return undefined;
  const [mode, power, setpoint] = [withRole(device, "mode"), withRole(device, "power"), withRole(device, "setpoint")];
  const heats = !mode || device.state[mode.name] === "heat";
  if (heats) return setpoint?.writable && setpoint.min !== undefined ? { [setpoint.name]: setpoint.min } : undefined;
  // A zone stays open, since its ducted unit is the one to go off.
  return power?.writable && !isZone(device) ? { [power.name]: false } : undefined;
}
