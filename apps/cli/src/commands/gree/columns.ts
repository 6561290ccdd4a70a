import { InputError, matchName, quote } from "@hvac/core";
import { GREE_PROPERTIES } from "@hvac/gree";
import type { ColumnAccess } from "@hvac/hub";
import type { DeviceHandle } from "../../access/handle.js";
import { pathOf } from "../../access/through-hub.js";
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
  namesFor: (device: DeviceHandle) => string[] | Promise<string[]>,
  work: (columns: ColumnAccess, names: string[]) => Promise<Values>,
): Promise<void> {
  return withDevice(url, flags, async (device) => {
    const columns = required(device.columns, "columns", "a GREE unit");
    const names = await namesFor(device);
    const values = await withSpinner("Waiting for the unit", () => work(columns, names));
    if (flags.json) {
      printJson(Object.fromEntries(names.map((name) => [name, values[name] ?? null])));
      return;
    }
    const cell = (value: number | string | undefined): string =>
      value === undefined ? styled("dim", "no value") : printable(String(value));
    print(table(names.map((name) => [printable(name), cell(values[name])])));
  });
}

/** The columns of this product. Asking it for another product's gives zeros, and can upset some firmware. */
async function usualColumns(device: DeviceHandle): Promise<string[]> {
  const { id, info } = await device.read();
  if (info.model === "Air conditioner") {
    return KNOWN_COLUMNS.filter((name) => GREE_PROPERTIES.some((row) => row.column === name && row.regular));
  }
  if (device.columns?.regularNames) return [...device.columns.regularNames];
  // A running hub tells a device's columns only in its report.
  const report = await device.hub?.request<{ columns?: Values }>("GET", `${pathOf(id)}/diagnostics`);
  return Object.keys(report?.columns ?? { Pow: 0 });
}

export function getColumns(url: string, typed: string[], flags: CommonFlags): Promise<void> {
  const namesFor = (device: DeviceHandle): string[] | Promise<string[]> =>
    typed.length > 0 ? typed.map(spell) : usualColumns(device);
  return withColumns(url, flags, namesFor, (columns, names) => columns.read(names));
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
  return withColumns(
    url,
    flags,
    () => [...values.keys()],
    (columns) => columns.write(written).then(() => written),
  );
}
