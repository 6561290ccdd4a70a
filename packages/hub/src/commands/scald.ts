import type { Change } from "../model/changes.js";
import type { Property } from "../model/property.js";
import { convertTemperature, isTemperatureUnit, snapToStep } from "../model/units.js";

/** 120 °F is 48.9 °C, so it is not above this. */
const SAFE_WATER_C = 49;

/** A heat pump's heating water is left out, as it never reaches a tap. */
function setsTapWater(deviceType: string, { name, role, circuit }: Property): boolean {
  if (circuit) return circuit.name === "tank" && circuit.part === "heatSetpoint";
  return deviceType === "waterHeater" && (role === "setpoint" || name === "vacationTemperature");
}

/** A warning for each change that makes tap water hot enough to scald. */
export function scaldWarnings(deviceType: string, changes: readonly Change[]): string[] {
  return changes.flatMap(({ property, value }) => {
    const { unit } = property;
    if (typeof value !== "number" || !isTemperatureUnit(unit) || !setsTapWater(deviceType, property)) return [];
    const celsius = snapToStep(convertTemperature(value, unit, "°C"), { step: 0.1 });
    if (celsius <= SAFE_WATER_C) return [];
    const fahrenheit = Math.round(convertTemperature(value, unit, "°F"));
    return [
      `Water at ${celsius} °C (${fahrenheit} °F) can scald. Go above ${SAFE_WATER_C} °C (120 °F) only if a mixing ` +
        "valve cools the water before it reaches the taps.",
    ];
  });
}
