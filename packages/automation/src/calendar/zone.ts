// A "local time" here is what a wall clock shows, counted like Unix time: in milliseconds since that clock showed
// 1970-01-01 00:00. So every local day is `DAY_MS` long, and `Date`'s UTC methods give a local time's parts.
import { readlinkSync } from "node:fs";
import { InputError, nearestName, quote } from "@hvac/core";

export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;

const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor(timeZone: string): Intl.DateTimeFormat {
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  formats.set(timeZone, format);
  return format;
}

function readLinkedZone(): string | undefined {
  try {
    return /\/zoneinfo\/(.+)/.exec(readlinkSync("/etc/localtime"))?.[1];
  } catch {
    return undefined;
  }
}

/** Node too reads the link only once. */
const linkedZone = readLinkedZone();
let usualZones: ReadonlySet<string> | undefined;

/** Whether `Date` is known to follow this zone. That saves loading `Intl`'s formats, which take 8 MB. */
function isMachineZone(name: string): boolean {
  if (name !== (process.env.TZ ?? linkedZone)) return false;
  return (usualZones ??= new Set(Intl.supportedValuesOf("timeZone"))).has(name);
}

function offsetMsAt(atMs: number, timeZone: string | undefined): number {
  if (timeZone === undefined || isMachineZone(timeZone)) return -new Date(atMs).getTimezoneOffset() * MINUTE_MS;
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(formatFor(timeZone).format(atMs)) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE_MS;
}

/** Adding 0 turns the -0 of a machine on UTC into 0. */
export const utcOffsetMinutes = (atMs: number, timeZone: string | undefined): number =>
  offsetMsAt(atMs, timeZone) / MINUTE_MS + 0;

/** The local time at an instant. With no `timeZone`, that of the machine. */
export const toLocalMs = (atMs: number, timeZone: string | undefined): number => atMs + offsetMsAt(atMs, timeZone);

/** When the clock shows a local time: the first time if it shows it twice, and at the jump if it skips it. */
export function toInstantMs(localMs: number, timeZone: string | undefined): number {
  const offsetBeforeMs = offsetMsAt(localMs - DAY_MS, timeZone);
  const offsetAfterMs = offsetMsAt(localMs + DAY_MS, timeZone);
  if (offsetBeforeMs === offsetAfterMs) return localMs - offsetBeforeMs;
  let [earlyMs, lateMs] = [localMs - offsetAfterMs, localMs - offsetBeforeMs];
  const shownAtMs = [lateMs, earlyMs].find((atMs) => toLocalMs(atMs, timeZone) === localMs);
  if (shownAtMs !== undefined) return shownAtMs;
  // The clock jumps over this time, somewhere between the two instants.
  while (lateMs - earlyMs > 1) {
    const middleMs = Math.floor((earlyMs + lateMs) / 2);
    if (offsetMsAt(middleMs, timeZone) === offsetBeforeMs) earlyMs = middleMs;
    else lateMs = middleMs;
  }
  return lateMs;
}

/** 0 is Monday and 6 is Sunday. */
export const weekdayOf = (localMs: number): number => (new Date(localMs).getUTCDay() + 6) % 7;

export const startOfDay = (localMs: number): number => Math.floor(localMs / DAY_MS) * DAY_MS;

function usualSpelling(name: string): string | undefined {
  if (isMachineZone(name)) return name;
  try {
    const { timeZone } = formatFor(name).resolvedOptions();
    // Intl also swaps some names for older ones, such as Kyiv for Kiev. Only its capitals are wanted.
    return timeZone.toLowerCase() === name.toLowerCase() ? timeZone : name;
  } catch {
    return undefined;
  }
}

/** Checks the name of a time zone, such as `Europe/Paris`, and gives its usual spelling. Throws an `InputError`. */
export function parseTimeZone(typed: unknown): string {
  const name = typeof typed === "string" ? typed.trim().replaceAll(" ", "_") : "";
  // Intl takes some abbreviations, with surprises: "BST" is Bangladesh, and "EST" has no summer time.
  const zone = /^(\w+\/[\w/+-]+|UTC|GMT)$/i.test(name) ? usualSpelling(name) : undefined;
  if (zone !== undefined) return zone;
  const zones = Intl.supportedValuesOf("timeZone");
  const cityOf = (text: string): string => text.slice(text.lastIndexOf("/") + 1);
  const city = name.length > 3 ? nearestName(cityOf(name), zones.map(cityOf)) : undefined;
  const meant = zones.find((other) => cityOf(other) === city);
  const advice = meant ? `Did you mean "${meant}"?` : "Name a region and a city, such as Europe/Paris.";
  throw new InputError(`Unknown time zone ${quote(typed)}. ${advice}`);
}
