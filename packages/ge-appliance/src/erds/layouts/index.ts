import { decodeField, fits, type Field } from "../field.js";
import type { ErdValues, GeValue } from "../types.js";
import { AIR_LAYOUTS } from "./air.js";
import { COMMON_LAYOUTS } from "./common.js";
import { HOUSEHOLD_LAYOUTS } from "./household.js";
import type { Layouts } from "./layout.js";
import { WATER_HEATER_LAYOUTS } from "./water-heater.js";

/** The ERDs whose bytes we know without GE's definition files. An ERD has one layout on every appliance. */
export const LAYOUTS: Layouts = { ...COMMON_LAYOUTS, ...AIR_LAYOUTS, ...WATER_HEATER_LAYOUTS, ...HOUSEHOLD_LAYOUTS };

/** A field by name, or the ERD's first. Only a mistake in the tables makes this throw. */
export function fieldOf(erd: number, name?: string): Field {
  const fields = LAYOUTS[erd]?.fields ?? {};
  const field = name === undefined ? Object.values(fields)[0] : fields[name];
  if (!field) throw new RangeError(`The layout of ERD 0x${erd.toString(16)} has no field ${name ?? "at all"}`);
  return field;
}

/** `undefined` when the ERD has not answered, or is too short for the field. */
export function readValue(values: ErdValues, erd: number, name?: string): GeValue | undefined {
  const field = fieldOf(erd, name);
  const data = values.get(erd);
  return data && fits(field, data) ? decodeField(field, data) : undefined;
}
