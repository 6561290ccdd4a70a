import { bool, choice, flags, i16, i8, u16, u8 } from "../field.js";
import { erd, FIXED, type Layouts } from "./layout.js";

const OPTIONAL = { notFitted: 255 };
const INCOMPLETE = { incomplete: true };
const NO_READING = { meanings: { 127: null } };
const NO_PROBE = { meanings: { 0: null } };
// Wine chillers and beverage centres show 100 while their cooling is off.
const SETPOINT = { notFitted: 127, meanings: { 100: null } };

const REFRIGERATOR: Layouts = {
  0x1004: erd("Shown temperatures", { freshFoodF: i8(0, NO_READING), freezerF: i8(1, NO_READING) }),
  0x1005: erd("Setpoints", { freshFoodF: i8(0, SETPOINT), freezerF: i8(1, SETPOINT) }),
  0x1007: erd("Ice buckets", flags(["freshFoodMaker", "freezerMaker", "freshFoodFull", "freezerFull"])),
  0x1009: erd("Water filter", {
    status: choice({ 0: "good", 3: "bypassed", 4: "leaking", 5: "error" }, OPTIONAL),
    order: choice(["fine", "orderSoon", "expired"], { at: 1 }),
    percentLeft: u8(2),
    daysLeft: u16(3),
    daysExpired: u16(5),
    dispensesSinceExpired: u16(7),
  }),
  0x100a: erd("Ice makers", { freezer: bool(0, OPTIONAL), freshFood: bool(1, OPTIONAL) }),
  0x100b: erd(
    "Setpoint limits",
    { freshFoodMinF: i8(), freshFoodMaxF: i8(1), freezerMinF: i8(2), freezerMaxF: i8(3) },
    FIXED,
  ),
  0x100e: erd("Turbo freeze", { on: bool(0, OPTIONAL) }),
  0x100f: erd("Turbo cool", { on: bool(0, OPTIONAL) }),
  0x1016: erd("Doors", {
    rightOpen: bool(0, OPTIONAL),
    leftOpen: bool(1, OPTIONAL),
    freezerOpen: bool(2, OPTIONAL),
    drawerOpen: bool(3, OPTIONAL),
  }),
};

const LAUNDRY: Layouts = {
  0x2000: erd("State", {
    state: choice({
      0: "idle",
      1: "standby",
      2: "running",
      3: "paused",
      4: "finished",
      5: "demandResponseDelay",
      6: "delayed",
      7: "delayPaused",
      8: "drainTimeout",
      9: "commissioning",
      10: "bulkFlush",
      11: "pairing",
      128: "cleanSpeak",
    }),
  }),
  0x2001: erd("Phase", {
    phase: choice(
      {
        0: "inactive",
        1: "fill",
        2: "soak",
        3: "wash",
        4: "rinse",
        5: "spin",
        6: "drain",
        7: "extraSpin",
        8: "extraRinse",
        9: "tumble",
        10: "loadSensing",
        11: "prewash",
        128: "drying",
        129: "steam",
        130: "coolDown",
        131: "extendedTumble",
      },
      INCOMPLETE,
    ),
  }),
  0x2002: erd("End of cycle", { finished: bool() }),
  0x2007: erd("Time left", { seconds: u16() }),
  0x200a: erd("Selected cycle", { cycle: u8() }),
  0x2012: erd("Door", { open: bool(0, { meanings: [true, false] }) }),
  0x2013: erd("Door lock", { lock: choice(["unlocked", "locked", "failed"]) }),
  0x2039: erd("Remote control", { on: bool(0, OPTIONAL) }),
  0x2040: erd("Stop request", { command: choice({ 0: "stop", 255: null }) }),
};

const DISHWASHER: Layouts = {
  0x3001: erd("State", {
    state: choice(
      {
        0: "lowPower",
        1: "poweringUp",
        2: "standby",
        3: "delayed",
        4: "paused",
        5: "running",
        6: "finished",
        13: "locked",
        17: "sabbath",
        18: "delayPaused",
      },
      INCOMPLETE,
    ),
  }),
  0x3003: erd("Reminders", flags(["cleanFilter", "addRinseAid", "sanitised", "addSalt"])),
  0x3009: erd("Cycle counts", { started: u16(), completed: u16(2), powerOnResets: u16(4) }),
  0x300e: erd("Phase", {
    phase: choice(
      {
        0: "noChange",
        1: "prewash",
        2: "sensing",
        3: "mainWash",
        4: "drying",
        5: "sanitising",
        8: "paused",
        9: "rinsing",
        11: "finalRinse",
        17: "inactive",
        18: "finished",
      },
      INCOMPLETE,
    ),
  }),
  0x3037: erd("Door", { open: bool(0, { meanings: [true, false, null, null, null] }) }),
  0x3085: erd("Flood", { detected: bool() }),
};

const COOK_MODES = {
  0: "off",
  1: "bake",
  11: "lowBroil",
  12: "highBroil",
  13: "proof",
  15: "warm",
  18: "convectionBake",
  36: "convectionRoast",
};
const OVEN_STATES = {
  0: "off",
  1: "preheating",
  2: "preheating",
  3: "preheating",
  4: "preheating",
  5: "bake",
  7: "convectionBake",
  11: "convectionRoast",
  13: "lowBroil",
  14: "highBroil",
  18: "warm",
  19: "proof",
  21: "selfClean",
  22: "selfClean",
  23: "selfClean",
  27: "delayed",
};

const oven = (base: number, name: string): Layouts => ({
  [base]: erd(`${name} cook settings`, {
    mode: choice(COOK_MODES, INCOMPLETE),
    temperatureF: u16(1),
    hours: u8(3),
    minutes: u8(4),
    probeF: u16(5),
    delayHours: u8(7),
    delayMinutes: u8(8),
    secondTemperatureF: u16(9),
    secondHours: u8(11),
    secondMinutes: u8(12),
  }),
  [base + 0x1]: erd(`${name} state`, { state: choice(OVEN_STATES, INCOMPLETE) }),
  [base + 0x3]: erd(`${name} probe temperature`, { temperatureF: i16(0, NO_PROBE) }),
  [base + 0x4]: erd(`${name} cook time left`, { minutes: u16() }),
  [base + 0x5]: erd(`${name} kitchen timer`, { minutes: u16() }),
  [base + 0x7]: erd(`${name} probe`, { present: bool() }),
  [base + 0x8]: erd(`${name} cook time elapsed`, { minutes: u16() }),
  [base + 0x9]: erd(`${name} shown temperature`, { temperatureF: i16() }),
  [base + 0xa]: erd(`${name} remote start`, { allowed: bool() }),
  [base + 0xd]: erd(`${name} measured temperature`, { temperatureF: i16() }),
});

export const HOUSEHOLD_LAYOUTS: Layouts = {
  ...REFRIGERATOR,
  ...LAUNDRY,
  ...DISHWASHER,
  0x5007: erd(
    "Oven configuration",
    flags(["knobs", "warmingDrawer", "lightBar", "lowerOven", "lowerKitchenTimer"], 1),
    FIXED,
  ),
  ...oven(0x5100, "Upper oven"),
  ...oven(0x5200, "Lower oven"),
};
