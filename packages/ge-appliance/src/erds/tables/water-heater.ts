import { bool, u16 } from "../field.js";
import { COMMON_ROWS, ELECTRICITY_ROWS, GAS_ROW, POWER_DRAW, WATER_ROWS } from "./common.js";
import { CONFIG, DIAGNOSTIC, MEASURED, MODE, POWER, PROBE, SETPOINT, type Row, type Table } from "./row.js";

const NORMAL = {
  erd: 0x4024,
  write: true,
  range: { erd: 0x4047, otherwise: [100, 140] },
  help: "Water above 120 °F (49 °C) can scald.",
} as const;
const VACATION = { erd: 0x4025, write: true, range: { erd: 0x4048 } } as const;
const MODE_TIME = {
  name: "modeTimeLeft",
  erd: 0x4028,
  write: true,
  unit: "h",
  blockedInModes: ["hybrid", "heatPump", "highDemand"],
} as const;

// 0xD007 is documented as a 4-byte energy counter, but one GEA2 model reports watts there. So on GEA2 it is never
// taken as energy, and is taken as watts only if it has another size.
const ENERGY_ROWS: readonly Row[] = [
  ...ELECTRICITY_ROWS.map((row): Row => (row.erd === 0xd007 ? { ...row, protocol: "gea3" } : row)),
  { ...POWER_DRAW, erd: 0xd007, field: u16(), protocol: "gea2", unlessSize: 4 },
];

export const WATER_HEATER: Table = {
  kind: "waterHeater",
  markers: [0x4020, 0x4024],
  rows: [
    { ...MODE, erd: 0x4020, write: true, offer: { erd: 0x4040 } },
    { ...SETPOINT, ...VACATION, inModes: ["vacation"] },
    { ...SETPOINT, ...NORMAL },
    { ...MEASURED, label: "Tank temperature", erd: 0x4060 },
    { ...POWER, erd: 0x4225, write: 0x4226 },
    // The compressor or either element.
    { name: "heating", erd: 0x4068, field: bool(1, { mask: 0b1110 }), role: "running" },
    { name: "boost", erd: 0x4220, write: 0x4221, role: "boost" },
    { ...MODE_TIME, range: { erd: 0x404a, min: 0, max: "hours" }, inModes: ["electric"] },
    { ...MODE_TIME, range: { erd: 0x4049, min: 0, max: "hours" } },
    { name: "hotWaterLeft", erd: 0x40d0, unit: "gal" },
    { name: "recoveryTime", erd: 0x40ce, unit: "min" },
    { name: "flow", erd: 0x4069 },
    { name: "waterValve", erd: 0x4222, write: 0x4223, options: ["open", "closed"] },
    { name: "leak", erd: 0x4083, role: "problem" },
    { name: "replaceAnode", erd: 0x4081, role: "problem" },
    { name: "accessoryBatteryLow", erd: 0x4082, role: "problem" },
    ...ENERGY_ROWS,
    { name: "vacationTemperature", label: "Vacation setpoint", unit: "°F", ...VACATION, ...CONFIG },
    {
      name: "modeAfterVacation",
      erd: 0x4023,
      write: true,
      options: ["hybrid", "electric", "heatPump", "highDemand"],
      offer: { erd: 0x4040 },
      ...CONFIG,
    },
    { name: "compressor", erd: 0x4068, field: "compressor", role: "running", ...DIAGNOSTIC },
    { name: "upperElement", erd: 0x4068, field: "upperElement", role: "running", ...DIAGNOSTIC },
    { name: "lowerElement", erd: 0x4068, field: "lowerElement", role: "running", ...DIAGNOSTIC },
    { name: "fan", erd: 0x4068, field: "fan", role: "running", ...DIAGNOSTIC },
    { name: "effectiveTemperature", label: "Setpoint in force", erd: 0x4026, ...PROBE },
    { name: "midTankTemperature", label: "Mid-tank temperature", erd: 0x405f, ...PROBE },
    { name: "evaporatorInletTemperature", erd: 0x4061, ...PROBE },
    { name: "evaporatorOutletTemperature", erd: 0x4062, ...PROBE },
    { name: "dischargeTemperature", erd: 0x4063, ...PROBE },
    { name: "roomTemperature", erd: 0x4064, ...PROBE },
    { name: "voltage", erd: 0x4066, unit: "V", ...DIAGNOSTIC },
    { name: "current", erd: 0x4065, unit: "A", ...DIAGNOSTIC },
    { name: "tankSize", erd: 0x4041, unit: "gal", ...DIAGNOSTIC },
    { name: "anodeLeft", erd: 0x40c2, unit: "%", ...DIAGNOSTIC },
    ...WATER_ROWS,
    GAS_ROW,
    ...COMMON_ROWS,
  ],
};
