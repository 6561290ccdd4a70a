import { checkOptions, wholeNumbers, type Clock, type Logger } from "@hvac/core";
import { SPEEDS, type Reply, type Season, type Speed, type StateFields } from "@hvac/vmi-codec";
import { z } from "zod";
import { VMI_QUIRKS, type VmiQuirks } from "./quirks.js";

/** A Purevent has the 24-slot schedule, and an Urban the weekly programme. */
export type SimulatedModel = "purevent" | "urban";

/** What can be set from outside, with the names of a STATE frame. Numbers are whole. */
export interface SimulatedSettings {
  speed: Speed;
  /** Ends by itself after 30 minutes. */
  boost: boolean;
  nightBoost: boolean;
  /** Switching it off zeroes the target. */
  preheatOn: boolean;
  /** Also switches preheat on, or off if it is 0. */
  preheatTargetC: number;
  summerLimitC: number;
  /** Counts down. An Urban reports only 1 or 0. */
  holidayDays: number;
  scheduleEnabled: boolean;
  fixedFlow: boolean;
  bypassOpen: boolean;
  selfTestOk: boolean;
  season: Season;
  volumeM3: number;
  operatingDays: number;
  filterDays: number;
  /** Swings by 1 °C around this over a day. */
  roomC: number;
  roomHumidityPct: number;
  /** Swings by 4 °C around this over a day. */
  outdoorC: number;
  outdoorHumidityPct: number;
  /** `null`, the default, for no CO2 sensor. */
  co2Ppm: number | null;
}

/** What the unit would report now. */
export interface SimulatedState extends StateFields {
  readonly roomC: number;
  readonly roomHumidityPct: number;
  readonly outdoorC: number;
  readonly outdoorHumidityPct: number;
  /** At the heater outlet. */
  readonly supplyC: number;
  readonly supplyHumidityPct: number;
  readonly co2Ppm: number | null;
}

/** A bad link. Chances run from 0 to 1, apply to each command, and are 0 by default. The command still takes effect. */
export interface VmiFaults {
  /**
   * The delay before each reply. Default: what real units take, 130 to 430 ms by command. At 0 the reply arrives before
   * the write has resolved.
   */
  delayMs?: number;
  /** The chance that a command gets no reply. */
  lostReplies?: number;
  /** The chance of a reply with a wrong checksum. */
  damagedReplies?: number;
  /** The chance that the link drops in place of the reply. */
  drops?: number;
}

export interface VmiSimulatorOptions {
  /** Default "purevent". */
  model?: SimulatedModel;
  /** Default 00:a0:50:00:00:01 for a Purevent, and 00:a0:50:00:00:02 for an Urban. */
  address?: string;
  /** Default "VisionAir" for a Purevent, and "Urban" for an Urban. */
  name?: string;
  /** 8 hex digits. Default: the end of the address. */
  serial?: string;
  /** The highest ATT MTU that it agrees to. Default 247. */
  mtu?: number;
  /** It starts at medium speed, with preheat and time slots off, in a room at 21 °C with 8 °C outside. */
  state?: Partial<SimulatedSettings>;
  /**
   * What a real unit answered, which this one then answers too, until commands change it. Its sensors and probes are
   * those in the replies, and stand still. Its serial number stays its own. Default: none.
   */
  recorded?: readonly Reply[];
  /** Odd behaviour of real units to switch on. Default: none. */
  quirks?: VmiQuirks;
  /** Trouble on the link. Default: none. */
  faults?: VmiFaults;
  /** Default: real time. */
  clock?: Clock;
  /** Decides the faults; gives numbers in [0, 1). Default `Math.random`. */
  random?: () => number;
  /** Hears of ignored frames and of listeners that throw. Default: silent. */
  logger?: Logger;
}

const whole = wholeNumbers(z.int);
const text = (pattern: RegExp, error: string): z.ZodString => z.string(error).regex(pattern, error);
const flag = z.boolean("must be true or false");
const CHANCE = "must be a chance from 0 to 1";
const chance = z.number(CHANCE).min(0, CHANCE).max(1, CHANCE);

const settingsSchema = z
  .strictObject({
    speed: z.enum(SPEEDS, "must be low, medium or high"),
    boost: flag,
    nightBoost: flag,
    preheatOn: flag,
    preheatTargetC: whole(0, 100),
    summerLimitC: whole(0, 255),
    holidayDays: whole(0, 255),
    scheduleEnabled: flag,
    fixedFlow: flag,
    bypassOpen: flag,
    selfTestOk: flag,
    season: z.enum(["summer", "winter", "mid"], "must be summer, winter or mid"),
    volumeM3: whole(0, 0xffff),
    operatingDays: whole(0, 0xffff),
    filterDays: whole(0, 0xffff),
    // These limits leave room for the daily swing within the signed byte that carries a temperature.
    roomC: whole(-120, 120),
    roomHumidityPct: whole(0, 255),
    outdoorC: whole(-120, 120),
    outdoorHumidityPct: whole(0, 255),
    co2Ppm: whole(0, 0xffff).nullable(),
  })
  .partial();

const faultsSchema = z
  .strictObject({ delayMs: whole(0, 3_600_000), lostReplies: chance, damagedReplies: chance, drops: chance })
  .partial();
const quirksSchema = z.strictObject(Object.fromEntries(VMI_QUIRKS.map(({ name }) => [name, flag]))).partial();

const optionsSchema = z
  .strictObject({
    model: z.enum(["purevent", "urban"], "must be purevent or urban"),
    address: text(/^[0-9a-f]{2}(:[0-9a-f]{2}){5}$/i, "must be an address like 00:a0:50:12:34:56"),
    name: text(/^.{1,29}$/, "must be 1 to 29 characters"),
    serial: text(/^[0-9a-f]{8}$/i, "must be 8 hex digits"),
    mtu: whole(23, 517),
  })
  .partial();

/** Throws an `InputError` that names what is wrong. Gives the settings without those that are `undefined`. */
export function checkSettings(settings: Partial<SimulatedSettings>): Partial<SimulatedSettings> {
  const entries = Object.entries<unknown>(checkOptions(settingsSchema, settings, []));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function checkSimulatorOptions(options: VmiSimulatorOptions): VmiSimulatorOptions {
  checkOptions(optionsSchema, options, ["state", "recorded", "quirks", "faults", "clock", "random", "logger"]);
  checkOptions(faultsSchema, options.faults ?? {}, []);
  checkOptions(quirksSchema, options.quirks ?? {}, []);
  return options;
}
