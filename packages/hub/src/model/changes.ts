import { InputError, matchName, quote, requireName } from "@hvac/core";
import type { Property } from "./property.js";
import { readBoolean, readQuantity } from "./typed-values.js";
import { convertTemperature, isTemperatureUnit, snapToStep, type TemperatureUnit } from "./units.js";

/** One checked change. */
export interface Change {
  readonly property: Property;
  /** In the property's unit, within its range and on its steps. */
  readonly value: boolean | number | string;
  /** A temperature as it was given, when that was in the other unit. */
  readonly given?: { readonly degrees: number; readonly unit: TemperatureUnit };
}

/** Names and values as people type them: an object, or pairs where a name could come twice. */
export type ChangeInput = Readonly<Record<string, unknown>> | readonly (readonly [string, unknown])[];

const OTHER_SPELLINGS: Readonly<Record<string, string>> = { fanOnly: "fan" };

function describeRange({ min, max, step, unit }: Property): string {
  const suffix = unit ? ` ${unit}` : "";
  const range = min === undefined || max === undefined ? `a number${unit ? " in" : ""}` : `${min} to ${max}`;
  return `${range}${suffix}${step === undefined ? "" : ` in steps of ${step}`}`;
}

/** The unit that a word such as `F`, `°C` or `degrees celsius` names. */
export function readTemperatureUnit(typed: string): TemperatureUnit | undefined {
  // NFKC turns ℃ into °C and the ordinal º, a common stand-in for °, into o.
  const word = typed.normalize("NFKC").replace(/^(°|o|deg(rees?)?)\s*/i, "");
  if (/^c(elsius)?$/i.test(word)) return "°C";
  return /^f(ahrenheit)?$/i.test(word) ? "°F" : undefined;
}

function parseConverted(property: Property, own: TemperatureUnit, given: Required<Change>["given"]): Change {
  const { min = -Infinity, max = Infinity } = property;
  // The limits are those that the device's own display would show in the other unit.
  const limit = (degrees: number): number => Math.round(convertTemperature(degrees, own, given.unit));
  if (given.degrees < limit(min) || given.degrees > limit(max)) {
    const range = `${limit(min)} to ${limit(max)} ${given.unit} (${min} to ${max} ${own})`;
    throw new InputError(`${property.name} cannot be ${given.degrees} ${given.unit}. Allowed: ${range}.`);
  }
  const value = snapToStep(convertTemperature(given.degrees, given.unit, own), property);
  return { property, value: Math.min(max, Math.max(min, value)), given };
}

function parseNumber(property: Property, input: unknown): Change {
  const refuse = (): InputError =>
    new InputError(
      `${property.name} cannot be ${quote(input)}. Allowed: ${describeRange(property)}. ${property.help ?? ""}`.trim(),
    );
  const quantity = readQuantity(input);
  if (!quantity) throw refuse();
  const { amount, unit } = quantity;
  if (isTemperatureUnit(property.unit)) {
    const givenUnit = /^[°º]?$/.test(unit) ? property.unit : readTemperatureUnit(unit);
    if (!givenUnit) throw refuse();
    if (givenUnit !== property.unit)
      return parseConverted(property, property.unit, { degrees: amount, unit: givenUnit });
  } else if (unit !== "" && unit.toLowerCase() !== property.unit?.toLowerCase()) {
    throw refuse();
  }
  const value = snapToStep(amount, property);
  const { min = -Infinity, max = Infinity } = property;
  if (Math.abs(value - amount) > 1e-6 || value < min || value > max) throw refuse();
  return { property, value };
}

function parseOption({ name, options = [] }: Property, input: unknown): string {
  const spelling = typeof input === "string" ? matchName(input, Object.keys(OTHER_SPELLINGS)) : undefined;
  const usual = spelling && OTHER_SPELLINGS[spelling];
  return usual && options.includes(usual) ? usual : requireName(name, input, options);
}

function parseValue(property: Property, input: unknown): Change {
  switch (property.type) {
    case "number":
      return parseNumber(property, input);
    case "enum":
      return { property, value: parseOption(property, input) };
    case "boolean": {
      const value = readBoolean(input);
      if (value === undefined) throw new InputError(`${property.name} cannot be ${quote(input)}. Allowed: on, off.`);
      return { property, value };
    }
    case "text":
      if (typeof input !== "string") throw new InputError(`${property.name} takes text, not ${quote(input)}.`);
      return { property, value: input };
  }
}

const entriesOf = (input: ChangeInput): readonly (readonly [string, unknown])[] =>
  Array.isArray(input) ? (input as [string, unknown][]) : Object.entries(input);

export const valuesOf = (changes: readonly Change[]): Record<string, Change["value"]> =>
  Object.fromEntries(changes.map(({ property, value }) => [property.name, value]));

export const namesMode = (input: ChangeInput): boolean => entriesOf(input).some(([name]) => matchName(name, ["mode"]));

/** Checks every change against `properties`, or throws an `InputError` for the first that is wrong. */
export function parseChanges(properties: readonly Property[], input: ChangeInput): Change[] {
  const entries = entriesOf(input);
  const writable = properties.filter((property) => property.writable).map(({ name }) => name);
  if (entries.length === 0) throw new InputError(`Nothing to change. Allowed: ${writable.join(", ") || "none"}.`);
  const byName = new Map(properties.map((property) => [property.name, property]));
  const changes = new Map<string, Change>();
  for (const [typed, value] of entries) {
    const name = matchName(typed, [...byName.keys()]) ?? requireName("property", typed, writable);
    const property = byName.get(name);
    if (!property?.writable) throw new InputError(`${name} is read-only. Allowed: ${writable.join(", ") || "none"}.`);
    if (changes.has(name)) throw new InputError(`${name} is given twice; give it once.`);
    changes.set(name, parseValue(property, value));
  }
  return [...changes.values()];
}
