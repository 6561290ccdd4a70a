import type { Property, Value } from "@hvac/hub";
import { houseNowMs, hubTimeZone } from "./hub/automation.js";
import { temperatureUnit } from "./preferences.js";

/** `mediumLow` becomes "Medium low". */
export function words(name: string): string {
  const spaced = name.replace(/(?<=[a-z])(?=[A-Z\d])/g, " ").toLowerCase();
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

export const isTemperature = ({ unit }: Property): boolean => unit === "°C" || unit === "°F";

export const shownUnit = (property: Property): string =>
  isTemperature(property) ? temperatureUnit.value : (property.unit ?? "");

/** From the property's unit to the viewer's. */
export function toShown(property: Property, value: number): number {
  if (!isTemperature(property) || property.unit === temperatureUnit.value) return value;
  return property.unit === "°C" ? value * 1.8 + 32 : (value - 32) / 1.8;
}

const tenths = new Intl.NumberFormat(undefined, { maximumFractionDigits: 1 });

export const formatNumber = (value: number): string => tenths.format(value).replace(/^-0$/, "0");

export function formatValue(property: Property, value: Value | undefined): string {
  if (value === null || value === undefined) return "–";
  if (typeof value === "boolean") return (property.writable ? ["Off", "On"] : ["No", "Yes"])[Number(value)] ?? "";
  if (typeof value === "string") return property.type === "enum" ? words(value) : value;
  if (property.unit === "Wh") return `${formatNumber(value / 1000)} kWh`;
  if (property.unit === "s") return `${Math.ceil(value / 60)} min`;
  if (property.unit === "d") return `${value} ${value === 1 ? "day" : "days"}`;
  return `${formatNumber(toShown(property, value))} ${shownUnit(property)}`.trim();
}

const DAY_MS = 86_400_000;
/** Making a format takes far longer than using one, and every card needs the same few. */
const dateFormats = new Map<string, Intl.DateTimeFormat>();

function dateFormat(locale: string | undefined, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const zoned = { timeZone: hubTimeZone.value, ...options };
  const key = JSON.stringify([locale, zoned]);
  const format = dateFormats.get(key) ?? new Intl.DateTimeFormat(locale, zoned);
  dateFormats.set(key, format);
  return format;
}

/** An instant in the hub's time zone, unless `options` names another. */
export const formatInZone = (at: string | number, options: Intl.DateTimeFormatOptions): string =>
  dateFormat(undefined, options).format(new Date(at));

/** An instant as the hub's wall clock shows it, such as `2027-01-05T18:00`. Swedish dates are written that way. */
export const toWallTime = (at: string | number): string =>
  dateFormat("sv-SE", { dateStyle: "short", timeStyle: "short" }).format(new Date(at)).replace(" ", "T");

/** 0 for today, 1 for tomorrow and -1 for yesterday, in the hub's zone. */
export function daysFromToday(iso: string): number {
  const dayMs = (at: string | number): number => Date.parse(toWallTime(at).slice(0, 10));
  return (dayMs(iso) - dayMs(houseNowMs())) / DAY_MS;
}

/** The time alone for today, else with the date. */
export function formatMoment(iso: string): string {
  return formatInZone(iso, { dateStyle: daysFromToday(iso) === 0 ? undefined : "medium", timeStyle: "short" });
}

/** As briefly as is clear: "22:00" today, "Mon 06:30" in the coming week, else with the date. */
export function formatUpcoming(iso: string): string {
  const days = daysFromToday(iso);
  const time = formatInZone(iso, { timeStyle: "short" });
  if (days === 0) return time;
  if (days > 0 && days < 7) return `${formatInZone(iso, { weekday: "short" })} ${time}`;
  const year = Math.abs(days) > 300 ? "numeric" : undefined;
  return `${formatInZone(iso, { day: "numeric", month: "short", year })} ${time}`;
}

/** Whether every word of `text` occurs in `haystack`, whatever the case. */
export function matches(text: string, haystack: string): boolean {
  return text
    .toLowerCase()
    .split(/\s+/)
    .every((word) => haystack.toLowerCase().includes(word));
}
