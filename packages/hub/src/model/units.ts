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

/** The whole °F that gives these °C when rounded to tenths, if there is one: 71 for 21.7. */
export function wholeFahrenheitOf(celsius: number): number | undefined {
  const fahrenheit = Math.round(convertTemperature(celsius, "°C", "°F"));
  return snapToStep(convertTemperature(fahrenheit, "°F", "°C"), { step: 0.1 }) === celsius ? fahrenheit : undefined;
}
