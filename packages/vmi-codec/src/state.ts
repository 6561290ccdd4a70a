import { InputError, quote } from "@hvac/core";
import { PAYLOAD_BYTES, payloadOf } from "./framing.js";
import { BYTE, flag, formatId, parseId, speedNumber, SPEEDS, whole, WORD, type Speed } from "./values.js";

export type Model = "purevent" | "urban" | "pro" | "cube";
export type Season = "summer" | "winter" | "mid";

/** A STATE frame. `null` stands for a byte whose meaning is unknown. */
export interface StateFields {
  /** 8 upper-case hex digits. It identifies the unit, so remove it from logs that you share. */
  readonly serial: string;
  readonly selfTestOk: boolean;
  readonly model: Model | null;
  /** Such as "6.4.002". */
  readonly firmware: string;
  readonly volumeM3: number;
  readonly bypassOpen: boolean;
  readonly operatingDays: number;
  /** Days left until the filter is due. */
  readonly filterDays: number;
  readonly nightBoost: boolean;
  /** The speed that was set. It stays the same while boost is on. */
  readonly speed: Speed | null;
  /** 0 when there is none. */
  readonly preheatTargetC: number;
  readonly summerLimitC: number;
  /** Days left; 0 when off. */
  readonly holidayDays: number;
  readonly boost: boolean;
  readonly fixedFlow: boolean;
  readonly scheduleEnabled: boolean;
  readonly airChangesPerHourMilli: number;
  /** Air changes times volume: a nominal figure, not a measurement. */
  readonly airflowM3h: number;
  readonly season: Season | null;
  readonly preheatOn: boolean;
}

const MODELS: readonly (Model | null)[] = [null, "purevent", "urban", "pro", null, "cube"];
const SEASONS: readonly (Season | null)[] = ["summer", "winter", "mid"];
const SELF_TEST_PASSED = 0x1f;
const ELECTRIC_HEATER = 1;
const UNKNOWN = 0xff;

const AT = {
  serial: 5,
  selfTest: 10,
  selfTestDetail: 11,
  model: 19,
  firmware: 20,
  volumeM3: 22,
  heaterKind: 24,
  bypassOpen: 25,
  operatingDays: 26,
  filterDays: 28,
  airflowTens: 32,
  nightBoostOff: 33,
  speed: 34,
  preheatTargetC: 35,
  summerLimitC: 38,
  holidayDays: 43,
  boost: 44,
  fixedFlow: 45,
  scheduleEnabled: 46,
  airChangesPerHourMilli: 47,
  firmwareBuild: 49,
  season: 51,
  preheatOn: 53,
} as const;

export function readState(view: DataView): StateFields {
  const byte = (name: keyof typeof AT): number => view.getUint8(AT[name]);
  const word = (name: keyof typeof AT): number => view.getUint16(AT[name], true);
  return {
    serial: formatId(view.getUint32(AT.serial, true)),
    selfTestOk: byte("selfTest") === SELF_TEST_PASSED,
    model: MODELS[byte("model")] ?? null,
    firmware: `${byte("firmware") >> 4}.${byte("firmware") & 0xf}.${String(byte("firmwareBuild")).padStart(3, "0")}`,
    volumeM3: word("volumeM3"),
    bypassOpen: byte("bypassOpen") === 1,
    operatingDays: word("operatingDays"),
    filterDays: word("filterDays"),
    nightBoost: byte("nightBoostOff") === 0,
    speed: SPEEDS[byte("speed")] ?? null,
    preheatTargetC: byte("preheatTargetC"),
    summerLimitC: byte("summerLimitC"),
    holidayDays: byte("holidayDays"),
    boost: byte("boost") === 1,
    fixedFlow: byte("fixedFlow") === 1,
    scheduleEnabled: byte("scheduleEnabled") === 1,
    airChangesPerHourMilli: word("airChangesPerHourMilli"),
    airflowM3h: Math.round((word("airChangesPerHourMilli") * word("volumeM3")) / 1000),
    season: SEASONS[byte("season")] ?? null,
    preheatOn: byte("preheatOn") === 1,
  };
}

function firmwareBytes(firmware: string): [version: number, build: number] {
  const [, major, minor, build] = /^(\d+)\.(\d+)\.(\d+)$/.exec(firmware) ?? [];
  if (build === undefined) throw new InputError(`firmware must be like "6.4.002", not ${quote(firmware)}.`);
  const nibble = (digits: string | undefined): number => whole("A firmware part", Number(digits), { min: 0, max: 15 });
  return [(nibble(major) << 4) | nibble(minor), whole("The firmware build", Number(build), BYTE)];
}

export function statePayload(state: StateFields): Uint8Array {
  return payloadOf(PAYLOAD_BYTES.STATE, (view) => {
    for (const name of ["bypassOpen", "boost", "fixedFlow", "scheduleEnabled", "preheatOn"] as const) {
      view.setUint8(AT[name], flag(name, state[name]));
    }
    for (const name of ["preheatTargetC", "summerLimitC", "holidayDays"] as const) {
      view.setUint8(AT[name], whole(name, state[name], BYTE));
    }
    for (const name of ["volumeM3", "operatingDays", "filterDays", "airChangesPerHourMilli"] as const) {
      view.setUint16(AT[name], whole(name, state[name], WORD), true);
    }
    const [version, build] = firmwareBytes(state.firmware);
    view.setUint8(AT.firmware, version);
    view.setUint8(AT.firmwareBuild, build);
    view.setUint32(AT.serial, parseId("serial", state.serial), true);
    view.setUint8(AT.selfTest, state.selfTestOk ? SELF_TEST_PASSED : 0);
    view.setUint32(AT.selfTestDetail, state.selfTestOk ? 0xffffffff : 0);
    view.setUint8(AT.model, MODELS.indexOf(state.model));
    view.setUint8(AT.heaterKind, ELECTRIC_HEATER);
    view.setUint8(AT.airflowTens, Math.min(Math.floor(state.airflowM3h / 10), BYTE.max));
    view.setUint8(AT.nightBoostOff, 1 - flag("nightBoost", state.nightBoost));
    view.setUint8(AT.speed, state.speed === null ? UNKNOWN : speedNumber("speed", state.speed));
    view.setUint8(AT.season, state.season === null ? UNKNOWN : SEASONS.indexOf(state.season));
  });
}
