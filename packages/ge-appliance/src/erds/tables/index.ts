import { applianceType, type ApplianceFamily } from "../appliance-types.js";
import { readTypeCode } from "../identity.js";
import type { ErdValues } from "../types.js";
import { DEHUMIDIFIER, OLD_ZONELINE, ROOM_AIR_CONDITIONER, ZONELINE } from "./air.js";
import { DISHWASHER, LAUNDRY, OTHER, OVEN, REFRIGERATOR } from "./household.js";
import type { Table } from "./row.js";
import { WATER_HEATER } from "./water-heater.js";

// Some units have the ERDs of more than one of these tables. The first that fits is used.
const AIR_CONDITIONERS = [ZONELINE, ROOM_AIR_CONDITIONER, OLD_ZONELINE];

const BY_FAMILY: Readonly<Record<ApplianceFamily, readonly Table[]>> = {
  waterHeater: [WATER_HEATER],
  air: AIR_CONDITIONERS,
  refrigeration: [REFRIGERATOR],
  laundry: [LAUNDRY],
  dishwasher: [DISHWASHER],
  cooking: [OVEN],
  waterTreatment: [],
  smallAppliance: [],
};

const DEHUMIDIFIER_TYPE = 0x1d;
const ROOM_UNIT_TYPES = [0x0a, 0x0e, 0x16, 0x1f, 0x24];
const ZONELINE_TYPES = [0x14, 0x23];

export const TABLES: readonly Table[] = [...Object.values(BY_FAMILY).flat(), DEHUMIDIFIER, OTHER];

function possibleTables(typeCode: number | null): readonly Table[] {
  if (typeCode === DEHUMIDIFIER_TYPE) return [DEHUMIDIFIER];
  const family = typeCode === null ? null : applianceType(typeCode).family;
  return family === null ? TABLES : BY_FAMILY[family];
}

/** The tables whose ERDs are worth asking for before the full discovery. */
export function likelyTables(typeCode: number): readonly Table[] {
  if (ROOM_UNIT_TYPES.includes(typeCode)) return [ROOM_AIR_CONDITIONER];
  if (ZONELINE_TYPES.includes(typeCode)) return [ZONELINE, OLD_ZONELINE];
  const tables = possibleTables(typeCode);
  return tables === TABLES || tables.length === 0 ? [OTHER] : tables;
}

/** The table that fits, by the appliance's type and, where that leaves a choice, by what has answered. */
export function tableFor(values: ErdValues): Table {
  const tables = possibleTables(readTypeCode(values));
  return tables.find(({ markers }) => tables.length === 1 || markers.some((erd) => values.has(erd))) ?? OTHER;
}
