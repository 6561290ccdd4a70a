import { convertTemperature, snapToStep, type Property, type Value } from "@hvac/hub";
import type { BridgedDevice } from "./types.js";

type Described = Pick<BridgedDevice, "properties">;

export const named = ({ properties }: Described, name: string | undefined): Property | undefined =>
  properties.find((property) => property.name === name);

export const valueOf = ({ state }: BridgedDevice, property: Property | undefined): Value =>
  property ? (state[property.name] ?? null) : null;

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

const unitOf = ({ unit }: Property): "°C" | "°F" => (unit === "°F" ? "°F" : "°C");

/** Hundredths of °C. It is `null` for no reading, and for one that Matter's 16 bits cannot hold. */
export function toHundredths(degrees: Value | undefined, property: Property | undefined): number | null {
  if (typeof degrees !== "number" || !property) return null;
  const hundredths = Math.round(convertTemperature(degrees, unitOf(property), "°C") * 100);
  return hundredths >= -27_315 && hundredths <= 32_767 ? hundredths : null;
}

export const temperatureOf = (device: BridgedDevice, property: Property | undefined): number | null =>
  toHundredths(valueOf(device, property), property);

/** The nearest value that the property takes. */
export function fromHundredths(hundredths: number, property: Property): number {
  const { min = -Infinity, max = Infinity } = property;
  return clamp(snapToStep(convertTemperature(hundredths / 100, "°C", unitOf(property)), property), min, max);
}
