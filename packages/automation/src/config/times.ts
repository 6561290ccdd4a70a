import { InputError, quote } from "@hvac/core";

export const MINUTES_A_DAY = 1440;

export const DAY_NAMES = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
export const MONTH_NAMES = [
  ...["january", "february", "march", "april", "may", "june"],
  ...["july", "august", "september", "october", "november", "december"],
];

const MAX_LENGTH = 200;
const TIME = /^(\d{1,2})(?: ?[:.,h] ?([0-5]\d)(?::00)?)? ?(?:h|([ap])\.? ?(?:m\.?)?)?$/;
const NAMED_TIMES = new Map([
  ["midnight", 0],
  ["noon", 720],
  ["midday", 720],
]);

/** In lower case, with plain spaces, and with "-" for every way to write a range. Empty for what is not short text. */
export function tidy(typed: unknown): string {
  const text = typeof typed === "string" || typeof typed === "number" ? String(typed) : "";
  return (text.length > MAX_LENGTH ? "" : text)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .trim()
    .replace(/ ?([\p{Pd}\u2212]|\.\.) ?| (to|through|thru) /gu, "-");
}

/** Minutes since midnight, or `undefined` if `text`, which is tidy, is not a time. "24:00" is the end of the day. */
export function readTimeOfDay(text: string): number | undefined {
  const [, hours, minutes = 0, half] = TIME.exec(text) ?? [];
  if (hours === undefined) return NAMED_TIMES.get(text);
  const hour = Number(hours);
  if (half && (hour < 1 || hour > 12)) return undefined;
  const minute = (half ? (hour % 12) + (half === "p" ? 12 : 0) : hour) * 60 + Number(minutes);
  return minute <= MINUTES_A_DAY ? minute : undefined;
}

/** Reads a time such as `6:30`, `06.30`, `6h30` or `10 pm`, and gives minutes since midnight. Throws an `InputError`. */
export function parseTimeOfDay(typed: unknown): number {
  const text = tidy(typed);
  const minute = readTimeOfDay(text);
  if (minute === MINUTES_A_DAY) throw new InputError("A day ends at 23:59. For 24:00, write 00:00 on the next day.");
  if (minute !== undefined) return minute;
  if (/^\d{1,2}[.,:]\d$/.test(text))
    throw new InputError(`The time ${quote(typed)} is unclear. Give the minutes in two digits, like 6:05 or 6:30.`);
  throw new InputError(`${quote(typed)} is not a time of day. Write it like 6:30, 22:00 or 10 pm.`);
}

/** Such as `06:30`. */
export const formatTimeOfDay = (minute: number): string =>
  [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, "0")).join(":");

/** Reads a span such as `22:00-06:00`, which may cross midnight. One that ends at midnight ends at minute 1440. */
export function parseHours(typed: unknown): { fromMinute: number; toMinute: number } {
  const ends = tidy(typed).split("-");
  const [fromMinute, end] = ends.map(readTimeOfDay);
  if (ends.length !== 2 || fromMinute === undefined || end === undefined || fromMinute === MINUTES_A_DAY)
    throw new InputError(`${quote(typed)} is not a span of hours. Write it like 22:00-06:00.`);
  // "1-5 pm" most likely starts at 13:00, but "9-5 pm" at 09:00.
  const [hasHalfFirst, hasHalfLast] = ends.map((text) => /\d ?[ap]/.test(text));
  if (hasHalfLast && !hasHalfFirst && fromMinute >= 60 && fromMinute < 780 && /^[1-9]/.test(ends[0] ?? ""))
    throw new InputError(`${quote(typed)} is unclear. Put am or pm after both times.`);
  const toMinute = end === 0 ? MINUTES_A_DAY : end;
  if (fromMinute === toMinute) throw new InputError(`${quote(typed)} has no length. A whole day is 00:00-24:00.`);
  return { fromMinute, toMinute };
}

/** The position of the one name that `word` spells or starts, as "tues" and "tuesdays" do for Tuesday. */
export function positionOf(word: string, names: readonly string[]): number | undefined {
  const stem = word.replace(/\.$/, "").replace(/(?<=...)s$/, "");
  const matching = stem.length < 2 ? [] : names.filter((name) => name.startsWith(stem));
  return matching.length === 1 ? names.indexOf(matching[0] ?? "") : undefined;
}

interface Cycle {
  readonly what: string;
  readonly example: string;
  readonly size: number;
  /** Rewrites words for several members, such as "weekends", as ranges. */
  expand(text: string): string;
  read(word: string): number | undefined;
}

/** Reads a list of names and ranges, as text or as an array. A range may wrap round, as "fri-mon" does. */
function parseCycle(typed: unknown, cycle: Cycle): number[] {
  const advice = `Write them like ${cycle.example}.`;
  const positions = new Set<number>();
  for (const item of Array.isArray(typed) ? (typed as unknown[]) : [typed]) {
    const words = cycle.expand(tidy(item)).split(/[ ,;/&+]+/);
    for (const word of words.filter((word) => word !== "and" && (word !== "" || words.length === 1))) {
      const ends = word.split("-").map((end) => cycle.read(end));
      const [first, last] = [ends[0], ends.at(-1)];
      if (first === undefined || last === undefined || ends.length > 2)
        throw new InputError(`Unknown ${cycle.what} ${quote(word || item)}. ${advice}`);
      const count = ((last - first + cycle.size) % cycle.size) + 1;
      for (let step = 0; step < count; step++) positions.add((first + step) % cycle.size);
    }
  }
  if (positions.size === 0) throw new InputError(`Name at least one ${cycle.what}. ${advice}`);
  return [...positions].sort((a, b) => a - b);
}

/** Reads days such as `Mon-Fri`, `weekends` or `["sat", "sun"]`. 0 is Monday and 6 is Sunday. Throws an `InputError`. */
export function parseDays(typed: unknown): number[] {
  return parseCycle(typed, {
    what: "day",
    example: "mon-fri, weekends, daily or sat, sun",
    size: 7,
    expand: (text) =>
      text
        .replace(/\b(daily|every[ -]?day|all days|all week|all)\b/g, "mon-sun")
        .replace(/\b(week|work|working)[ -]?days?\b/g, "mon-fri")
        .replace(/\bweek[ -]?ends?\b/g, "sat-sun")
        .replace(/^(every|on) /, ""),
    read: (word) => positionOf(word, DAY_NAMES),
  });
}

/** Such as `["mon", "tue"]`. */
export const shortDayNames = (days: readonly number[]): string[] =>
  days.map((day) => DAY_NAMES[day]?.slice(0, 3) ?? "");

/** Reads months such as `Nov-Mar`, `jun, jul` or `6-8`. 1 is January. Throws an `InputError`. */
export function parseMonths(typed: unknown): number[] {
  const positions = parseCycle(typed, {
    what: "month",
    example: "nov-mar or jun, jul",
    size: 12,
    expand: (text) => text,
    read: (word) => (/^(0?[1-9]|1[0-2])$/.test(word) ? Number(word) - 1 : positionOf(word, MONTH_NAMES)),
  });
  return positions.map((position) => position + 1);
}

/** Reads a date such as `2027-01-05`, and gives its start as a local time. Throws an `InputError`. */
export function parseDate(typed: unknown): number {
  const [, year, month = "", day = ""] = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(tidy(typed)) ?? [];
  if (year === undefined) throw new InputError(`${quote(typed)} is not a date. Write the year first, like 2027-01-05.`);
  const date = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const startMs = Date.parse(date);
  if (Number.isNaN(startMs) || !new Date(startMs).toISOString().startsWith(date))
    throw new InputError(`There is no date ${date}. The order is year, month, day.`);
  return startMs;
}
