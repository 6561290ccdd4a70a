import { bool, choice, flags, i16, u16, u32, u8 } from "../field.js";
import { erd, FIXED, GUARDED, TENTHS_F, type Layouts } from "./layout.js";

const ON = { on: bool() };
const ALERTS = flags(["bucketFull", "filter", "pumpError"]);
const MAYBE = { meanings: { 0: false, 1: true, 255: null } };
const UNSET = { meanings: { 255: null } };
const BOOST = { modifier: choice({ 0: "normal", 1: "turbo", 2: "quiet", 255: null }) };
const CENTRAL_FAN = { fan: choice({ 0: "auto", 1: "on", 2: "circulate", 255: null }) };

const ROOM_UNITS: Layouts = {
  0x7002: erd("Heating setpoint", { degrees: i16() }),
  0x7003: erd("Cooling setpoint", { degrees: i16() }),
  0x7835: erd("Portable unit alerts", ALERTS, { size: 4 }),
  0x795e: erd("Turbo or quiet request", BOOST),
  0x795f: erd("Turbo and quiet offered", flags(["normal", "turbo", "quiet"])),
  0x7963: erd("Turbo or quiet", BOOST),
  0x7975: erd("Vacation heating", ON),
  0x7976: erd("Vacation heating request", ON),
  0x79bd: erd("Central fan", CENTRAL_FAN),
  0x79be: erd("Central fan request", CENTRAL_FAN),
  0x79c2: erd("Controller temperature", { temperatureF: i16(0, { scale: 100 }) }),
  // 3, 5 and 9 are auto plus the speed it chose, as simbaja/gehome reads them.
  0x7a00: erd("Fan speed", {
    speed: choice({ 1: "auto", 2: "low", 3: "auto", 4: "medium", 5: "auto", 8: "high", 9: "auto", 16: "smartDry" }),
  }),
  0x7a01: erd("Mode", { mode: choice(["cool", "fan", "energySaver", "heat", "dry", "auto", "turboCool", "silent"]) }),
  0x7a02: erd("Room temperature", { temperatureF: u8() }),
  0x7a04: erd("Filter light", ON),
  0x7a0f: erd("Power", ON),
  0x7a10: erd("Compressor fault", { fault: bool() }),
  0x7a12: erd("Lifetime energy", { wattHours: u32() }),
  0x7b00: erd(
    "Modes offered",
    flags(["heat", "dry", "energySaver", "turboCool", "silent", "auto", "cool", "fanOnly"]),
    FIXED,
  ),
  0x7b05: erd("Sleep", ON),
  0x7b06: erd("Setpoint limits", { minF: u8(0, UNSET), maxF: u8(1, UNSET) }),
  0x7b07: erd("Vertical swing", ON),
  0x7b08: erd("Horizontal swing", ON),
  0x7b09: erd("Swings offered", { vertical: bool(0, MAYBE), horizontal: bool(1, MAYBE) }),
  0x7b0b: erd("Fan speeds offered", flags(["auto", "high", "medium", "low", "smartDry"])),
  0x7b0c: erd("Eco", ON),
  0x7b0e: erd("Sleep request", ON),
  0x7b0f: erd("Sleep", ON),
};

// A request ERD goes back to FF or 7FFF once the appliance has looked at it.
const ON_REQUEST = { on: bool(0, MAYBE) };
const request = (names: readonly string[]): Record<number, string | null> => ({
  ...Object.fromEntries(names.entries()),
  255: null,
});
const MODES = ["auto", "heat", "fan", "cool"];
const SPEEDS = ["low", "high"];
const FAN_CYCLES = ["cyclic", "continuous"];
const SETPOINT = { temperatureF: u16(0, { scale: 10, meanings: { 0x7fff: null } }) };
const LIMITS = { minF: u16(0, { scale: 10 }), maxF: u16(2, { scale: 10 }) };
const SAVING = { level: choice(["off", "simple", "standard", "advanced"]) };
const FAN_CYCLE = { fan: choice(FAN_CYCLES), ...flags(FAN_CYCLES, 1) };

const ZONELINE: Layouts = {
  0x7052: erd("Energy saving request", SAVING),
  0x7054: erd("Energy saving", SAVING),
  0x7450: erd("Fan when cooling", FAN_CYCLE, { size: 5 }),
  0x7451: erd("Fan when cooling request", { fan: choice(request(FAN_CYCLES)) }),
  0x7452: erd("Fan when heating", FAN_CYCLE, { size: 5 }),
  0x7453: erd("Fan when heating request", { fan: choice(request(FAN_CYCLES)) }),
  0x745a: erd("External thermostat", ON, { size: 5 }),
  0x745b: erd("External thermostat request", ON_REQUEST),
  0x7700: erd("Power", ON),
  0x7701: erd("Power request", ON_REQUEST),
  0x7702: erd("Mode", { mode: choice(MODES) }),
  0x7703: erd("Mode request", { mode: choice(request(MODES)) }),
  0x7704: erd("Modes offered", flags(MODES), { size: 4 }),
  0x7705: erd("Setpoint step", { stepF: u8(0, { scale: 10 }), stepC: u8(1, { scale: 10 }) }, FIXED),
  0x7706: erd("Heating setpoint", SETPOINT),
  0x7707: erd("Heating setpoint request", SETPOINT),
  0x7708: erd("Heating setpoint limits", LIMITS),
  0x7709: erd("Cooling setpoint", SETPOINT),
  0x770a: erd("Cooling setpoint request", SETPOINT),
  0x770b: erd("Cooling setpoint limits", LIMITS),
  0x7718: erd("Fan speed in heat mode", { speed: choice(SPEEDS) }),
  0x7719: erd("Fan speed in heat mode request", { speed: choice(request(SPEEDS)) }),
  0x771a: erd("Fan speeds offered in heat mode", flags(SPEEDS), { size: 4 }),
  0x771b: erd("Fan speed in fan mode", { speed: choice(SPEEDS) }),
  0x771c: erd("Fan speed in fan mode request", { speed: choice(request(SPEEDS)) }),
  0x771d: erd("Fan speeds offered in fan mode", flags(SPEEDS), { size: 4 }),
  0x771e: erd("Fan speed in cool mode", { speed: choice(SPEEDS) }),
  0x771f: erd("Fan speed in cool mode request", { speed: choice(request(SPEEDS)) }),
  0x7720: erd("Fan speeds offered in cool mode", flags(SPEEDS), { size: 4 }),
};

const OLD_SPEEDS = { 1: "high", 2: "low", 3: "idle", 4: "userLevel", 5: "off", 6: "lowest", 7: "dehumidify" };

const OLD_ZONELINE: Layouts = {
  0x7000: erd("Mode", {
    mode: choice([
      "stop",
      "heat",
      "fan",
      "cool",
      "parameterSet",
      "forcedRun",
      "externalThermostat",
      "faultDisplay",
      "factoryTest",
      "engineering",
    ]),
  }),
  0x7001: erd("Power", ON),
  0x7009: erd("Fan speed in cool mode", { speed: choice({ 0: "auto", ...OLD_SPEEDS }) }),
  0x700a: erd("Fan speed in fan mode", { speed: choice(OLD_SPEEDS) }),
  0x700b: erd("Fan speed in heat mode", { speed: choice({ 0: "auto", ...OLD_SPEEDS }) }),
};

const ACTIVITIES = {
  0: "idle",
  1: "heating",
  2: "heating",
  3: "heating",
  4: "drying",
  5: "drying",
  6: "humidityGuard",
  8: null,
  9: "cooling",
  10: "cooling",
  11: "defrosting",
  12: "heatGuard",
  13: "off",
};

const SENSORS: Layouts = {
  0x7010: erd("Relays", flags(["heater3", "heater2", "heater1", "compressor", "reversingValve"]), { size: 2 }),
  0x7100: erd("Room temperature, raw", TENTHS_F, GUARDED),
  0x7101: erd("Indoor coil temperature", TENTHS_F, GUARDED),
  0x7102: erd("Outdoor temperature, raw", TENTHS_F, GUARDED),
  0x7103: erd("Outdoor coil temperature", TENTHS_F, GUARDED),
  0x7104: erd("Room temperature", TENTHS_F, GUARDED),
  0x7107: erd("Outdoor temperature", TENTHS_F),
  0x710b: erd("Humidity", { humidityPercent: u8() }, GUARDED),
  0x7114: erd("Room temperature, rounded", { temperatureF: i16() }, GUARDED),
  0x7115: erd("Outdoor temperature, rounded", { temperatureF: i16() }, GUARDED),
  0x7261: erd("Compressor", ON),
  0x7263: erd("Activity", { activity: choice(ACTIVITIES) }),
  0x7270: erd("Resistance heater", ON),
};

const DEHUMIDIFIER: Layouts = {
  0x7830: erd("Pump request", ON),
  0x7831: erd("Pump", ON),
  0x7832: erd("Dehumidifier alerts", ALERTS, { size: 6 }),
  0x7833: erd("Continuous mode request", ON),
  0x7834: erd("Continuous mode", ON),
  0x7b01: erd("Humidity", { sensorPresent: bool(0, MAYBE), humidityPercent: u8(1, UNSET) }),
  0x7b02: erd("Target humidity", { humidityPercent: u8() }),
  0x7b03: erd("Target humidity limits", { minPercent: u8(0, UNSET), maxPercent: u8(1, UNSET) }, FIXED),
};

export const AIR_LAYOUTS: Layouts = { ...ROOM_UNITS, ...ZONELINE, ...OLD_ZONELINE, ...SENSORS, ...DEHUMIDIFIER };
