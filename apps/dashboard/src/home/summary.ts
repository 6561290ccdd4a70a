import type { DeviceSnapshot, Property, Role } from "@hvac/hub";
import { formatValue, TYPE_NAMES, withRole, words } from "../format.js";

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
  const [target] = writable("setpoint", "targetHumidity");
  const [choice, ...rows] = writable("mode", "fanSpeed");
  const reading =
    target?.role === "targetHumidity" ? first("humidity") : first("currentTemperature", "activity", "humidity");
  return { power: writable("power")[0], reading, target, choice, rows: [...rows, ...writable("boost")] };
}

export function shownOnCard(device: DeviceSnapshot): Set<Property | undefined> {
  const { power, reading, target, choice, rows } = layoutOf(device);
  return new Set([power, reading, target, choice, ...rows]);
}

/** The colour of a card follows what the device is set to do. */
export function toneOf({ available, state, info }: DeviceSnapshot): string {
  if (!available || state.power === false) return "off";
  if (state.mode === "heat" || info.type === "waterHeater" || info.type === "oven") return "warm";
  if (state.mode === "dry" || info.type === "dehumidifier") return "dry";
  return state.mode === "fan" || info.type === "ventilation" ? "air" : "cool";
}

function activityOf({ available, state, health }: DeviceSnapshot): string {
  if (!available) return health.lastError ? "Offline" : "Connecting";
  if (state.power === false) return "Off";
  if (typeof state.mode === "string") return words(state.mode);
  if (state.boost === true) return "Boosting";
  return typeof state.fanSpeed === "string" ? `${words(state.fanSpeed)} speed` : "";
}

/** The kind of device, unless its name says that already, and what it is doing. */
export function statusOf(device: DeviceSnapshot): string {
  const kind = TYPE_NAMES[device.info.type];
  return [kind === device.name ? "" : kind, activityOf(device)].filter(Boolean).join(" · ");
}

/** Short readings for the foot of a card. */
export function detailsOf(device: DeviceSnapshot): string[] {
  const { reading } = layoutOf(device);
  const suffixes: [Role, string][] = [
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
