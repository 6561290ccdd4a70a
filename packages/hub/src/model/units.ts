import type { Property } from "./property.js";

export type TemperatureUnit = "°C" | "°F";

export function isTemperatureUnit(unit: string | undefined): unit is TemperatureUnit {
  return unit === "°C" || unit === "°F";
}

export function convertTemperature(degrees: number, from: TemperatureUnit, to: TemperatureUnit): number {
  if (from === to) return degrees;
  return to === "°F" ? degrees * 1.8 + 32 : (degrees - 32) / 1.8;
}

/** The nearest value on the property's steps, which count from its minimum. */
export function snapToStep(value: number, { min = 0, step }: Pick<Property, "min" | "step">): number {
  const snapped = step === undefined ? value : min + Math.round((value - min) / step) * step;
  return Number(snapped.toFixed(6));
}
