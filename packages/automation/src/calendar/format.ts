import { InputError, quote } from "@hvac/core";
import { readDuration } from "../config/durations.js";
import { DAY_NAMES, formatTimeOfDay, MONTH_NAMES, parseDate, positionOf, readTimeOfDay } from "../config/times.js";
import { tidy } from "../config/times.js";
import { DAY_MS, MINUTE_MS, startOfDay, toInstantMs, toLocalMs, weekdayOf } from "./zone.js";

/** Beyond this, a date with no year could be taken for another year's. */
const MAX_DAYS_WITHOUT_YEAR = 300;

const abbreviate = (name = ""): string => name.charAt(0).toUpperCase() + name.slice(1, 3);

/** An instant as briefly as is clear at `nowMs`: "22:00" today, "Mon 06:30" in the coming week, else "5 Jan 18:00". */
export function formatMoment(atMs: number, nowMs: number, timeZone?: string): string {
  const localMs = toLocalMs(atMs, timeZone);
  const time = formatTimeOfDay(Math.floor((localMs - startOfDay(localMs)) / MINUTE_MS));
  const daysAhead = (startOfDay(localMs) - startOfDay(toLocalMs(nowMs, timeZone))) / DAY_MS;
  if (daysAhead === 0) return time;
  if (daysAhead > 0 && daysAhead < 7) return `${abbreviate(DAY_NAMES[weekdayOf(localMs)])} ${time}`;
  const date = new Date(localMs);
  const year = Math.abs(daysAhead) > MAX_DAYS_WITHOUT_YEAR ? ` ${date.getUTCFullYear()}` : "";
  return `${date.getUTCDate()} ${abbreviate(MONTH_NAMES[date.getUTCMonth()])}${year} ${time}`;
}

/** The local days that `text` may mean, the earliest first. Empty if it names no day. */
function daysMeant(text: string, todayMs: number): number[] {
  if (text === "") return [todayMs, todayMs + DAY_MS];
  if (text === "today") return [todayMs];
  if (text === "tomorrow") return [todayMs + DAY_MS];
  if (/^\d+[-/.]\d+[-/.]\d+$/.test(text)) return [parseDate(text)];
  const weekday = positionOf(text, DAY_NAMES);
  if (weekday !== undefined) {
    const firstMs = todayMs + ((weekday - weekdayOf(todayMs) + 7) % 7) * DAY_MS;
    return [firstMs, firstMs + 7 * DAY_MS];
  }
  const dayFirst = text.replace(/^([a-z.]+) (\d\w*)/, "$2 $1");
  const [, day, name = "", year] = /^(\d{1,2})(?:st|nd|rd|th|\.)? ([a-z.]+)(?: (\d{4}))?$/.exec(dayFirst) ?? [];
  const month = positionOf(name, MONTH_NAMES);
  if (day === undefined || month === undefined) return [];
  if (year !== undefined) return [parseDate(`${year}-${month + 1}-${day}`)];
  const thisYear = new Date(todayMs).getUTCFullYear();
  return [thisYear, thisYear + 1]
    .map((candidate) => Date.UTC(candidate, month, Number(day)))
    .filter((dayMs) => new Date(dayMs).getUTCMonth() === month);
}

function readInstant(text: string): number | undefined {
  const [, date, time, offset] = /^(\d{4}-\d\d-\d\d)[t ](\d\d:\d\d(?::[\d.]+)?) ?(z|[+-]\d\d:?\d\d)$/.exec(text) ?? [];
  if (date === undefined) return undefined;
  // `Date.parse` would take 30 February for a day in March.
  parseDate(date);
  const atMs = Date.parse(`${date}T${time ?? ""}${offset ?? ""}`.toUpperCase());
  return Number.isNaN(atMs) ? undefined : atMs;
}

/**
 * Reads a moment as people type it, and gives Unix milliseconds: "2027-01-05 18:00", ISO 8601, "sunday 6pm", "5 Jan",
 * or a length of time from now such as "3d". A day with no time means its start, and one that comes round again
 * means the next such. Throws an `InputError`.
 */
export function parseMoment(typed: string, timeZone: string | undefined, nowMs: number): number {
  const text = tidy(typed);
  if (text === "now") return nowMs;
  if (/^\d{1,2} ?h ?\d\d$/.test(text))
    throw new InputError(`${quote(typed)} is unclear. Write a time like 6:30, or a length of time like 6h30m.`);
  const lengthMs = readDuration(text.replace(/^(in |\+)/, ""));
  const instantMs = lengthMs === undefined ? readInstant(text) : nowMs + lengthMs;
  if (instantMs !== undefined) return instantMs;

  const todayMs = startOfDay(toLocalMs(nowMs, timeZone));
  const words = text.replace(/(?<=\d)t(?=\d)/, " ").split(/,? (?:at )?/);
  // The day comes first and the time last, and either may be left out. A bare number is neither.
  for (let count = /^\d*$/.test(text) ? -1 : words.length; count >= 0; count--) {
    const time = words.slice(count).join(" ");
    const [, clock = time, seconds = 0] = /^(\d\d:\d\d):([0-5]\d(?:\.\d+)?)$/.exec(time) ?? [];
    const minute = time === "" ? 0 : readTimeOfDay(clock);
    if (minute === undefined) continue;
    const instants = daysMeant(words.slice(0, count).join(" "), todayMs).map(
      (dayMs) => toInstantMs(dayMs + minute * MINUTE_MS, timeZone) + Math.round(Number(seconds) * 1000),
    );
    const atMs = instants.find((candidateMs) => candidateMs > nowMs) ?? instants.at(-1);
    if (atMs !== undefined) return atMs;
  }
  throw new InputError(`${quote(typed)} is not a date or time. Write it like 2027-01-05 18:00, sunday 6pm or 3d.`);
}
