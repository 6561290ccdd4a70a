import { bool, choice, flags, u16, u32, u8 } from "../field.js";
import { erd, FIXED, type Layouts } from "./layout.js";

export const COMMON_MANIFEST = 0x0092;
export const FEATURE_MANIFESTS = [
  0x0093, 0x0094, 0x0095, 0x0096, 0x0097, 0x0109, 0x010a, 0x010b, 0x010c, 0x010d,
] as const;

const TEXT = { text: u8(0, { type: "text", size: 32 }) };
const VERSION = { version: u32(0, { type: "version" }) };
const FEATURE_MANIFEST = erd("Feature manifest", { featureType: u16(), version: u16(2), features: u32(4) }, FIXED);
const BRANDS = [
  null,
  "GE Appliances",
  "Haier",
  "Mabe",
  "Fisher & Paykel",
  "GE",
  "Profile",
  "Cafe",
  "Monogram",
  "Hotpoint",
  "Haier FPA",
  "Adora",
  "Allied",
  "Lennox",
  "FirstBuild",
];
const DEMAND_RESPONSE = {
  0: "inactive",
  1: "active",
  2: "loadCut",
  3: "ownLoadCut",
  4: "loadIncrease",
  5: "temperatureOffset",
  255: null,
};

/** Identity, the panel and energy: any appliance may have these. */
export const COMMON_LAYOUTS: Layouts = {
  0x0001: erd("Model number", TEXT, FIXED),
  0x0002: erd("Serial number", TEXT, FIXED),
  0x0004: erd("Panel lock", { locked: bool(0, { meanings: { 1: true, 2: false } }) }),
  0x0005: erd("Clock", { hours: u8(), minutes: u8(1), seconds: u8(2) }),
  0x0006: erd("Clock format", { format: choice(["twelveHour", "twentyFourHour", "hidden"]) }),
  0x0007: erd("Display unit", { unit: choice(["fahrenheit", "celsius"]) }),
  0x0008: erd("Appliance type", { type: u8() }, FIXED),
  0x0009: erd("Sabbath mode", { on: bool(0, { notFitted: 255 }) }),
  0x000a: erd("Sound level", { level: choice(["off", "low", "medium", "high"]) }),
  0x000e: erd("Line voltage", { volts: u16(0, { scale: 100 }) }),
  0x0032: erd("Reset board", { delaySeconds: u8() }),
  0x0034: erd("System current", { amps: u16(0, { scale: 100 }) }),
  0x0035: erd("Personality", { personality: u32() }, FIXED),
  0x0036: erd("Service mode request", { on: bool() }),
  0x0038: erd("Firmware images", flags(["bootLoader", "application", "parametric", "auxiliary"]), FIXED),
  0x0039: erd("Boot loader version", VERSION, FIXED),
  0x003a: erd("Application version", VERSION, FIXED),
  0x003b: erd("Parametric version", VERSION, FIXED),
  0x003c: erd("Auxiliary version", VERSION, FIXED),
  0x0099: erd("Brand", { brand: choice(BRANDS) }, FIXED),
  [COMMON_MANIFEST]: erd("Common manifest", { version: u32(), features: u32(4) }, FIXED),
  ...Object.fromEntries(FEATURE_MANIFESTS.map((manifest) => [manifest, FEATURE_MANIFEST])),

  0xd001: erd("Demand response override", { status: u8() }),
  0xd002: erd("Demand response override allowed", { allowed: u8() }),
  0xd003: erd("End of cycle", { finished: bool() }),
  0xd004: erd("Cycle time left", { minutes: u16() }),
  0xd005: erd("Power use", {
    watts: u16(),
    wattSecondsSinceCleared: u32(2),
    secondsSinceCleared: u16(6),
    referencedToLine: u8(8),
    waterUse: u16(9),
  }),
  0xd006: erd("Demand response", { state: choice(DEMAND_RESPONSE) }),
  0xd007: erd("Lifetime energy", { wattHours: u32() }),
  0xd008: erd("Demand responses offered", flags(["active", "loadCut", "loadIncrease", "temperatureOffset"]), FIXED),
  0xd015: erd("Source of the energy figure", { source: choice(["estimated", "measured"]) }, FIXED),
  0xd016: erd("Lifetime hot water", { litres: u32() }),
  0xd019: erd("Lifetime cold water", { litres: u32() }),
  0xd01c: erd("Lifetime gas", { cubicFeet: u32(0, { scale: 10 }) }),
  0xd01f: erd("Gas type", { gas: choice([null, "natural", "propane"]) }),
  0xd020: erd("Lifetime hot water, fine", { litres: u32(0, { scale: 1000 }) }),
  0xd021: erd("Lifetime cold water, fine", { litres: u32(0, { scale: 1000 }) }),
  0xd030: erd("Lifetime energy", { wattHours: u32() }),
  0xd203: erd("End of cycle, second tub", { finished: bool() }),
  0xd204: erd("Cycle time left, second tub", { minutes: u16() }),
};
