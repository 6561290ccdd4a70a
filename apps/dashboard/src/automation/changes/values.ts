import type { Changes } from "@hvac/automation";
import type { DeviceSnapshot, Property, Role } from "@hvac/hub";
import { withRole } from "../../capabilities.js";
import { changesInWords } from "../../changes.js";
import { circuitControls, roomsOf } from "../../circuits.js";
import { isTemperature } from "../../format.js";

/** A value as the configuration has it, such as `true`, `"on"`, `21` or `"72F"`. */
export type Typed = Changes[string];

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** The hub takes names in any case, and with or without dashes. */
export const propertyNamed = (device: DeviceSnapshot | undefined, name: string): Property | undefined =>
  device?.properties.find((property) => plain(property.name) === plain(name));

/** A number, and the unit of temperature that was typed after it, if any. */
export function readQuantity(typed: Typed | undefined): { amount: number; unit?: "°C" | "°F" } | undefined {
  const [, digits, letter] = /^([+-]?\d+(?:[.,]\d+)?)\s*°?\s*(?:([cf])|%)?$/i.exec(String(typed).trim()) ?? [];
  if (digits === undefined) return undefined;
  const amount = Number(digits.replace(",", "."));
  return letter === undefined ? { amount } : { amount, unit: letter.toUpperCase() === "C" ? "°C" : "°F" };
}

/** A typed value in the property's own unit, or `undefined` if the page cannot read it. */
export function readValue(property: Property, typed: Typed): Typed | undefined {
  const text = plain(String(typed));
  if (property.type === "enum") return property.options?.find((option) => plain(option) === text);
  if (property.type === "boolean") {
    if (["on", "true", "yes", "1"].includes(text)) return true;
    return ["off", "false", "no", "0"].includes(text) ? false : undefined;
  }
  const { amount, unit = property.unit } = (property.type === "number" && readQuantity(typed)) || {};
  if (amount === undefined || unit === property.unit) return amount;
  if (!isTemperature(property)) return undefined;
  return unit === "°C" ? amount * 1.8 + 32 : (amount - 32) / 1.8;
}

/** What can be read of some changes, by the names that the device gives its properties. */
export function readChanges(device: DeviceSnapshot | undefined, changes: Changes): Record<string, Typed> {
  const known = Object.entries(changes).flatMap(([name, typed]) => {
    const property = propertyNamed(device, name);
    const value = property && readValue(property, typed);
    return property && value !== undefined ? [[property.name, value] as const] : [];
  });
  return Object.fromEntries(known);
}

/** Such as "On, heat, 21 °C". What the page cannot read is given as it was written. */
export function describeChanges(device: DeviceSnapshot | undefined, changes: Changes): string {
  const known = readChanges(device, changes);
  const unread = Object.entries(changes).filter(
    ([name]) => !Object.hasOwn(known, propertyNamed(device, name)?.name ?? ""),
  );
  const parts = [changesInWords(device, known), changesInWords(undefined, Object.fromEntries(unread))];
  return parts.filter(Boolean).join(", ") || "No change";
}

/** The device's present value in a form that it takes back, if it has one. */
export function presentValue({ state }: DeviceSnapshot, property: Property): Typed | undefined {
  const value = state[property.name] ?? undefined;
  if (typeof value === "string") return property.options?.includes(value) ? value : undefined;
  if (typeof value !== "number") return value;
  const { min = 0, max = Infinity, step } = property;
  if (value < min || value > max) return undefined;
  // A unit that was set to 71 °F shows 21.7 °C, which lies between its steps.
  const isBetweenSteps = step !== undefined && !Number.isInteger(Number(((value - min) / step).toFixed(6)));
  return isBetweenSteps && property.unit === "°C" ? `${Math.round(value * 1.8 + 32)} °F` : value;
}

const MAIN_ROLES: readonly Role[] = ["power", "mode", "setpoint", "targetHumidity", "fanSpeed"];

/** The properties that an editor offers, with the main ones first. */
export function settable(device: DeviceSnapshot): Property[] {
  const { properties } = device;
  const inCircuits = circuitControls(device);
  if (inCircuits.length > 0) {
    // A heat pump's power and mode are left out. They say what the circuits' modes say, and could contradict them.
    const isOther = ({ writable, circuit, role }: Property): boolean =>
      writable && !circuit && role !== "power" && role !== "mode";
    return [...inCircuits, ...properties.filter(isOther)];
  }
  const rank = ({ role, category }: Property): number =>
    role && MAIN_ROLES.includes(role) ? MAIN_ROLES.indexOf(role) : MAIN_ROLES.length + Number(category !== undefined);
  return properties
    .filter(({ writable, type, category }) => writable && type !== "text" && category !== "diagnostic")
    .sort((a, b) => rank(a) - rank(b));
}

function presentValues(device: DeviceSnapshot, properties: readonly (Property | undefined)[]): Changes {
  const present = properties.flatMap((property) => {
    const value = property?.writable ? presentValue(device, property) : undefined;
    return property && value !== undefined ? [[property.name, value] as const] : [];
  });
  return Object.fromEntries(present);
}

/** The changes that would bring the device's main controls back to how they are now. Of a heat pump, the rooms'. */
export function presentChanges(device: DeviceSnapshot): Changes {
  const rooms = roomsOf(device);
  if (rooms) {
    const isOff = device.state[rooms.mode.name] === "off";
    return presentValues(device, [rooms.mode, isOff ? undefined : rooms.setpoint]);
  }
  const [power, mode] = [withRole(device, "power"), withRole(device, "mode")];
  if (power?.writable && device.state[power.name] === false) return { [power.name]: false };
  const modeNow = String(mode && device.state[mode.name]);
  const main = MAIN_ROLES.map((role) => withRole(device, role));
  const usable = main.filter((property) => !property?.blockedInModes?.includes(modeNow));
  return presentValues(device, usable);
}

export const without = <Value>(record: Readonly<Record<string, Value>>, key: string): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).filter(([other]) => other !== key));
