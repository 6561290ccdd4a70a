import { isUtf8 } from "node:buffer";
import { InputError, toError } from "@hvac/core";
import { parseScheduleDays, WEEKDAYS, type Schedule } from "@hvac/hub";
import { decodeText } from "@hvac/service/files";
import { daysOfTable, isHeader, readCsv } from "./schedule-table.js";
import { speedInEnglish } from "./schedule-words.js";

const UNKNOWN_SPEED = "unchanged";

export function toCsv({ kind, days }: Schedule): string {
  const rows = days.flatMap((slots, day) =>
    slots.map(({ speed, preheatC }, hour) => [WEEKDAYS[day], hour, speed ?? UNKNOWN_SPEED, preheatC ?? ""]),
  );
  const lines = [["day", "hour", "speed", "preheatC"], ...rows].map((row) =>
    row.slice(kind === "daily" ? 1 : 0).join(","),
  );
  return `${lines.join("\n")}\n`;
}

/**
 * The text of a schedule file. What is neither UTF-8 nor UTF-16 is taken for Windows-1252, as Excel saves it. That is
 * safe here: every word that counts comes from a short list, so a wrong code page cannot give another schedule.
 */
export function decodeScheduleFile(bytes: Buffer, path: string): string {
  if (isUtf8(bytes) || bytes.includes(0)) return decodeText(bytes, path);
  // Windows-1252 differs from Latin-1 only in punctuation, of which the dashes matter.
  return bytes
    .toString("latin1")
    .replace(/[\x96\x97]/g, "-")
    .replace(/\r\n?/g, "\n");
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const cellOf = (value: unknown): string =>
  typeof value === "string" ? value : value === undefined || value === null ? "" : JSON.stringify(value);

const translated = (slot: unknown): unknown =>
  isObject(slot) && typeof slot.speed === "string" ? { ...slot, speed: speedInEnglish(slot.speed) } : slot;

/** Takes `{ days }`, a list of days, the list of one day's hours, or a list of rows that each name their hour. */
function fromJson(json: unknown): unknown {
  const list = isObject(json) ? json.days : json;
  if (!Array.isArray(list)) return list;
  if (!list.every(isObject)) return list.map((day: unknown) => (Array.isArray(day) ? day.map(translated) : day));
  const header = [...new Set(list.flatMap((row) => Object.keys(row)))];
  if (!isHeader(header)) return [list.map(translated)];
  const rows = list.map((row, index) => ({
    place: `Entry ${index + 1}`,
    cells: header.map((name) => (name === "speed" && row[name] === null ? UNKNOWN_SPEED : cellOf(row[name]))),
  }));
  return daysOfTable({ header, mayHaveRemarks: false, rows });
}

/** Reads CSV or JSON, told apart by content, and checks all of it. */
export function parseScheduleFile(text: string, path: string): Schedule["days"] {
  try {
    const isJson = /^\s*(\{|\[\s*[[\]{])/.test(text);
    return parseScheduleDays(isJson ? fromJson(JSON.parse(text)) : daysOfTable(readCsv(text)));
  } catch (thrown) {
    throw new InputError(`${path}: ${toError(thrown).message}`);
  }
}
