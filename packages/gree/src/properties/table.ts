import type { GreeState } from "./types.js";

/** One property, described well enough to build a control for it. */
export interface GreeProperty {
  readonly name: keyof GreeState;
  readonly label: string;
  /** The column that holds it. */
  readonly column: string;
  readonly type: "boolean" | "enum" | "number" | "text";
  /** An enum's values. Each one's index is its number on the wire. */
  readonly options?: readonly string[];
  readonly unit?: string;
  /** For the setpoint, `min` and `step` are the defaults, which a device's options can change. */
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  readonly writable: boolean;
  /**
   * Whether every poll reads it. The others get a separate request, because some units ignore one that names a column
   * they lack.
   */
  readonly regular: boolean;
}

type Row = Omit<GreeProperty, "writable" | "regular"> & { writable?: false };
type Name = keyof GreeState;

const flag = (name: Name, label: string, column: string): Row => ({ name, label, column, type: "boolean" });
const text = (name: Name, label: string, column: string): Row => ({ name, label, column, type: "text" });
const readOnly = (row: Row): Row => ({ ...row, writable: false });

function choice<Key extends Name>(name: Key, label: string, column: string, options: (GreeState[Key] & string)[]): Row {
  return { name, label, column, type: "enum", options };
}

function number(name: Name, label: string, column: string, scale?: Pick<Row, "unit" | "min" | "max" | "step">): Row {
  return { name, label, column, type: "number", ...scale };
}

const REGULAR_ROWS = [
  flag("power", "Power", "Pow"),
  choice("mode", "Mode", "Mod", ["auto", "cool", "dry", "fan", "heat"]),
  number("temperature", "Setpoint", "SetTem", { unit: "°C", min: 16, max: 30, step: 1 }),
  number("temperatureF", "Setpoint in °F", "SetTem", { unit: "°F", min: 61, max: 86, step: 1 }),
  readOnly(number("currentTemperature", "Room temperature", "TemSen", { unit: "°C" })),
  choice("fanSpeed", "Fan speed", "WdSpd", ["auto", "low", "mediumLow", "medium", "mediumHigh", "high"]),
  choice("swingHorizontal", "Horizontal swing", "SwingLfRig", [
    ...(["default", "full", "fixedLeft", "fixedMidLeft", "fixedMid", "fixedMidRight", "fixedRight"] as const),
    "fullAlt",
  ]),
  choice("swingVertical", "Vertical swing", "SwUpDn", [
    ...(["default", "full", "fixedTop", "fixedMidTop", "fixedMid", "fixedMidBottom", "fixedBottom"] as const),
    ...(["swingBottom", "swingMidBottom", "swingMid", "swingMidTop", "swingTop"] as const),
  ]),
  flag("turbo", "Turbo", "Tur"),
  flag("quiet", "Quiet", "Quiet"),
  choice("quietMode", "Quiet level", "Quiet", ["off", "mode1", "mode2", "mode3"]),
  flag("health", "Health (ioniser)", "Health"),
  flag("blow", "X-Fan", "Blo"),
  flag("powerSave", "Power saving", "SvSt"),
  flag("sleep", "Sleep", "SwhSlp"),
  flag("lights", "Display lights", "Lig"),
  choice("air", "Fresh air", "Air", ["off", "inside", "outside", "mode3"]),
  flag("safetyHeating", "8 °C heating", "StHt"),
  choice("displayUnit", "Display unit", "TemUn", ["celsius", "fahrenheit"]),
];

const OPTIONAL_ROWS = [
  readOnly(number("outdoorTemperature", "Outdoor temperature", "OutEnvTem", { unit: "°C" })),
  readOnly(number("humidity", "Humidity", "DwatSen", { unit: "%" })),
  number("targetHumidity", "Target humidity", "Dwet", { unit: "%", min: 30, max: 80, step: 5 }),
  number("dehumidifierMode", "Dehumidifier mode", "Dmod", { min: 0, max: 15, step: 1 }),
  readOnly(flag("tankFull", "Tank full", "DwatFul")),
  readOnly(flag("cleanFilter", "Filter needs cleaning", "Dfltr")),
  flag("draughtGuard", "Draught guard", "AntiDirectBlow"),
  flag("lightSensor", "Light sensor", "LigSen"),
  readOnly(number("fault", "Fault", "AllErr")),
  readOnly(number("faultDisplay", "Displayed fault", "FaultDisplay")),
  readOnly(flag("halfDegreeSupport", "Takes half degrees", "HalfTemEn")),
  readOnly(number("indoorTemperature", "Second room sensor", "InTem", { unit: "°C" })),
  readOnly(number("environmentSensor", "Environment sensor (raw)", "EnvTem")),
  readOnly(text("firmware", "Firmware", "hid")),
  text("clock", "Clock", "time"),
  readOnly(number("heatCoolType", "Heat/cool type (raw)", "HeatCoolType")),
  readOnly(number("compressorHz", "Compressor speed", "CompressorFqy", { unit: "Hz" })),
  readOnly(flag("running", "Compressor running", "CompressorFqy")),
];

/** Every property of an air conditioner. */
export const GREE_PROPERTIES: readonly GreeProperty[] = [
  ...REGULAR_ROWS.map((row) => ({ writable: true, ...row, regular: true })),
  ...OPTIONAL_ROWS.map((row) => ({ writable: true, ...row, regular: false })),
];

export const PROPERTY = Object.fromEntries(GREE_PROPERTIES.map((property) => [property.name, property])) as Readonly<
  Record<Name, GreeProperty>
>;

const columnsOf = (rows: Row[]): string[] => [...new Set(rows.map(({ column }) => column))];

/** The 19 columns of the regular poll. The last two are parts of the setpoint and of sleep. */
export const REGULAR_COLUMNS: readonly string[] = [...columnsOf(REGULAR_ROWS), "TemRec", "SlpMod"];

/**
 * The columns that only some units have. They get one separate request, since asking for them can silence a unit (G10).
 */
export const OPTIONAL_COLUMNS: readonly string[] = [...columnsOf(OPTIONAL_ROWS), "SetDeciTem"];

/**
 * The flags that stop the beep for one command. Firmware obeys one or the other (G16), so both are sent. Neither is
 * stored, so they cannot be read back.
 */
export const NO_BEEP = { Buzzer_ON_OFF: 1, BuzzerCtrl: 0 } as const;

/** `Dwet` counts steps of 5 % from 15 %. */
export const DWET = { basePercent: 15, stepPercent: 5 } as const;
