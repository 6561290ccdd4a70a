import type { Columns, ColumnValue } from "../protocol/columns.js";

/** What the room sensor adds to °C. Most firmware adds 40; `auto` works it out from the readings. */
export type SensorOffset = "auto" | 40 | 0;

/** A setpoint on the wire: whole °C, and a bit that tells apart the two °F values that round to it. */
export interface Setpoint {
  readonly SetTem: number;
  readonly TemRec: number;
}

export const LOWEST_SETPOINT_C = 8;
export const SENSOR_OFFSET = 40;
// 60 °F cannot be sent, because other clients use the `SetTem` and `TemRec` that it would have to mean 61 °F.
const UNCODED_F = 60;

export const toFahrenheit = (celsius: number): number => Math.round((celsius * 9) / 5 + 32);

export function encodeFahrenheit(fahrenheit: number): Setpoint {
  const celsius = (((fahrenheit === UNCODED_F ? 61 : fahrenheit) - 32) * 5) / 9;
  const SetTem = Math.round(celsius);
  return { SetTem, TemRec: celsius > SetTem ? 1 : 0 };
}

export function decodeFahrenheit({ SetTem, TemRec }: Setpoint): number {
  const exact = (SetTem * 9) / 5 + 32;
  // Where only one °F value gives this `SetTem`, clients disagree about the bit, so it is ignored.
  if (Number.isInteger(exact) || Math.floor(exact) === UNCODED_F) return Math.round(exact);
  return TemRec === 1 ? Math.ceil(exact) : Math.floor(exact);
}

export function isReading(raw: ColumnValue | undefined): raw is number {
  return typeof raw === "number" && raw > 0 && raw < 100;
}

/** A sensor that always adds 40, in °C. */
export const readOffsetSensor = (raw: ColumnValue | undefined): number | null =>
  isReading(raw) ? raw - SENSOR_OFFSET : null;

/** Whether a `TemSen` is °C as it stands, or °C + 40. */
export type SensorEncoding = "plain" | "offset";

/** What has been learnt about a unit's room sensor. Keep it between readings, and across restarts. */
export interface SensorMemory {
  /** The part of `hid` before the `+`. It is kept because `hid` is read later than the room. */
  readonly firmwareCode?: string | undefined;
  /** A reading has proved that the sensor adds 40. It counts only on firmware that is not in our table. */
  readonly sensorOffsetProven?: boolean | undefined;
  /** On firmware that switches between the two, the encoding of the last reading that left no doubt. */
  readonly lastSensorEncoding?: SensorEncoding | undefined;
}

// From the analysis of firmware images in cmroche/greeclimate (docs/OFFSETS.md). Each code starts with 3620010.
const CODE_ENDINGS = {
  switching: ["61381", "61383", "62557", "64270", "64973"],
  plain: ["00835", "60200", "60297", "60498", "60499", "61380", "65602"],
  offset: ["00762", "61060", "65279", "65280", "65736", "67541", "68254"],
};

const ENCODING_BY_CODE = new Map<string | undefined, SensorEncoding | "switching">(
  (["switching", "plain", "offset"] as const).flatMap((encoding) =>
    CODE_ENDINGS[encoding].map((ending) => [`3620010${ending}`, encoding] as const),
  ),
);

/** The firmware code in a `hid` such as `362001061383+U-BL3332_JDV18.bin`. */
export function firmwareCodeOf(hid: ColumnValue | null | undefined): string | undefined {
  const text = String(hid ?? "").trim();
  if (!/^\d{6,20}(\+|$)/.test(text)) return undefined;
  return text.includes("+") ? text.slice(0, text.indexOf("+")) : text;
}

/**
 * Whether this `TemSen` proves that the sensor adds 40, as plain sensors stop at 50. The proof is remembered because
 * below 0 °C such a sensor reports under 40, which looks like a warm room in plain °C (G12).
 */
export function provesSensorOffset(temSen: ColumnValue | undefined): boolean {
  return isReading(temSen) && temSen > 50;
}

/** The encoding of a reading on firmware that switches. From 40 to 50 it could be either. */
function clearEncodingOf(temSen: ColumnValue | undefined): SensorEncoding | undefined {
  if (provesSensorOffset(temSen)) return "offset";
  return isReading(temSen) && temSen < SENSOR_OFFSET ? "plain" : undefined;
}

/**
 * The memory after a reading. It replaces `known` whole: a proof is dropped once the firmware is found in our table,
 * which also mends one that was stored for firmware that switches or never adds 40.
 */
export function learnSensor({ TemSen, hid }: Columns, known: SensorMemory): SensorMemory {
  const firmwareCode = firmwareCodeOf(hid) ?? known.firmwareCode;
  const encoding = ENCODING_BY_CODE.get(firmwareCode);
  if (!encoding) return known.sensorOffsetProven || provesSensorOffset(TemSen) ? { sensorOffsetProven: true } : {};
  const lastSensorEncoding = encoding === "switching" && (clearEncodingOf(TemSen) ?? known.lastSensorEncoding);
  return lastSensorEncoding ? { firmwareCode, lastSensorEncoding } : { firmwareCode };
}

/** `TemSen` in °C. The owner's `option` comes first, then the firmware's rule, then what the readings have shown. */
export function readRoomSensor(columns: Columns, option: SensorOffset, known: SensorMemory): number | null {
  const raw = columns.TemSen;
  if (!isReading(raw)) return null;
  if (option !== "auto") return raw - option;
  const { firmwareCode, lastSensorEncoding, sensorOffsetProven } = learnSensor(columns, known);
  const byFirmware = ENCODING_BY_CODE.get(firmwareCode);
  const encoding = byFirmware === "switching" ? lastSensorEncoding : byFirmware;
  const isOffset = encoding ? encoding === "offset" : sensorOffsetProven || raw >= SENSOR_OFFSET;
  return isOffset ? raw - SENSOR_OFFSET : raw;
}
