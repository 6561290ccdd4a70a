import { convertTemperature, isTemperatureUnit, type Device } from "@hvac/hub";
import type { Values } from "./record.js";
import { tryParse } from "./values.js";

/** Colder water lets Legionella grow, and hotter water can scald. */
export const SAFE_WATER_F = 120;

export interface SafetyLimits {
  /** The owner's ceiling for a water heater. */
  readonly ceilingF?: number | undefined;
  /** True for away, and for putting back what a person had set. */
  readonly mayGoCold: boolean;
}

export interface SafeValues {
  readonly values: Values;
  /** A sentence for each value that was changed or left out. */
  readonly notes: readonly string[];
}

/** Whatever automation writes must be safe even if the hub then dies, and so never writes again. */
export function madeSafe(
  device: Device,
  asked: Values,
  { ceilingF = SAFE_WATER_F, mayGoCold }: SafetyLimits,
): SafeValues {
  const values: Values = {};
  const notes: string[] = [];
  const isWaterHeater = device.info.type === "waterHeater";
  for (const [name, typed] of Object.entries(asked)) {
    const { property, value } = tryParse(device, name, typed) ?? {};
    const unit = property?.unit;
    const isSetpoint = property?.role === "setpoint" || name === "vacationTemperature";
    if (name === "waterValve" && value === "open") {
      notes.push("Automation never opens a water valve.");
    } else if (isWaterHeater && property?.role === "power" && value === false) {
      notes.push("Automation never switches a water heater off.");
    } else if (isWaterHeater && isSetpoint && typeof value === "number" && isTemperatureUnit(unit)) {
      const askedF = Math.round(convertTemperature(value, unit, "°F"));
      const floorF = mayGoCold || name === "vacationTemperature" ? -Infinity : SAFE_WATER_F;
      const safeF = Math.max(floorF, Math.min(askedF, Math.floor(ceilingF)));
      values[name] = safeF === askedF ? typed : `${safeF} °F`;
      if (safeF < askedF)
        notes.push(`Automation heats water to ${safeF} °F at most. Raise the heater's ceiling for more.`);
      if (safeF > askedF) notes.push(`Automation keeps water at ${safeF} °F or more, except while you are away.`);
    } else {
      values[name] = typed;
    }
  }
  return { values, notes };
}
