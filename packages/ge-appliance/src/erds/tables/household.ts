import { COMMON_ROWS, ELECTRICITY_ROWS, GAS_ROW, WATER_ROWS } from "./common.js";
import { DIAGNOSTIC, MEASURED, SETPOINT, type Row, type Table } from "./row.js";

const ACTIVITY = { name: "activity", role: "activity" } as const;
const RUNNING = { name: "running", role: "running", trueFor: ["running"] } as const;
const DOOR = { name: "doorOpen", role: "door" } as const;
const TIME_LEFT = { name: "timeLeft", role: "timeLeft" } as const;
const FILTER = { erd: 0x1009, when: { erd: 0x1009, isNot: [null] } };
const SHARED_ROWS = [...ELECTRICITY_ROWS, ...WATER_ROWS, ...COMMON_ROWS];

const compartment = (name: string): Omit<Row, "name"> => ({
  erd: 0x1005,
  field: `${name}F`,
  write: true,
  range: { erd: 0x100b, min: `${name}MinF`, max: `${name}MaxF` },
});

const shownTemperature = (name: string): Omit<Row, "name"> => ({
  erd: 0x1004,
  field: `${name}F`,
  partOf: { erd: 0x1005, field: `${name}F` },
});

const iceMaker = (name: string): Row => ({
  name: `${name}IceMaker`,
  erd: 0x100a,
  field: name,
  write: true,
  when: { erd: 0x1007, field: `${name}Maker`, isNot: [false] },
});

export const REFRIGERATOR: Table = {
  kind: "refrigerator",
  markers: [0x1004, 0x1005],
  rows: [
    { ...SETPOINT, label: "Fresh food setpoint", ...compartment("freshFood") },
    { ...MEASURED, label: "Fresh food temperature", ...shownTemperature("freshFood") },
    { name: "freezerTemperature", label: "Freezer setpoint", unit: "°F", ...compartment("freezer") },
    { name: "currentFreezerTemperature", label: "Freezer temperature", unit: "°F", ...shownTemperature("freezer") },
    { name: "rightDoorOpen", erd: 0x1016, field: "rightOpen", role: "door" },
    { name: "leftDoorOpen", erd: 0x1016, field: "leftOpen", role: "door" },
    { name: "freezerDoorOpen", erd: 0x1016, field: "freezerOpen", role: "door" },
    { name: "drawerOpen", erd: 0x1016, field: "drawerOpen", role: "door" },
    { name: "turboCool", erd: 0x100f, write: true },
    { name: "turboFreeze", erd: 0x100e, write: true },
    iceMaker("freshFood"),
    iceMaker("freezer"),
    {
      name: "freshFoodIceFull",
      erd: 0x1007,
      field: "freshFoodFull",
      when: { erd: 0x1007, field: "freshFoodMaker", is: [true] },
    },
    {
      name: "freezerIceFull",
      erd: 0x1007,
      field: "freezerFull",
      when: { erd: 0x1007, field: "freezerMaker", is: [true] },
    },
    { name: "waterFilter", ...FILTER },
    { name: "replaceWaterFilter", ...FILTER, field: "order", trueFor: ["orderSoon", "expired"], role: "problem" },
    { name: "waterFilterLeft", ...FILTER, field: "percentLeft", unit: "%", ...DIAGNOSTIC },
    { name: "waterFilterTimeLeft", ...FILTER, field: "daysLeft", unit: "d", ...DIAGNOSTIC },
    ...SHARED_ROWS,
  ],
};

export const LAUNDRY: Table = {
  kind: "laundry",
  markers: [0x2000],
  rows: [
    { ...ACTIVITY, erd: 0x2000 },
    { ...RUNNING, erd: 0x2000 },
    { ...TIME_LEFT, erd: 0x2007, unit: "s", validWhen: { erd: 0x2000, is: ["running"] } },
    { name: "phase", erd: 0x2001 },
    { name: "finished", erd: 0x2002 },
    { ...DOOR, erd: 0x2012 },
    { name: "doorLock", erd: 0x2013 },
    { name: "remoteControl", erd: 0x2039, ...DIAGNOSTIC },
    { name: "cycle", label: "Cycle number", erd: 0x200a, ...DIAGNOSTIC },
    ...SHARED_ROWS,
    GAS_ROW,
  ],
};

export const DISHWASHER: Table = {
  kind: "dishwasher",
  markers: [0x3001],
  rows: [
    { ...ACTIVITY, erd: 0x3001 },
    { ...RUNNING, erd: 0x3001 },
    { ...TIME_LEFT, erd: 0xd004, unit: "min" },
    { name: "phase", erd: 0x300e },
    { name: "finished", erd: 0xd003 },
    { ...DOOR, erd: 0x3037 },
    { name: "leak", erd: 0x3085, role: "problem" },
    { name: "cleanFilter", erd: 0x3003, field: "cleanFilter", role: "problem" },
    { name: "addRinseAid", erd: 0x3003, field: "addRinseAid", role: "problem" },
    { name: "addSalt", erd: 0x3003, field: "addSalt", role: "problem" },
    { name: "sanitised", erd: 0x3003, field: "sanitised" },
    { name: "secondTubTimeLeft", erd: 0xd204, unit: "min" },
    { name: "secondTubFinished", erd: 0xd203 },
    { name: "cyclesStarted", erd: 0x3009, field: "started", ...DIAGNOSTIC },
    { name: "cyclesCompleted", erd: 0x3009, field: "completed", ...DIAGNOSTIC },
    ...SHARED_ROWS,
  ],
};

const cavity = (base: number): Row[] => [
  { ...ACTIVITY, erd: base + 0x1 },
  { name: "cookMode", erd: base },
  {
    ...SETPOINT,
    label: undefined,
    erd: base,
    field: "temperatureF",
    validWhen: { erd: base, field: "temperatureF", isNot: [0] },
  },
  { ...MEASURED, erd: base + 0xd },
  // The display's value is left over from the last use while the oven is off.
  { ...MEASURED, erd: base + 0x9, validWhen: { erd: base + 0x1, isNot: ["off"] } },
  { ...TIME_LEFT, erd: base + 0x4, unit: "min" },
  { name: "probeTemperature", erd: base + 0x3, unit: "°F", validWhen: { erd: base + 0x7, isNot: [false] } },
  { name: "timeElapsed", erd: base + 0x8, unit: "min" },
  { name: "kitchenTimer", erd: base + 0x5, unit: "min" },
  { name: "remoteControl", erd: base + 0xa, ...DIAGNOSTIC },
];

// A single oven answers the lower oven's ERDs too.
const lower = (row: Row): Row => ({
  ...row,
  name: `lower${row.name.replace(/^./, (first) => first.toUpperCase())}`,
  role: undefined,
  when: { erd: 0x5007, field: row.name === "kitchenTimer" ? "lowerKitchenTimer" : "lowerOven", isNot: [false] },
});

/** Everything on an oven is read-only, even its panel settings, because a write could start it heating. */
export const OVEN: Table = {
  kind: "oven",
  markers: [0x5100, 0x5101, 0x5200, 0x5201],
  rows: [...cavity(0x5100), ...cavity(0x5200).map(lower), ...ELECTRICITY_ROWS, GAS_ROW, ...COMMON_ROWS].map((row) => ({
    ...row,
    write: undefined,
  })),
};

export const OTHER: Table = { kind: "other", markers: [], rows: [...SHARED_ROWS, GAS_ROW] };
