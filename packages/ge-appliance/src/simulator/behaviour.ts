import type { Field, Registers } from "./registers.js";

/** How a model's measurements follow its settings. The rates are plausible, not measured. */
export interface Behaviour {
  /** Works out what follows at once from the settings and measurements. */
  settle(registers: Registers): void;
  /** Moves the measurements on by this much time. */
  pass(registers: Registers, hours: number): void;
}

export const u8 = (erd: number, offset = 0): Field => ({ erd, offset, size: 1 });
export const i8 = (erd: number, offset = 0): Field => ({ erd, offset, size: 1, signed: true });
export const i16 = (erd: number, offset = 0): Field => ({ erd, offset, size: 2, signed: true });

export const WATTS = i16(0xd005);
const ENERGY_COUNTERS: readonly Field[] = [0xd007, 0xd030].map((erd) => ({ erd, size: 4 }));
const POWER = u8(0x7a0f);
const COMPRESSOR = u8(0x7261);
const STANDBY_W = 2;
const FAN_W = 45;

export function meterEnergy(registers: Registers, hours: number): void {
  for (const counter of ENERGY_COUNTERS) registers.add(counter, registers.get(WATTS) * hours);
}

/** A thermostat: starts when `shortfall` reaches `band`, and runs until none is left. */
const shouldRun = (running: boolean, shortfall: number, band: number): boolean =>
  running ? shortfall > 0 : shortfall >= band;

function drive(registers: Registers, on: boolean, running: boolean, runningW: number): void {
  registers.set(COMPRESSOR, Number(running));
  registers.set(WATTS, running ? runningW : on ? FAN_W : STANDBY_W);
}

const [TANK, MID_TANK, IN_FORCE, RELAYS, AMPS] = [i16(0x4060), i16(0x405f), i16(0x4026), u8(0x4068, 1), i16(0x4065)];
const [COMPRESSOR_AND_FAN, UPPER_ELEMENT] = [0x12, 0x04];
const [ELECTRIC, HIGH_DEMAND, VACATION] = [1, 3, 4];

export const waterHeater: Behaviour = {
  settle(registers) {
    const mode = registers.get(u8(0x4020));
    registers.set(IN_FORCE, registers.get(i16(mode === VACATION ? 0x4025 : 0x4024)));
    const enabled = !registers.values.has(0x4225) || registers.get(u8(0x4225)) === 1;
    const heating = enabled && shouldRun(registers.get(RELAYS) > 0, registers.get(IN_FORCE) - registers.get(TANK), 15);
    const element = mode === ELECTRIC || mode === HIGH_DEMAND || registers.get(u8(0x4220)) === 1;
    const [relays, watts] = !heating ? [0, STANDBY_W] : element ? [UPPER_ELEMENT, 4500] : [COMPRESSOR_AND_FAN, 480];
    registers.set(RELAYS, relays);
    registers.set(WATTS, watts);
    registers.set(AMPS, (watts / 240) * 10);
  },
  pass(registers, hours) {
    const relays = registers.get(RELAYS);
    if (relays === 0) registers.approach(TANK, 680, 20 * hours);
    else registers.add(TANK, (relays & UPPER_ELEMENT ? 350 : 100) * hours);
    registers.set(MID_TANK, registers.get(TANK) - 45);
  },
};

const ROOM = u8(0x7a02);
const FAN_ONLY = 1;

export const windowAirConditioner: Behaviour = {
  settle(registers) {
    const on = registers.get(POWER) === 1;
    const wanted = shouldRun(registers.get(COMPRESSOR) === 1, registers.get(ROOM) - registers.get(i16(0x7003)), 1.5);
    drive(registers, on, on && registers.get(u8(0x7a01)) !== FAN_ONLY && wanted, 710);
  },
  pass: (registers, hours) => registers.approach(ROOM, registers.get(COMPRESSOR) ? 55 : 84, 6 * hours),
};

const [ZONE, ZONE_MODE] = [i16(0x7104), u8(0x7702)];
const [ACTIVITY, IDLE, HEATING, COOLING, OFF] = [u8(0x7263), 0, 1, 9, 13];
const [AUTO, HEAT, COOL] = [0, 1, 3];

export const zoneline: Behaviour = {
  settle(registers) {
    const on = registers.get(u8(0x7700)) === 1;
    const [mode, room, was] = [registers.get(ZONE_MODE), registers.get(ZONE), registers.get(ACTIVITY)];
    const heats = (mode === AUTO || mode === HEAT) && shouldRun(was === HEATING, registers.get(i16(0x7706)) - room, 10);
    const cools = (mode === AUTO || mode === COOL) && shouldRun(was === COOLING, room - registers.get(i16(0x7709)), 10);
    registers.set(ACTIVITY, !on ? OFF : heats ? HEATING : cools ? COOLING : IDLE);
    drive(registers, on, on && (heats || cools), 950);
  },
  pass(registers, hours) {
    const activity = registers.get(ACTIVITY);
    registers.approach(ZONE, activity === HEATING ? 950 : activity === COOLING ? 550 : 800, 50 * hours);
  },
};

const HUMIDITY = u8(0x7b01, 1);

export const dehumidifier: Behaviour = {
  settle(registers) {
    const on = registers.get(POWER) === 1;
    const wanted = shouldRun(registers.get(COMPRESSOR) === 1, registers.get(HUMIDITY) - registers.get(u8(0x7b02)), 3);
    const bucketFull = (registers.get(u8(0x7832)) & 1) === 1;
    drive(registers, on, on && !bucketFull && (wanted || registers.get(u8(0x7834)) === 1), 420);
  },
  pass: (registers, hours) => registers.approach(HUMIDITY, registers.get(COMPRESSOR) ? 30 : 70, 8 * hours),
};

const COMPARTMENTS = [0, 1].map((offset) => ({ shown: i8(0x1004, offset), setpoint: i8(0x1005, offset) }));

export const refrigerator: Behaviour = {
  settle(registers) {
    const isWarm = COMPARTMENTS.some(({ shown, setpoint }) => registers.get(shown) > registers.get(setpoint) + 0.1);
    registers.set(WATTS, isWarm ? 140 : 65);
  },
  pass(registers, hours) {
    for (const { shown, setpoint } of COMPARTMENTS) registers.approach(shown, registers.get(setpoint), 4 * hours);
  },
};
