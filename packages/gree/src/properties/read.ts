import type { Columns, ColumnValue } from "../protocol/columns.js";
import { hasCompressorRun, type UnitMemory } from "./memory.js";
import { DWET, GREE_PROPERTIES, PROPERTY, type GreeProperty } from "./table.js";
import {
  decodeFahrenheit,
  encodeFahrenheit,
  LOWEST_SETPOINT_C,
  readOffsetSensor,
  readRoomSensor,
  toFahrenheit,
  type SensorOffset,
} from "./temperature.js";
import type { GreeState } from "./types.js";

export interface ReadOptions extends UnitMemory {
  /** Read `TemRec` as half a degree while the display shows °C. Default false. */
  halfDegrees?: boolean;
  /** Default "auto". */
  sensorOffset?: SensorOffset;
}

type Value = GreeState[keyof GreeState];
type Reader = (raw: ColumnValue, columns: Columns, options: ReadOptions) => Value;

const within = (raw: ColumnValue | undefined, min = -Infinity, max = Infinity): raw is number =>
  typeof raw === "number" && raw >= min && raw <= max;

function readSetpoint(raw: ColumnValue, columns: Columns, options: ReadOptions): { c: number; f: number } | null {
  const showsFahrenheit = columns.TemUn === 1;
  if (showsFahrenheit && within(raw, toFahrenheit(LOWEST_SETPOINT_C), PROPERTY.temperatureF.max)) {
    return { c: encodeFahrenheit(raw).SetTem, f: raw };
  }
  // The `minTemperature` option limits only what is written. A lower setpoint from the remote control is shown as it
  // is.
  if (!within(raw, LOWEST_SETPOINT_C, PROPERTY.temperature.max)) return null;
  // `SetDeciTem` counts only while it agrees with `SetTem`, since it may be older.
  const tenths = columns.HalfTemEn === 1 && !showsFahrenheit ? columns.SetDeciTem : undefined;
  if (within(tenths, raw * 10 + 1, raw * 10 + 9) && raw !== PROPERTY.temperature.max) {
    return { c: tenths / 10, f: toFahrenheit(tenths / 10) };
  }
  const TemRec = columns.TemRec === 1 ? 1 : 0;
  if (options.halfDegrees && TemRec && !showsFahrenheit && raw !== PROPERTY.temperature.max) {
    return { c: raw + 0.5, f: toFahrenheit(raw + 0.5) };
  }
  return { c: raw, f: decodeFahrenheit({ SetTem: raw, TemRec }) };
}

/** The room, in °C. Commercial units have it in `InTem`, and nothing in `TemSen`. */
export const readRoom = (columns: Columns, options: ReadOptions): number | null =>
  readRoomSensor(columns, options.sensorOffset ?? "auto", options) ?? readOffsetSensor(columns.InTem);

function readCompressor(raw: ColumnValue, columns: Columns, options: ReadOptions): number | null {
  return within(raw, 0) && hasCompressorRun(columns, options) ? raw : null;
}

function readRunning(raw: ColumnValue, columns: Columns, options: ReadOptions): boolean | null {
  const hertz = readCompressor(raw, columns, options);
  // The speed is read less often than the power, so it can date from before the unit was switched off.
  return hertz === null ? null : hertz > 0 && columns.Pow !== 0;
}

export const readHumidity = (raw: ColumnValue | undefined): number | null => (within(raw, 1, 100) ? raw : null);

export function readTargetHumidity(raw: ColumnValue | undefined): number | null {
  const percent = DWET.basePercent + DWET.stepPercent * Number(raw);
  return within(percent, PROPERTY.targetHumidity.min, PROPERTY.targetHumidity.max) ? percent : null;
}

const SPECIAL_READERS: Partial<Record<keyof GreeState, Reader>> = {
  temperature: (raw, columns, options) => readSetpoint(raw, columns, options)?.c ?? null,
  temperatureF: (raw, columns, options) => readSetpoint(raw, columns, options)?.f ?? null,
  outdoorTemperature: readOffsetSensor,
  indoorTemperature: readOffsetSensor,
  compressorHz: readCompressor,
  running: readRunning,
  quiet: (raw) => (typeof raw === "number" ? raw !== 0 : null),
  // The values 2 and 3 choose other sleep curves, and also mean on.
  sleep: (raw) => (within(raw, 0, 3) ? raw !== 0 : null),
  humidity: readHumidity,
  targetHumidity: readTargetHumidity,
};

function plainReader({ type, options = [] }: GreeProperty): Reader {
  switch (type) {
    case "boolean":
      return (raw) => (raw === 0 || raw === 1 ? raw === 1 : null);
    case "enum":
      return (raw) => (typeof raw === "number" ? (options[raw] ?? null) : null);
    case "number":
      return (raw) => (typeof raw === "number" ? raw : null);
    case "text":
      // A unit that lacks the column may answer 0.
      return (raw) => (typeof raw === "string" && raw !== "" ? raw : null);
  }
}

const READERS = GREE_PROPERTIES.map((property) => ({
  name: property.name,
  column: property.column,
  read: SPECIAL_READERS[property.name] ?? plainReader(property),
}));

const BLANK_STATE_JSON = JSON.stringify(Object.fromEntries(READERS.map(({ name }) => [name, null])));

/** What the columns mean on an air conditioner. Never throws. */
export function columnsToState(columns: Columns, options: ReadOptions = {}): GreeState {
  // Parsing makes the object at its full size at once. Adding names one by one leaves several times as much garbage.
  const state = JSON.parse(BLANK_STATE_JSON) as Record<string, Value>;
  for (const { name, column, read } of READERS) {
    const raw = columns[column];
    if (name === "currentTemperature") state[name] = readRoom(columns, options);
    else if (raw !== undefined) state[name] = read(raw, columns, options);
  }
  return state as GreeState;
}
