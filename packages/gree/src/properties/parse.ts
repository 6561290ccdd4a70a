import { InputError, matchName, quote, requireName, type Property, type Value } from "@hvac/core";

/** What a product adds to the checks that every product's changes get. */
export interface ParseRules {
  /** The properties that share a key set the same thing, so only one of them may be given. */
  readonly keyOf: (property: Property) => string;
  /** A number's property with the limits that hold for this unit. */
  readonly fit?: (property: Property) => Property;
  /** A sentence on what to do about a number that was refused. */
  readonly advise?: (property: Property, refused: number) => string | undefined;
}

type Checked = NonNullable<Value>;

const ON_WORDS = ["on", "true", "yes", "1"];
const OFF_WORDS = ["off", "false", "no", "0"];

function parseFlag(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  return ON_WORDS.includes(requireName(`value for ${name}`, value, [...ON_WORDS, ...OFF_WORDS]));
}

function parseChoice({ name, options = [] }: Property, value: unknown): string {
  if (options.includes("fan") && typeof value === "string" && matchName(value, ["fanOnly"])) return "fan";
  return requireName(name, value, options);
}

export const allows = ({ min = 0, max = 0, step = 1 }: Property, number: number): boolean =>
  number >= min && number <= max && Number.isInteger((number - min) / step);

function parseNumber(property: Property, value: unknown, shown: unknown, { advise }: ParseRules): number {
  const { name, unit, min = 0, max = 0, step = 1 } = property;
  const number = typeof value === "string" && /^\s*\d+([.,]\d+)?\s*$/.test(value) ? +value.replace(",", ".") : value;
  if (typeof number === "number" && (number === shown || allows(property, number))) return number;
  const range = `${min} to ${max}${unit ? ` ${unit}` : ""} in steps of ${step}`;
  const advice = typeof number === "number" ? advise?.(property, number) : undefined;
  throw new InputError(`${name} cannot be ${quote(value)}. Allowed: ${range}.${advice ? ` ${advice}` : ""}`);
}

function parseClock(value: unknown): string {
  if (typeof value === "string" && /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(value)) {
    const iso = `${value.replace(" ", "T")}.000Z`;
    // A date such as 30 February rolls over, and so comes back changed.
    if (new Date(iso).toJSON() === iso) return value;
  }
  throw new InputError(`clock cannot be ${quote(value)}. Allowed: a date and time as YYYY-MM-DD HH:MM:SS.`);
}

function parseValue(property: Property, value: unknown, shown: unknown, rules: ParseRules): Checked {
  switch (property.type) {
    case "boolean":
      return parseFlag(property.name, value);
    case "enum":
      return parseChoice(property, value);
    case "number":
      return parseNumber(rules.fit?.(property) ?? property, value, shown, rules);
    case "text":
      // The clock is the only text that can be set.
      return parseClock(value);
  }
}

/**
 * Checks changes against `properties` and gives them in their proper spelling. Throws an `InputError` for an unknown or
 * read-only name, a bad value, or two names for one thing. An `undefined` value is no change. A number in `shown`
 * passes whatever the limits, since the remote control can set what we do not offer.
 */
export function parseAgainst(
  properties: readonly Property[],
  input: unknown,
  shown: Readonly<Record<string, unknown>>,
  rules: ParseRules,
): Record<string, Checked> {
  if (typeof input !== "object" || input === null || Array.isArray(input)) {
    throw new InputError(`Changes must be an object like { power: true }, not ${quote(input)}`);
  }
  const names = properties.map(({ name }) => name);
  const writable = properties.filter((property) => property.writable).map(({ name }) => name);
  const changes: Record<string, Checked> = {};
  const typedByKey = new Map<string, string>();
  for (const [typed, value] of Object.entries(input)) {
    if (value === undefined) continue;
    const name = matchName(typed, names) ?? requireName("property", typed, writable);
    const property = properties[names.indexOf(name)];
    if (!property?.writable) {
      const others =
        writable.length > 0 ? `These can be set: ${writable.join(", ")}.` : "Nothing can be set on this unit.";
      throw new InputError(`${name} is read-only. ${others}`);
    }
    const rival = typedByKey.get(rules.keyOf(property));
    if (rival !== undefined) throw new InputError(`${quote(rival)} and ${quote(typed)} set the same thing; give one.`);
    typedByKey.set(rules.keyOf(property), typed);
    changes[name] = parseValue(property, value, shown[name], rules);
  }
  return changes;
}
