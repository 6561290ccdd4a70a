import { CONFIG, DIAGNOSTIC, type Row } from "./row.js";

export const POWER_DRAW = { name: "powerDraw", role: "powerDraw", unit: "W" } as const;
export const ENERGY = { name: "energy", role: "energy", unit: "Wh" } as const;
const HOT_WATER = { name: "hotWaterUsed", role: "water", unit: "L" } as const;
const COLD_WATER = { name: "coldWaterUsed", role: "water", unit: "L" } as const;

export const ELECTRICITY_ROWS: readonly Row[] = [
  { ...POWER_DRAW, erd: 0xd005 },
  { ...ENERGY, erd: 0xd030 },
  { ...ENERGY, erd: 0xd007 },
];

export const WATER_ROWS: readonly Row[] = [
  { ...HOT_WATER, erd: 0xd016 },
  { ...HOT_WATER, erd: 0xd020 },
  { ...COLD_WATER, erd: 0xd019 },
  { ...COLD_WATER, erd: 0xd021 },
];

export const GAS_ROW: Row = { name: "gasUsed", role: "gas", erd: 0xd01c, unit: "ft³", ...DIAGNOSTIC };

export const COMMON_ROWS: readonly Row[] = [
  { name: "panelLock", erd: 0x0004, write: true, ...CONFIG },
  { name: "displayUnit", erd: 0x0007, write: true, ...CONFIG },
  { name: "sabbath", erd: 0x0009, write: true, ...CONFIG },
  { name: "sound", erd: 0x000a, write: true, ...CONFIG },
  { name: "demandResponse", erd: 0xd006, ...DIAGNOSTIC },
  { name: "voltage", erd: 0x000e, unit: "V", ...DIAGNOSTIC },
  { name: "current", erd: 0x0034, unit: "A", ...DIAGNOSTIC },
];
