import { InputError, matchName, quote, toError } from "@hvac/core";
import { parseScheduleDays, WEEKDAYS, type Schedule } from "@hvac/hub";
import { parse } from "csv-parse/sync";
import { parseDay, parseHour } from "./schedule-edits.js";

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

function readRows(text: string): string[][] {
  const header = /^.*hour.*speed.*$|^.*speed.*hour.*$/im.exec(text);
  if (!header) throw new InputError("It is neither JSON, nor CSV with the header hour,speed,preheatC.");
  const delimiter = [";", "\t", "|"].find((mark) => header[0].includes(mark)) ?? ",";
  const options = {
    delimiter,
    trim: true,
    relax_column_count: true,
    relax_quotes: true,
    comment: "#",
    comment_no_infix: true,
  };
  // A spreadsheet may put a title above the header and empty rows anywhere.
  return parse(text.slice(header.index), options).filter((row) => row.some((cell) => cell !== ""));
}

function fromCsv(text: string): unknown[][] {
  const [header = [], ...rows] = readRows(text);
  const column = (...names: string[]): number =>
    header.findIndex((cell) => matchName(cell.replace(/[(°)]/g, ""), names));
  const at = {
    day: column("day"),
    hour: column("hour"),
    speed: column("speed"),
    preheat: column("preheatC", "preheat"),
  };
  const stray = header.find((cell, index) => cell !== "" && !Object.values(at).includes(index));
  // If every expected column is there, an extra one is a remark and is ignored. Otherwise it may be a misspelling.
  if (stray !== undefined && Math.min(at.hour, at.speed, at.preheat) < 0)
    throw new InputError(`Unknown column ${quote(stray)}. Allowed: day, hour, speed, preheatC.`);
  const days = Array.from({ length: at.day < 0 ? 1 : WEEKDAYS.length }, (): unknown[] => []);
  for (const row of rows) {
    const slots = days[at.day < 0 ? 0 : parseDay(row[at.day] ?? "")] ?? [];
    const hour = parseHour(row[at.hour] ?? "", 23);
    if (slots[hour]) throw new InputError(`Hour ${hour} is given twice.`);
    if (row.slice(header.length).some((cell) => cell !== ""))
      throw new InputError(`Hour ${hour} has more cells than the header.`);
    const speed = row[at.speed] ?? "";
    slots[hour] = { speed: matchName(speed, [UNKNOWN_SPEED]) ? null : speed, preheatC: row[at.preheat] || null };
  }
  return days;
}

/** Reads CSV or JSON, told apart by content, and checks all of it. */
export function parseScheduleFile(text: string, path: string): Schedule["days"] {
  try {
    return parseScheduleDays(/^\s*\{/.test(text) ? (JSON.parse(text) as { days?: unknown }).days : fromCsv(text));
  } catch (thrown) {
    throw new InputError(`${path}: ${toError(thrown).message}`);
  }
}
