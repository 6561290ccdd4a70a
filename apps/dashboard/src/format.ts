import type { Property, Value } from "@hvac/hub";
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

/** The time alone for today, else with the date. */
export function formatMoment(iso: string): string {
  const date = new Date(iso);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, { dateStyle: isToday ? undefined : "medium", timeStyle: "short" });
}

/** Whether every word of `text` occurs in `haystack`, whatever the case. */
export function matches(text: string, haystack: string): boolean {
  return text
    .toLowerCase()
    .split(/\s+/)
    .every((word) => haystack.toLowerCase().includes(word));
}
