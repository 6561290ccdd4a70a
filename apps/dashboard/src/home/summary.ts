import type { DeviceSnapshot, Property, Role } from "@hvac/hub";
import { shownType, TYPE_NAMES, valueOfRole, withRole } from "../capabilities.js";
import { circuitsOf, roomsOf } from "../circuits.js";
import { formatValue } from "../format.js";
import { happeningOf } from "./happening.js";

/** What a card leads with, chosen by role. */
export interface Layout {
  readonly power?: Property | undefined;
  readonly reading?: Property | undefined;
  readonly target?: Property | undefined;
  /** Shown as a row of buttons. */
  readonly choice?: Property | undefined;
  readonly rows: readonly Property[];
}

export function layoutOf(device: DeviceSnapshot): Layout {
  const first = (...roles: Role[]): Property | undefined => roles.map((role) => withRole(device, role)).find(Boolean);
  const writable = (...roles: Role[]): Property[] =>
    roles.flatMap((role) => withRole(device, role) ?? []).filter((property) => property.writable);
  // A heat pump's card shows its circuits. Its power and mode act on both at once, and are left to its page.
  if (device.capabilities?.class === "heatPump") return { rows: writable("boost") };
  const isDehumidifier = device.capabilities?.class === "dehumidifier";
  const [target] = isDehumidifier ? writable("targetHumidity") : writable("setpoint", "targetHumidity");
  const selectors = writable("mode", "fanSpeed");
  // Only a list of options can be a row of buttons. A speed in percent, say, gets an ordinary control.
  const choice = selectors.find(({ type }) => type === "enum");
  const rows = selectors.filter((property) => property !== choice);
  const reading =
    target?.role === "targetHumidity" ? first("humidity") : first("currentTemperature", "activity", "humidity");
  return { power: writable("power")[0], reading, target, choice, rows: [...rows, ...writable("boost")] };
}

export function shownOnCard(device: DeviceSnapshot): Set<Property | undefined> {
  const { power, reading, target, choice, rows } = layoutOf(device);
  const inCircuits = circuitsOf(device).flatMap(({ mode, temperature, setpoint }) => [mode, temperature, setpoint]);
  return new Set([power, reading, target, choice, ...rows, ...inCircuits]);
}

/** The colour for a mode of a heat pump's circuit. */
export const toneOfCircuit = (mode: unknown): string => (mode === "heat" ? "warm" : mode === "cool" ? "cool" : "off");

/** The colour of a card follows what the device is set to do. */
export function toneOf(device: DeviceSnapshot): string {
  if (!device.available || valueOfRole(device, "power") === false) return "off";
  const rooms = roomsOf(device);
  if (rooms) return device.state[rooms.mode.name] === "cool" ? "cool" : "warm";
  const [mode, deviceClass] = [valueOfRole(device, "mode"), device.capabilities?.class];
  if (mode === "heat" || deviceClass === "waterHeater" || device.info.type === "oven") return "warm";
  if (mode === "dry" || deviceClass === "dehumidifier") return "dry";
  return mode === "fan" || deviceClass === "fan" ? "air" : "cool";
}

/** The kind of device, unless its name says that already, and what it is doing. */
export function statusOf(device: DeviceSnapshot): string {
  const kind = TYPE_NAMES[shownType(device)];
  return [kind === device.name ? "" : kind, happeningOf(device)].filter(Boolean).join(" · ");
}

/** Short readings for the foot of a card. */
export function detailsOf(device: DeviceSnapshot): string[] {
  const { reading } = layoutOf(device);
  const suffixes: [Role, string][] = [
    ...(roomsOf(device) ? [["currentTemperature", " in the room"] as [Role, string]] : []),
    ["humidity", " humidity"],
    ["outdoorTemperature", " outside"],
    ["timeLeft", " left"],
    ["powerDraw", ""],
  ];
  return suffixes.flatMap(([role, suffix]) => {
    const property = withRole(device, role);
    const value = property && property !== reading ? device.state[property.name] : null;
    return property && typeof value === "number" && (value !== 0 || !property.writable)
      ? [formatValue(property, value) + suffix]
      : [];
  });
}

export function alertsOf({ properties, state }: DeviceSnapshot): string[] {
  return properties.flatMap((property) => {
    const value = state[property.name];
    if (property.role === "holiday" && value) return [`On holiday: ${formatValue(property, value)} left`];
    return (property.role === "problem" || property.role === "door") && value === true ? [property.label] : [];
  });
}
