import { InputError } from "@hvac/core";
import type { Columns, ColumnValue, Command } from "../protocol/columns.js";
import { DWET, GREE_PROPERTIES, NO_BEEP, OPTIONAL_COLUMNS, REGULAR_COLUMNS, type GreeProperty } from "./table.js";
import { encodeFahrenheit } from "./temperature.js";
import type { GreeChanges } from "./types.js";

// `quiet: true` writes level 2, because some units ignore level 1 (G14).
const QUIET_ON = 2;

// Commercial units are reported to need the mode first and the power last.
const FIRST = ["Mod", "TemUn", "TemRec", "SetTem"];
const LAST = ["Pow", ...Object.keys(NO_BEEP)];
const MIDDLE = [...REGULAR_COLUMNS, ...OPTIONAL_COLUMNS, "Add0.5"].filter(
  (column) => !FIRST.includes(column) && !LAST.includes(column),
);

function toRaw({ name, options }: GreeProperty, value: boolean | number | string): ColumnValue {
  if (typeof value === "boolean") return value && name === "quiet" ? QUIET_ON : Number(value);
  if (typeof value === "string") return options ? options.indexOf(value) : value;
  if (name === "temperature") return Math.floor(value);
  if (name === "temperatureF") return encodeFahrenheit(value).SetTem;
  return name === "targetHumidity" ? (value - DWET.basePercent) / DWET.stepPercent : value;
}

function setpointCompanions(changes: GreeChanges, temUn: ColumnValue | undefined): Columns {
  const { temperature, temperatureF } = changes;
  if (temperatureF !== undefined) return { TemUn: 1, TemRec: encodeFahrenheit(temperatureF).TemRec };
  if (temperature === undefined) return {};
  const TemRec = Number.isInteger(temperature) ? 0 : 1;
  if (TemRec && temUn === 1) {
    throw new InputError('Half degrees need the display in °C; set displayUnit to "celsius" too, or use temperatureF.');
  }
  return temUn === undefined ? { TemRec } : { TemUn: temUn, TemRec };
}

/**
 * The columns to write for changes that `parseChanges` gave. They include companions: related columns that must be sent
 * too, such as `TemRec` with a setpoint. `lastRead` is what the unit last reported, plus any writes still waiting; a
 * companion that it lacks is left out. Two results can be merged by spreading the newer over the older. Throws an
 * `InputError` for half a degree on a °F display.
 */
export function changesToColumns(changes: GreeChanges, lastRead?: Columns): Columns {
  const columns: Record<string, ColumnValue> = {};
  for (const property of GREE_PROPERTIES) {
    const value = changes[property.name as keyof GreeChanges];
    if (value !== undefined) columns[property.column] = toRaw(property, value);
  }

  const companions = { ...setpointCompanions(changes, columns.TemUn ?? lastRead?.TemUn) };
  if (columns.SwhSlp !== undefined) companions.SlpMod = columns.SwhSlp;
  if (columns.WdSpd !== undefined || columns.Quiet) companions.Tur = 0;
  if (columns.WdSpd !== undefined || columns.Tur) companions.Quiet = 0;
  for (const [column, value] of Object.entries(companions)) {
    if (!lastRead || lastRead[column] !== undefined) columns[column] ??= value;
  }

  if (columns.SetTem !== undefined && lastRead?.HalfTemEn === 1) {
    const celsius = changes.temperature ?? Number(columns.SetTem);
    columns.SetDeciTem = Math.round(celsius * 10);
    columns["Add0.5"] = Number.isInteger(celsius) ? 0 : 1;
  }
  return columns;
}

function rank(column: string): number {
  if (FIRST.includes(column)) return FIRST.indexOf(column) - FIRST.length;
  if (LAST.includes(column)) return MIDDLE.length + 1 + LAST.indexOf(column);
  return MIDDLE.includes(column) ? MIDDLE.indexOf(column) : MIDDLE.length;
}

/** Puts columns in the order that units want. `silent` adds the no-beep flags. */
export function toCommand(columns: Columns, { silent = false }: { silent?: boolean } = {}): Command {
  const entries = Object.entries(silent ? { ...columns, ...NO_BEEP } : columns).sort(([a], [b]) => rank(a) - rank(b));
  return { opt: entries.map(([column]) => column), p: entries.map(([, value]) => value) };
}
