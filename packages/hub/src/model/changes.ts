import { InputError, matchName, quote, requireName } from "@hvac/core";
import type { Property, State, Value } from "./property.js";
import { readBoolean, readQuantity } from "./typed-values.js";
import { convertTemperature, isTemperatureUnit, snapToStep, wholeFahrenheitOf, type TemperatureUnit } from "./units.js";

/** One checked change. */
export interface Change {
  readonly property: Property;
  /** In the property's unit, within its range and on its steps, unless `isShown`. */
  readonly value: boolean | number | string;
  /** The value is between the steps, beyond the limits or not an option, and passes because the device shows it. */
  readonly isShown?: true;
  /** A temperature as it was given, when that was in the other unit. */
  readonly given?: { readonly degrees: number; readonly unit: TemperatureUnit };
}

/** Names and values as people type them: an object, or pairs where a name could come twice. */
export type ChangeInput = Readonly<Record<string, unknown>> | readonly (readonly [string, unknown])[];

const OTHER_SPELLINGS: Readonly<Record<string, string>> = { fanOnly: "fan" };

const otherUnit = (unit: TemperatureUnit): TemperatureUnit => (unit === "°C" ? "°F" : "°C");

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

/** The limits that the device's own display would show in `unit`, which is not the property's own. */
function limitsIn(unit: TemperatureUnit, { min = -Infinity, max = Infinity }: Property): [number, number] {
  const limit = (degrees: number): number => Math.round(convertTemperature(degrees, otherUnit(unit), unit));
  return [limit(min), limit(max)];
}

/** For a number without a unit that would be right in the other one, such as 72 for a setpoint in °C. */
function adviseOtherUnit(property: Property, amount: number): string | undefined {
  if (!isTemperatureUnit(property.unit) || property.min === undefined || property.max === undefined) return undefined;
  if (amount >= property.min && amount <= property.max) return undefined;
  const unit = otherUnit(property.unit);
  const [min, max] = limitsIn(unit, property);
  return amount >= min && amount <= max ? `If you mean ${amount} ${unit}, write ${amount}${unit.slice(1)}.` : undefined;
}

function allows(limits: Pick<Property, "min" | "max" | "step">, amount: number): boolean {
  const { min = -Infinity, max = Infinity } = limits;
  const value = snapToStep(amount, limits);
  return Math.abs(value - amount) <= 1e-6 && value >= min && value <= max;
}

/** What else to say about a refused number, which is in the property's unit. */
function adviseOn({ help, max, widerLimits }: Property, amount: number | undefined): string | undefined {
  if (!widerLimits) return help;
  return widerLimits.find((limits) => amount !== undefined && allows({ ...limits, max }, amount))?.advice;
}

function parseConverted(property: Property, given: Required<Change>["given"]): Change {
  const { min = -Infinity, max = Infinity } = property;
  const own = otherUnit(given.unit);
  const converted = convertTemperature(given.degrees, given.unit, own);
  const [givenMin, givenMax] = limitsIn(given.unit, property);
  if (given.degrees < givenMin || given.degrees > givenMax) {
    const range = `${givenMin} to ${givenMax} ${given.unit} (${min} to ${max} ${own})`;
    // Rounding away from the range keeps a refused value outside it.
    const whole = given.degrees < givenMin ? Math.min(Math.round(converted), min - 1) : Math.ceil(converted);
    const advice = adviseOn(property, whole) ?? "";
    throw new InputError(
      `${property.name} cannot be ${given.degrees} ${given.unit}. Allowed: ${range}. ${advice}`.trim(),
    );
  }
  return { property, value: Math.min(max, Math.max(min, snapToStep(converted, property))), given };
}

function parseNumber(property: Property, input: unknown): Change {
  const refuse = (advice = adviseOn(property, undefined) ?? ""): InputError =>
    new InputError(`${property.name} cannot be ${quote(input)}. Allowed: ${describeRange(property)}. ${advice}`.trim());
  const quantity = readQuantity(input);
  if (!quantity) throw refuse();
  const { amount, unit } = quantity;
  const hasNoUnit = /^[°º]?$/.test(unit);
  if (isTemperatureUnit(property.unit)) {
    const givenUnit = hasNoUnit ? property.unit : readTemperatureUnit(unit);
    if (!givenUnit) throw refuse();
    if (givenUnit !== property.unit) return parseConverted(property, { degrees: amount, unit: givenUnit });
  } else if (unit !== "" && unit.toLowerCase() !== property.unit?.toLowerCase()) {
    throw refuse();
  }
  if (!allows(property, amount)) {
    const advice = [hasNoUnit && adviseOtherUnit(property, amount), adviseOn(property, amount)];
    throw refuse(advice.filter(Boolean).join(" "));
  }
  return { property, value: snapToStep(amount, property) };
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

/** Whether `input` is a way to type `shown`. A temperature may be in either unit. */
function spells(property: Property, input: unknown, shown: NonNullable<Value>): boolean {
  if (typeof shown !== "number") return typeof input === "string" && matchName(input, [String(shown)]) !== undefined;
  const { amount = NaN, unit = "" } = readQuantity(input) ?? {};
  const givenUnit = readTemperatureUnit(unit);
  if (isTemperatureUnit(property.unit) && givenUnit && givenUnit !== property.unit)
    return Math.abs(convertTemperature(shown, property.unit, givenUnit) - amount) < 0.1;
  const isOwnUnit = isTemperatureUnit(property.unit)
    ? givenUnit !== undefined || /^[°º]?$/.test(unit)
    : unit === "" || unit.toLowerCase() === property.unit?.toLowerCase();
  return isOwnUnit && amount === shown;
}

function parseOrTakeBack(property: Property, input: unknown, shown: Value | undefined): Change {
  try {
    return parseValue(property, input);
  } catch (refusal) {
    if (shown === undefined || shown === null || !spells(property, input, shown)) throw refusal;
    return { property, value: shown, isShown: true };
  }
}

const entriesOf = (input: ChangeInput): readonly (readonly [string, unknown])[] =>
  Array.isArray(input) ? (input as [string, unknown][]) : Object.entries(input);

export const valuesOf = (changes: readonly Change[]): Record<string, Change["value"]> =>
  Object.fromEntries(changes.map(({ property, value }) => [property.name, value]));

export const namesMode = (input: ChangeInput): boolean => entriesOf(input).some(([name]) => matchName(name, ["mode"]));

/**
 * What a device that has not answered yet may turn out to show, of the values in `input`: a setpoint in °C that is a
 * whole °F, as 21.7 is on a display that says 71.
 */
export function possiblyShown(properties: readonly Property[], input: ChangeInput): State {
  const setpoint = properties.find(({ role, unit }) => role === "setpoint" && unit === "°C");
  if (!setpoint) return {};
  const { name, min = -Infinity, max = Infinity } = setpoint;
  const { amount = NaN } = readQuantity(entriesOf(input).find(([typed]) => matchName(typed, [name]))?.[1]) ?? {};
  return amount >= min && amount <= max && wholeFahrenheitOf(amount) !== undefined ? { [name]: amount } : {};
}

/** Checks every change against `properties`, or throws an `InputError` for the first that is wrong. */
export function parseChanges(properties: readonly Property[], input: ChangeInput): Change[];
/** Also takes back any value in `shown`, the device's state, although it could not be set otherwise. */
export function parseChanges(properties: readonly Property[], changes: ChangeInput, shown: State): Change[];
export function parseChanges(properties: readonly Property[], input: ChangeInput, shown: State = {}): Change[] {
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
    changes.set(name, parseOrTakeBack(property, value, shown[name]));
  }
  return [...changes.values()];
}
