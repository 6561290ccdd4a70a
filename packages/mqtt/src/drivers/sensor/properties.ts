import { isTemperatureUnit, readTemperatureUnit, type Property } from "@hvac/hub";
import type { Mapping } from "./options.js";

const percent = { type: "number", writable: false, unit: "%" } as const;

const USUAL: readonly Property[] = [
  {
    name: "currentTemperature",
    label: "Temperature",
    type: "number",
    writable: false,
    unit: "°C",
    role: "currentTemperature",
  },
  { name: "humidity", label: "Humidity", ...percent, role: "humidity" },
  { name: "open", label: "Open", type: "boolean", writable: false, role: "door" },
  { name: "battery", label: "Battery", ...percent, category: "diagnostic" },
];

/** Every property that a sensor with these mappings may turn out to have, by name. */
export function possibleProperties(values: ReadonlyMap<string, Mapping>): ReadonlyMap<string, Property> {
  const properties = new Map(USUAL.map((property) => [property.name, property]));
  for (const [name, { label, type = "number", unit }] of values) {
    const shownUnit = unit ? { unit: readTemperatureUnit(unit) ?? unit } : {};
    const property = properties.get(name) ?? { name, label: name, type, writable: false, ...shownUnit };
    properties.set(name, { ...property, label: label ?? property.label });
  }
  return properties;
}

/** Other values, such as a contact or a battery, may be sent only when they change. */
export const goesStale = ({ role, unit }: Property): boolean => role === "humidity" || isTemperatureUnit(unit);
