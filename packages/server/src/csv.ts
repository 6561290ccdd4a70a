import type { HistoryResult, Value } from "@hvac/hub";

function cell(value: Value | undefined): string {
  if (typeof value !== "string") return String(value ?? "");
  // A spreadsheet runs text that starts like a formula, even in quotes.
  const text = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180: a column for the time in UTC and one for each property. Unknown values are empty. */
export function historyCsv({ times, series }: HistoryResult): string {
  const columns = Object.values(series);
  const rows = times.map((atMs, index) => [new Date(atMs).toISOString(), ...columns.map((values) => values[index])]);
  return [["time", ...Object.keys(series)], ...rows].map((row) => `${row.map(cell).join(",")}\r\n`).join("");
}
