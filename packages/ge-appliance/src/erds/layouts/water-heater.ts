import { bool, choice, flags, u16, u8 } from "../field.js";
import { erd, FIXED, GUARDED, TENTHS_F, type Layouts } from "./layout.js";

// GE calls the heat-pump-only mode "E-heat".
const MODES = ["hybrid", "electric", "heatPump", "highDemand", "vacation"];
const TENTHS = { scale: 10, meanings: { 0xffff: null } };
const LIMITS = { minF: u16(0, TENTHS), maxF: u16(2, TENTHS) };
const ON = { on: bool() };

export const WATER_HEATER_LAYOUTS: Layouts = {
  0x4020: erd("Mode", { mode: choice(MODES) }),
  0x4023: erd("Mode after vacation", { mode: choice(MODES) }),
  0x4024: erd("Setpoint", TENTHS_F),
  0x4025: erd("Vacation setpoint", TENTHS_F),
  0x4026: erd("Setpoint in force", TENTHS_F, GUARDED),
  0x4028: erd("Time left in a timed mode", { hours: u16() }),
  0x4040: erd("Modes offered", flags(MODES), FIXED),
  0x4041: erd("Tank size", { gallons: u8(0, { notFitted: 0 }) }, FIXED),
  0x4047: erd("Setpoint limits", LIMITS, GUARDED),
  0x4048: erd("Vacation setpoint limits", LIMITS, GUARDED),
  0x4049: erd("Longest vacation", { hours: u16() }, { ...FIXED, ...GUARDED }),
  0x404a: erd("Longest time in electric mode", { hours: u16() }, { ...FIXED, ...GUARDED }),
  // GE's definitions only number these sensors. The positions are from geappliances/home-assistant-examples.
  0x405f: erd("Mid-tank temperature", TENTHS_F),
  0x4060: erd("Tank temperature", TENTHS_F),
  0x4061: erd("Evaporator inlet temperature", TENTHS_F),
  0x4062: erd("Evaporator outlet temperature", TENTHS_F),
  0x4063: erd("Compressor discharge temperature", TENTHS_F),
  0x4064: erd("Room temperature", TENTHS_F),
  0x4065: erd("Current", { amps: u16(0, { scale: 10 }) }),
  0x4066: erd("Voltage", { volts: u16() }),
  0x4068: erd("Relays", flags(["lineBreak", "compressor", "upperElement", "lowerElement", "fan"], 1)),
  0x4069: erd("Water flow", { flow: choice({ 0: "still", 1: "small", 2: "medium", 4: "large" }) }),
  0x4081: erd("Anode alarm", ON),
  0x4082: erd("Accessory battery alarm", ON),
  0x4083: erd("Leak alarm", ON),
  0x40c2: erd("Anode left", { percent: u8() }),
  0x40ce: erd("Time to recover", { minutes: u16() }),
  0x40d0: erd("Usable hot water", { gallons: u8() }),
  0x4220: erd("Boost", ON),
  0x4221: erd("Boost request", ON),
  0x4222: erd("Shut-off valve", { position: choice({ 1: "open", 2: "closed", 3: "moving" }, { notFitted: 0 }) }),
  0x4223: erd("Shut-off valve request", { position: choice({ 1: "open", 2: "closed" }) }),
  0x4225: erd("Heater enabled", ON),
  0x4226: erd("Heater enabled request", ON),
};
