import type { Property } from "@hvac/hub";

// Every template spells out its result, with "None" for unknown, and none relies on how Python prints a value.

const literal = (value: unknown): string => JSON.stringify(value);

/** Reads with `get`: the state may lack a key that the discovery message still names, and `[]` would log a warning. */
export const field = ({ name }: Property): string => `value_json.get(${literal(name)})`;

const about = (property: Property, expression: string): string => `{% set v = ${field(property)} %}{{ ${expression} }}`;

export const numberTemplate = (property: Property): string => about(property, `v if v is number else "None"`);

export const textTemplate = (property: Property): string => about(property, `"None" if v is none else v`);

/** Home Assistant would ignore a value out of range, and go on showing the last one. */
export const rangeTemplate = (property: Property, min: number, max: number): string =>
  about(property, `v if v is number and v >= ${min} and v <= ${max} else "None"`);

export const booleanTemplate = (property: Property, on = "ON", off = "OFF"): string =>
  about(property, `${literal(on)} if v is true else (${literal(off)} if v is false else "None")`);

/** Gives each of our values its name in Home Assistant. Any other value is unknown. */
export function enumTemplate(property: Property, names: ReadonlyMap<string, string | number>): string {
  const table = `{% set names = ${literal(Object.fromEntries(names))} %}`;
  return table + about(property, `names[v] if v is string and v in names else "None"`);
}

/** `template` while `power` is on, or if there is no such property. */
export function whileOn(power: Property | undefined, template: string): string {
  if (!power) return template;
  return `{% if ${field(power)} is true %}${template}{% elif ${field(power)} is false %}off{% else %}None{% endif %}`;
}
