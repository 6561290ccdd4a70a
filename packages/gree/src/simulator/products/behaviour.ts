import type { Clock } from "@hvac/core";
import type { Columns, ColumnValue } from "../../protocol/index.js";
import type { GreeQuirks } from "../quirks.js";

/** What a behaviour can see of its unit. */
export interface UnitContext {
  readonly clock: Clock;
  readonly quirks: GreeQuirks;
  readonly stored: ReadonlyMap<string, ColumnValue>;
  /** Whether its sensors keep the values that they were given, as those of a recorded unit must. */
  readonly fixedSensors: boolean;
}

/** How a product differs from a plain store of columns. */
export interface Behaviour {
  /** Columns that it has without storing them. `measure` gives their values. */
  readonly computed?: readonly string[];
  /** What it stores of a command. It is asked before anything changes. */
  accept(command: Columns): Columns;
  /** Called after these columns were stored or removed. */
  changed?(names: readonly string[]): void;
  /** The value of a column that is calculated when it is read. */
  measure?(name: string): ColumnValue | undefined;
  /** The columns of a command that the quirk `takesBack` undoes. */
  takesBack?(applied: Columns): readonly string[];
  /** Whether a setting keeps the beeper silent. */
  isMuted?(): boolean;
}

/** The part of a command that `allows` lets through. */
export function only(command: Columns, allows: (name: string, value: ColumnValue) => boolean): Columns {
  return Object.fromEntries(Object.entries(command).filter(([name, value]) => allows(name, value)));
}

export const isWithin = (value: ColumnValue, lowest: number, highest: number): boolean =>
  typeof value === "number" && value >= lowest && value <= highest;

/** Columns that start at 0, from their names with spaces between. */
export const zeros = (names: string): Columns => Object.fromEntries(names.split(" ").map((name) => [name, 0]));
