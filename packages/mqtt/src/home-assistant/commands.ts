import { InputError, quote, requireName } from "@hvac/core";
import { convertTemperature, snapToStep, type Property, type Value } from "@hvac/hub";
import type { Command } from "./entity.js";

export const isOn = (payload: string): boolean => requireName("power", payload, ["ON", "OFF"]) === "ON";

/** Our value for the name that Home Assistant sent. */
export function chosen(what: string, payload: string, names: ReadonlyMap<string, string>): string | undefined {
  const name = requireName(what, payload, [...names.values()]);
  return [...names].find(([, other]) => other === name)?.[0];
}

/** Home Assistant has one control for power and mode: `off` is a mode, and any other one switches on. */
export function modeCommand(mode: Property, power: Property | undefined, names: ReadonlyMap<string, string>): Command {
  return (payload) => {
    if (!power?.writable) return { [mode.name]: chosen("mode", payload, names) };
    if (requireName("mode", payload, [...new Set(["off", ...names.values()])]) === "off")
      return { [power.name]: false };
    return { [power.name]: true, [mode.name]: chosen("mode", payload, names) };
  };
}

function onSteps(property: Property, amount: number, present: Value | undefined): number | string {
  if (amount === present) return amount;
  const snapped = snapToStep(amount, property);
  if (property.unit !== "°C" || Math.abs(snapped - amount) < 1e-6) return snapped;
  // A Home Assistant that shows °F sends 72 °F as 22.2222. Rounding that to the device's steps in °C could change what
  // the user sees, so it goes to the hub as "72 °F".
  const fahrenheit = convertTemperature(amount, "°C", "°F");
  const isWhole = Math.abs(fahrenheit - Math.round(fahrenheit)) < 0.01;
  return isWhole ? `${Math.round(fahrenheit)} °F` : snapped;
}

/** Rounds to the property's steps, unless the device shows it. A value out of range is left for the hub to refuse, never clamped. */
export function numberCommand(property: Property, present: Value | undefined): Command {
  return (payload) => {
    const amount = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(payload) ? Number(payload) : NaN;
    if (!Number.isFinite(amount)) throw new InputError(`${property.name} takes a number, not ${quote(payload)}.`);
    return { [property.name]: onSteps(property, amount, present) };
  };
}
