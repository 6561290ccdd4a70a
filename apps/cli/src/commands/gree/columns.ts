import { InputError, matchName, quote } from "@hvac/core";
import { GREE_PROPERTIES } from "@hvac/gree";
import type { ColumnAccess } from "@hvac/hub";
import { required, withDevice } from "../../access/with-device.js";
import type { CommonFlags } from "../../context.js";
import { parsePairs } from "../../input.js";
import { withSpinner } from "../../output/spinner.js";
import { print, printable, printJson, styled, table } from "../../output/text.js";

type Values = Record<string, number | string>;

const KNOWN_COLUMNS = [...new Set(GREE_PROPERTIES.map(({ column }) => column))];

// Any name may be a real column, so an unknown one is sent as typed.
const spell = (typed: string): string => matchName(typed, KNOWN_COLUMNS) ?? typed;

function withColumns(
  url: string,
  flags: CommonFlags,
  names: string[],
  work: (columns: ColumnAccess) => Promise<Values>,
): Promise<void> {
  return withDevice(url, flags, async ({ columns }) => {
    const values = await withSpinner("Waiting for the unit", () => work(required(columns, "columns", "a GREE unit")));
    if (flags.json) {
      printJson(Object.fromEntries(names.map((name) => [name, values[name] ?? null])));
      return;
    }
    const cell = (value: number | string | undefined): string =>
      value === undefined ? styled("dim", "no value") : printable(String(value));
    print(table(names.map((name) => [printable(name), cell(values[name])])));
  });
}

export function getColumns(url: string, typed: string[], flags: CommonFlags): Promise<void> {
  if (typed.length > 0) return withColumns(url, flags, typed.map(spell), (columns) => columns.read(typed.map(spell)));
  const regular = KNOWN_COLUMNS.filter((name) => GREE_PROPERTIES.some((row) => row.column === name && row.regular));
  return withColumns(url, flags, regular, (columns) => columns.read(regular));
}

export function setColumns(url: string, pairs: string[], flags: CommonFlags): Promise<void> {
  const values = new Map<string, number | string>();
  for (const [typed, text] of parsePairs(pairs)) {
    const name = spell(typed);
    const isInteger = /^-?\d{1,9}$/.test(text);
    const row = GREE_PROPERTIES.find(({ column }) => column === name);
    if (!isInteger && (text === "" || (row && row.type !== "text"))) {
      throw new InputError(`${name} takes a whole number, not ${quote(text)}. \`hvac set\` takes words.`);
    }
    if (values.has(name)) throw new InputError(`${name} is given twice; give it once.`);
    values.set(name, isInteger ? Number(text) : text);
  }
  const written = Object.fromEntries(values);
  return withColumns(url, flags, [...values.keys()], (columns) => columns.write(written).then(() => written));
}
