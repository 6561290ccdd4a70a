import { matchName } from "@hvac/core";
import { convertTemperature, snapToStep, withRole, type Change, type Device, type Property } from "@hvac/hub";
import type { State } from "@hvac/hub";
import type { Changes } from "../plan.js";
import type { Values } from "./record.js";

type Typed = Values[string];

export const named = (device: Device, name: string): Property | undefined =>
  device.properties.find((property) => property.name === name);

/** Spells each name as the device does, so that the layers agree on it. The values stay as they were typed. */
export function inDeviceNames(device: Device, changes: Changes): Values {
  const names = device.properties.map(({ name }) => name);
  return Object.fromEntries(Object.entries(changes).map(([name, value]) => [matchName(name, names) ?? name, value]));
}

/** A value that the device showed, in a form that it takes back. A unit set to 71 °F shows 21.7 °C, between steps. */
export function asWritable(property: Property, shown: Typed): Typed {
  if (typeof shown !== "number" || snapToStep(shown, property) === shown) return shown;
  if (property.unit !== "°C") return snapToStep(shown, property);
  return `${Math.round(convertTemperature(shown, "°C", "°F"))} °F`;
}

/** A command's values, as the device has `shown` them. 71 °F is reported on the steps, as 22 °C, but shows as 21.7. */
export function asShown(device: Device, changes: State, shown: Values): State {
  const betweenSteps = Object.entries(shown).filter(([name, value]) => {
    const property = named(device, name);
    return property && typeof value === "number" && snapToStep(value, property) === changes[name];
  });
  return { ...changes, ...Object.fromEntries(betweenSteps) };
}

/** `undefined` if the device has no such property, or does not take the value. */
export function tryParse(device: Device, name: string, value: Typed): Change | undefined {
  try {
    return device.parseChanges({ [name]: value })[0];
  } catch {
    return undefined;
  }
}

/** Whether the device shows a change already. A temperature is compared in the unit in which it was given. */
export function shows(device: Device, { property, value, given }: Change): boolean {
  const shown = device.state[property.name];
  if (shown === value) return true;
  if (!given || typeof shown !== "number") return false;
  const own = given.unit === "°C" ? "°F" : "°C";
  return Math.abs(convertTemperature(shown, own, given.unit) - given.degrees) < 0.25;
}

/** Typed values in the properties' own units, for showing. One that cannot be read stays as it was typed. */
export function toState(device: Device, values: Changes): State {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, tryParse(device, name, value)?.value ?? value]),
  );
}

/** Whether these values switch the device on (true) or off (false), or leave its power alone (`undefined`). */
export function powerIn(device: Device, values: Changes): boolean | undefined {
  const name = withRole(device, "power")?.name;
  const value = name === undefined ? undefined : toState(device, inDeviceNames(device, values))[name];
  return typeof value === "boolean" ? value : undefined;
}
