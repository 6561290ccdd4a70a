import type { State, Value } from "@hvac/core";
import { decodeFahrenheit, encodeFahrenheit, toFahrenheit } from "../properties/temperature.js";
import type { Columns } from "../protocol/columns.js";
import { choice, columnsOf, FAULT, POWER, readOnly, wholeOf } from "./fields.js";
import type { Field, Objections, Profile } from "./types.js";

// One module answers for the ducted unit and every zone, and reboots if it is asked too much.
const PACE = { minPollMs: 10_000, requestGapMs: 300 };

const MODES = { auto: 5, cool: 1, heat: 2, dry: 3, fan: 4 };
const FAN_SPEEDS = { auto: 0, low: 1, mediumLow: 2, medium: 3, mediumHigh: 4, high: 5, turbo: 6 };

const anyMode = choice("mode", "Mode", "Mod", MODES, { role: "mode" });
// Some systems report auto as 0.
const MODE: Field = {
  ...anyMode,
  read: (columns, options) => (columns.Mod === 0 ? "auto" : anyMode.read(columns, options)),
};
const DISPLAY_UNIT = readOnly(
  choice("displayUnit", "Display unit", "TemUnit", { celsius: 0, fahrenheit: 1 }, { category: "diagnostic" }),
);

function objectToFanSpeed(changes: State, columns: Columns): Objections {
  const mode = changes.mode ?? MODE.read(columns, {});
  const { fanSpeed } = changes;
  const refusals: string[] = [];
  if (fanSpeed === "turbo" && mode !== "cool" && mode !== "heat") refusals.push("Turbo works only in cool and heat.");
  else if (fanSpeed && fanSpeed !== "low" && mode === "dry") refusals.push("In dry mode the fan always runs low.");
  return { refusals, warnings: [] };
}

const DUCTED_FIELDS: readonly Field[] = [
  { ...POWER, help: "This switches every zone." },
  { ...MODE, help: "The zones keep their present setpoints in the new mode." },
  choice("fanSpeed", "Fan speed", "WdSpd", FAN_SPEEDS, { role: "fanSpeed" }),
  DISPLAY_UNIT,
  FAULT,
];

/** The indoor unit behind a zone controller. It heats or cools for all zones. */
export const DUCTED_UNIT: Profile = {
  name: "ductedUnit",
  label: "Ducted air conditioner",
  fields: DUCTED_FIELDS,
  requests: [columnsOf(DUCTED_FIELDS)],
  ...PACE,
  object: objectToFanSpeed,
};

const LOWEST_C = 16;
const HIGHEST_C = 30;
const SETPOINT_COLUMNS = ["StTem", "StFahFlg"];

/**
 * `StFahFlg` is half a degree while the panel shows °C, and picks one of two °F values while it shows °F. Only the
 * ducted unit is known to answer `TemUnit`, so a zone's client must read it there, or 70 °F is shown as 71.
 */
function readSetpoint(columns: Columns): { c: number; f: number } | null {
  const steps = wholeOf(columns, "StTem");
  if (steps === null || steps < 0 || steps > HIGHEST_C - LOWEST_C) return null;
  const SetTem = LOWEST_C + steps;
  const TemRec = columns.StFahFlg === 1 ? 1 : 0;
  if (columns.TemUnit === 1) return { c: SetTem, f: decodeFahrenheit({ SetTem, TemRec }) };
  const c = Math.min(SetTem + TemRec / 2, HIGHEST_C);
  return { c, f: toFahrenheit(c) };
}

// Both write the flag too, because the controller keeps the old one unless it is sent.
function writeCelsius(value: Value, columns: Columns): Columns {
  const celsius = Number(value);
  if (columns.TemUnit === 1 && !Number.isInteger(celsius)) return writeFahrenheit(toFahrenheit(celsius), columns);
  return { StTem: Math.floor(celsius) - LOWEST_C, StFahFlg: Number.isInteger(celsius) ? 0 : 1 };
}

function writeFahrenheit(value: Value, columns: Columns): Columns {
  const fahrenheit = Number(value);
  if (columns.TemUnit !== 1) return writeCelsius(Math.round(((fahrenheit - 32) * 5 * 2) / 9) / 2, columns);
  const { SetTem, TemRec } = encodeFahrenheit(fahrenheit);
  return { StTem: SetTem - LOWEST_C, StFahFlg: TemRec };
}

const ZONE_FIELDS: readonly Field[] = [
  { ...POWER, label: "Open", help: "Opens this zone's damper. Air flows only while the ducted unit is on." },
  {
    ...{ name: "temperature", label: "Setpoint", type: "number", role: "setpoint", columns: SETPOINT_COLUMNS },
    ...{ unit: "°C", min: LOWEST_C, max: HIGHEST_C, step: 0.5 },
    read: (columns) => readSetpoint(columns)?.c ?? null,
    write: writeCelsius,
  },
  {
    ...{ name: "temperatureF", label: "Setpoint in °F", type: "number", columns: SETPOINT_COLUMNS },
    ...{ unit: "°F", min: 61, max: 86, step: 1 },
    read: (columns) => readSetpoint(columns)?.f ?? null,
    write: writeFahrenheit,
  },
  readOnly({ ...MODE, help: "All zones share the ducted unit's mode." }),
  DISPLAY_UNIT,
];

/** One damper of a zone controller, with its setpoint. No firmware gives the zone's temperature. */
export const ZONE: Profile = {
  name: "zone",
  label: "Zone",
  fields: ZONE_FIELDS,
  requests: [columnsOf(ZONE_FIELDS)],
  ...PACE,
};
