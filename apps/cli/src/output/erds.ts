import { toHex } from "@hvac/core";
import { formatErd } from "@hvac/gea2-framing";
import type { ErdMeaning } from "@hvac/hub";
import type { ErdEntry } from "../access/handle.js";
import type { CommonFlags } from "../context.js";
import { print, printable, printJson, styled, table } from "./text.js";

const MAX_SHOWN_BYTES = 16;

export function formatMeaning({ name, fields }: ErdMeaning): string {
  const values = Object.entries(fields).map(([field, value]) => `${field}=${String(value ?? "unknown")}`);
  return [name === null ? "" : styled("cyan", `${printable(name)}:`), printable(values.join(", "))].join(" ").trim();
}

/** In a long list, long values are cut so that the columns stay readable; JSON always has all. */
export function printErds(entries: readonly ErdEntry[], { json }: CommonFlags): void {
  const rows = entries.toSorted((a, b) => a.erd - b.erd);
  if (json) {
    for (const row of rows) printJson({ ...row, erd: formatErd(row.erd), data: toHex(row.data) });
    return;
  }
  const hex = (data: Uint8Array): string =>
    rows.length > 1 && data.length > MAX_SHOWN_BYTES ? `${toHex(data.subarray(0, MAX_SHOWN_BYTES - 1))}…` : toHex(data);
  if (rows.length > 0) print(table(rows.map((row) => [formatErd(row.erd), hex(row.data), formatMeaning(row)])));
}
