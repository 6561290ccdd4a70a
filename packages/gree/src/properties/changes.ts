import { InputError, matchName, quote, requireName } from "@hvac/core";
import { GREE_PROPERTIES, PROPERTY, type GreeProperty } from "./table.js";
import { decodeFahrenheit, LOWEST_SETPOINT_C } from "./temperature.js";
import type { GreeChanges, GreeState } from "./types.js";

/** Which setpoints a model takes. */
export interface TemperatureOptions {
  /** Allow steps of 0.5 °C. Some models store the half and ignore it. Default false. */
  halfDegrees?: boolean;
  /** The lowest setpoint in whole °C, from 8 to 16. Default 16. */
  minTemperature?: number;
}

const NAMES = GREE_PROPERTIES.map(({ name }) => name);
const WRITABLE_NAMES = NAMES.filter((name) => PROPERTY[name].writable);
const ON_WORDS = ["on", "true", "yes", "1"];
const OFF_WORDS = ["off", "false", "no", "0"];

function parseFlag(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  return ON_WORDS.includes(requireName(`value for ${name}`, value, [...ON_WORDS, ...OFF_WORDS]));
}

function parseChoice({ name, options = [] }: GreeProperty, value: unknown): string {
  if (name === "mode" && typeof value === "string" && matchName(value, ["fanOnly"])) return "fan";
  return requireName(name, value, options);
}

function withOptions(property: GreeProperty, { halfDegrees, minTemperature }: TemperatureOptions): GreeProperty {
  if (property.column !== "SetTem") return property;
  const min = minTemperature ?? 16;
  if (!Number.isInteger(min) || min < LOWEST_SETPOINT_C || min > 16) {
    throw new InputError(`minTemperature must be a whole number from ${LOWEST_SETPOINT_C} to 16, not ${quote(min)}`);
  }
  if (property.name === "temperature") return { ...property, min, step: halfDegrees ? 0.5 : 1 };
  return { ...property, min: decodeFahrenheit({ SetTem: min, TemRec: 0 }) };
}

function parseNumber({ name, unit, min = 0, max = 0, step = 1 }: GreeProperty, value: unknown, shown: unknown): number {
  const number = typeof value === "string" && /^\s*\d+([.,]\d+)?\s*$/.test(value) ? +value.replace(",", ".") : value;
  if (typeof number === "number" && number === shown) return number;
  const inRange = typeof number === "number" && number >= min && number <= max;
  if (inRange && Number.isInteger((number - min) / step)) return number;
  const range = `${min} to ${max}${unit ? ` ${unit}` : ""} in steps of ${step}`;
  const isHalf = name === "temperature" && inRange && Number.isInteger(number * 2);
  const hint = isHalf ? " If this model takes half degrees, set its halfDegrees option." : "";
  throw new InputError(`${name} cannot be ${quote(value)}. Allowed: ${range}.${hint}`);
}

function parseClock(value: unknown): string {
  if (typeof value === "string" && /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(value)) {
    const iso = `${value.replace(" ", "T")}.000Z`;
    // A date such as 30 February rolls over, and so comes back changed.
    if (new Date(iso).toJSON() === iso) return value;
  }
  throw new InputError(`clock cannot be ${quote(value)}. Allowed: a date and time as YYYY-MM-DD HH:MM:SS.`);
}

function parseValue(property: GreeProperty, value: unknown, options: TemperatureOptions, shown: unknown): unknown {
  switch (property.type) {
    case "boolean":
      return parseFlag(property.name, value);
    case "enum":
      return parseChoice(property, value);
    case "number":
      return parseNumber(withOptions(property, options), value, shown);
    case "text":
      return parseClock(value);
  }
}

/**
 * Checks changes and gives them in their proper spelling. Throws an `InputError` for an unknown or read-only name, a
 * bad value, or two names for one column. An `undefined` value is no change. A number in `shown` passes whatever the
 * limits, since the remote control can set a lower setpoint than we offer.
 */
export function parseChanges(
  input: unknown,
  options: TemperatureOptions = {},
  shown: Partial<GreeState> = {},
): GreeChanges {
  if (typeof input !== "object" || input === null || Array.isArray(input)) {
    throw new InputError(`Changes must be an object like { power: true }, not ${quote(input)}`);
  }
  const changes: Record<string, unknown> = {};
  const typedByColumn = new Map<string, string>();
  for (const [typed, value] of Object.entries(input)) {
    if (value === undefined) continue;
    const property = PROPERTY[matchName(typed, NAMES) ?? requireName("property", typed, WRITABLE_NAMES)];
    if (!property.writable) {
      throw new InputError(`${property.name} is read-only. These can be set: ${WRITABLE_NAMES.join(", ")}.`);
    }
    const sameColumn = typedByColumn.get(property.column);
    if (sameColumn !== undefined)
      throw new InputError(`${quote(sameColumn)} and ${quote(typed)} set the same thing; give one.`);
    typedByColumn.set(property.column, typed);
    changes[property.name] = parseValue(property, value, options, shown[property.name]);
  }
  return changes;
}
