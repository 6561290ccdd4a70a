import { InputError, quote, type State } from "@hvac/core";
import { writeProfile, type Profile } from "../../profiles/index.js";
import {
  changesToColumns,
  columnsToState,
  GREE_PROPERTIES,
  NO_BEEP,
  type GreeChanges,
  type GreeState,
  type ReadOptions,
} from "../../properties/index.js";
import type { Columns, ColumnValue } from "../../protocol/index.js";

type Value = ColumnValue | boolean | null;

/** One thing that a read must show before a call is told that it worked. */
export interface Check {
  /** The property or column that the caller named. */
  readonly name: string;
  readonly column: string;
  readonly wanted: Value;
  /** A side effect, such as a fan speed ending turbo. A newer call may undo it without superseding this one. */
  readonly implied?: boolean;
  readonly read: (columns: Columns) => Value;
}

/** What one call sends, and how to tell that it held. */
export interface Write {
  readonly columns: Columns;
  readonly checks: readonly Check[];
}

// The unit's clock keeps running between the command and the read, so it cannot match exactly.
const CLOCK_TOLERANCE_MS = 60_000;

const timeOf = (text: Value): number => Date.parse(`${String(text).replace(" ", "T")}Z`);

export function holds({ column, wanted, read }: Check, columns: Columns): boolean {
  const actual = read(columns);
  if (column === "time" && Math.abs(timeOf(actual) - timeOf(wanted)) < CLOCK_TOLERANCE_MS) return true;
  return actual !== null && String(actual) === String(wanted);
}

/**
 * The write for a `set`. Its checks compare properties and not columns, because a unit may store `Quiet` 2 as 1, or
 * ignore one of the related columns, and still have done what was asked.
 */
export function propertyWrite(changes: GreeChanges, base: Columns, options: ReadOptions): Write {
  const columns = changesToColumns(changes, base);
  const after = columnsToState({ ...base, ...columns }, options);
  const isEnded = (name: keyof GreeState, column: string): boolean =>
    (name === "turbo" || name === "quiet") && columns[column] === 0 && !!base[column];
  const checks = GREE_PROPERTIES.filter(({ name, column }) => name in changes || isEnded(name, column)).map(
    ({ name, column }): Check => ({
      name,
      column,
      wanted: after[name],
      implied: !(name in changes),
      read: (read) => columnsToState(read, options)[name],
    }),
  );
  return { columns, checks };
}

/** The write for a `set` on a product other than an air conditioner. */
export function profileWrite(profile: Profile, changes: State, base: Columns, options: ReadOptions): Write {
  const columns = writeProfile(profile, changes, base);
  const checks = profile.fields
    .filter(({ name }) => name in changes)
    .map(({ name, columns: own, read }): Check => ({
      name,
      column: own.find((column) => column in columns) ?? name,
      wanted: read({ ...base, ...columns }, options),
      read: (reported) => read(reported, options),
    }));
  return { columns, checks };
}

/** One step of a heat pump's change of mode. */
export function settingWrite(column: "Pow" | "Mod", wanted: number): Write {
  const name = column === "Pow" ? "power" : "mode";
  return { columns: { [column]: wanted }, checks: [{ name, column, wanted, read: (read) => read[column] ?? null }] };
}

export function checkColumnNames(names: unknown): string[] {
  if (!Array.isArray(names) || names.length === 0) throw new InputError('Name at least one column, such as "Pow".');
  for (const name of names as unknown[]) {
    if (typeof name !== "string" || !/^[!-~]{1,64}$/.test(name) || name in Object.prototype) {
      throw new InputError(`${quote(name)} is not a column name, which is like "Pow" or "SetTem".`);
    }
  }
  return [...new Set(names as string[])];
}

/** The write for a `writeColumns`. Throws an `InputError` for a bad name or value. */
export function rawWrite(values: unknown): Write {
  if (typeof values !== "object" || values === null || Array.isArray(values)) {
    throw new InputError(`The columns must be an object like { Pow: 1 }, not ${quote(values)}`);
  }
  const columns: Record<string, ColumnValue> = {};
  for (const name of checkColumnNames(Object.keys(values))) {
    const value = (values as Record<string, unknown>)[name];
    if (!Number.isSafeInteger(value) && (typeof value !== "string" || value === "")) {
      throw new InputError(`The column ${name} cannot be ${quote(value)}. Allowed: a whole number or text.`);
    }
    columns[name] = value as ColumnValue;
  }
  const checks = Object.entries(columns)
    .filter(([name]) => !(name in NO_BEEP))
    .map(([name, wanted]): Check => ({ name, column: name, wanted, read: (read) => read[name] ?? null }));
  return { columns, checks };
}
