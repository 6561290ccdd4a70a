import type { Property, State } from "@hvac/core";
import type { ReadOptions } from "../properties/read.js";
import type { Columns } from "../protocol/columns.js";
import { DEHUMIDIFIER } from "./dehumidifier.js";
import type { Field, Profile, ProfileName, VersatiOptions } from "./types.js";
import { VERSATI } from "./versati.js";
import { WATER_HEATER } from "./water-heater.js";
import { DUCTED_UNIT, ZONE } from "./zones.js";

export type { Field, Objections, Profile, ProfileName, VersatiOptions } from "./types.js";
export { parseProfileChanges } from "./changes.js";
export { isCooling } from "./versati.js";

/** Every GREE product has `Pow`, so polling it shows that the unit is there. Its value is not believed. */
const RAW: Profile = { name: "raw", label: "Unknown product", fields: [], requests: [["Pow"]] };

/** Every product but the air conditioner, whose table is in `properties/`. */
export const PROFILES: Readonly<Record<Exclude<ProfileName, "airConditioner">, Profile>> = {
  versati: VERSATI,
  ductedUnit: DUCTED_UNIT,
  zone: ZONE,
  dehumidifier: DEHUMIDIFIER,
  waterHeater: WATER_HEATER,
  raw: RAW,
};

/** What these columns mean on this product. Never throws. */
export function readProfile({ fields }: Profile, columns: Columns, options: ReadOptions = {}): State {
  return Object.fromEntries(fields.map(({ name, read }) => [name, read(columns, options)]));
}

const FIELD_KEYS: readonly string[] = ["columns", "optional", "read", "write"] satisfies (keyof Field)[];

/** A field as callers see it, with the limits that hold for this unit. */
export function describeField(profile: Profile, field: Field, options: VersatiOptions, columns: Columns): Property {
  const described = Object.entries(field).filter(([key]) => !FIELD_KEYS.includes(key));
  const property = { ...Object.fromEntries(described), writable: field.write !== undefined } as Property;
  return profile.fit?.(property, options, columns) ?? property;
}

/** The columns for checked changes. Each change is worked out on top of the earlier ones, as some share a column. */
export function writeProfile({ fields }: Profile, changes: State, columns: Columns): Columns {
  let written: Columns = {};
  for (const { name, write } of fields) {
    const value = changes[name];
    if (write && value !== undefined && value !== null)
      written = { ...written, ...write(value, { ...columns, ...written }, changes) };
  }
  return written;
}
