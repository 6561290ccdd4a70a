import type { Value } from "@hvac/core";
import type { Columns } from "../protocol/columns.js";
import type { Field } from "./types.js";

type Extra = Partial<Omit<Field, "name" | "label" | "columns">>;

/** A column's value if it is a whole number. Some units give arrays or text in its place. */
export function wholeOf(columns: Columns, column: string): number | null {
  const raw = columns[column];
  return typeof raw === "number" && Number.isInteger(raw) ? raw : null;
}

/** A switch that is 0 or 1. */
export function flag(name: string, label: string, column: string, extra?: Extra): Field {
  const read = (columns: Columns): Value => [false, true][wholeOf(columns, column) ?? -1] ?? null;
  return { name, label, type: "boolean", columns: [column], read, write: (on) => ({ [column]: on ? 1 : 0 }), ...extra };
}

/** A choice, with the number that stands for each option. */
export function choice(
  name: string,
  label: string,
  column: string,
  codes: Record<string, number>,
  extra?: Extra,
): Field {
  const options = Object.keys(codes);
  return {
    name,
    label,
    type: "enum",
    options,
    columns: [column],
    read: (columns) => options.find((option) => codes[option] === columns[column]) ?? null,
    write: (option) => ({ [column]: Number(codes[String(option)]) }),
    ...extra,
  };
}

/** A whole number that is stored as it is. */
export function whole(name: string, label: string, column: string, extra?: Extra): Field {
  const read = (columns: Columns): Value => wholeOf(columns, column);
  return { name, label, type: "number", columns: [column], read, write: (to) => ({ [column]: Number(to) }), ...extra };
}

export const readOnly = (field: Field): Field => ({ ...field, write: undefined });

export const POWER = flag("power", "Power", "Pow", { role: "power" });

/** 0 means none. No list of codes is known. */
export const FAULT = readOnly(whole("fault", "Fault", "AllErr", { category: "diagnostic" }));

export const columnsOf = (fields: readonly Field[]): string[] => [...new Set(fields.flatMap(({ columns }) => columns))];
