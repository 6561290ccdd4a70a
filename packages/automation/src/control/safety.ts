import { convertTemperature, isTemperatureUnit, type Change, type Device } from "@hvac/hub";
import { circuitOf, isHeatPump } from "./products.js";
import type { Values } from "./record.js";
import { tryParse } from "./values.js";

/** Colder water lets Legionella grow, and hotter water can scald. */
export const SAFE_WATER_F = 120;

export interface SafetyLimits {
  /** The owner's ceiling for a water heater. */
  readonly ceilingF?: number | undefined;
  /** True for away, and for putting back what a person had set. */
  readonly mayGoCold: boolean;
  /** True for values that have passed these limits already, or that a person had set. A heat pump may then stop. */
  readonly mayPutBack?: boolean;
}

export interface SafeValues {
  readonly values: Values;
  /** A sentence for each value that was changed or left out. */
  readonly notes: readonly string[];
}

/** Why automation may not stop this part of a heat pump, if it may not. */
function whyKeepRunning(device: Device, { property, value }: Change, isAway: boolean): string | undefined {
  const { role, circuit } = property;
  const [rooms, tank] = [circuitOf(device, "rooms"), circuitOf(device, "tank")];
  const stops = (name: string): boolean => circuit?.name === name && circuit.part === "mode" && value === "off";
  if (role === "power" && value === false)
    return `Automation never switches a heat pump off as a whole. To stop the rooms, set ${rooms?.mode ?? ""} to off.`;
  if (isAway) {
    const stopsHeating = stops("rooms") || (role === "mode" && value === "hotWater");
    const isHeating = device.state[rooms?.mode ?? ""] === "heat";
    return stopsHeating && isHeating ? "Away never stops a heat pump's heating, as pipes could freeze." : undefined;
  }
  // An installation with no tank has no reading for it, and runs in the modes without hot water.
  const hasTank =
    typeof device.state[tank?.temperature ?? ""] === "number" || device.state[tank?.mode ?? ""] === "heat";
  const stopsTank = stops("tank") || (role === "mode" && (value === "heat" || value === "cool"));
  return stopsTank && hasTank ? "Automation never switches hot water off, except while you are away." : undefined;
}

/** A limit in the property's own unit. A ceiling is rounded down, so that the next whole °C does not pass it. */
function limitIn(unit: string, limitF: number): string {
  return unit === "°C" ? `${Math.floor(convertTemperature(limitF + 0.49, "°F", "°C"))} °C` : `${limitF} °F`;
}

/** Whatever automation writes must be safe even if the hub then dies, and so never writes again. */
export function madeSafe(
  device: Device,
  asked: Values,
  { ceilingF = SAFE_WATER_F, mayGoCold, mayPutBack }: SafetyLimits,
): SafeValues {
  const values: Values = {};
  const notes: string[] = [];
  const isWaterHeater = device.info.type === "waterHeater";
  for (const [name, typed] of Object.entries(asked)) {
    const change = tryParse(device, name, typed);
    const { property, value } = change ?? {};
    const refusal = change && isHeatPump(device) && !mayPutBack && whyKeepRunning(device, change, mayGoCold);
    const unit = property?.unit;
    const isSetpoint = isWaterHeater
      ? property?.role === "setpoint" || name === "vacationTemperature"
      : name === circuitOf(device, "tank")?.heatSetpoint;
    if (refusal) {
      notes.push(refusal);
    } else if (name === "waterValve" && value === "open") {
      notes.push("Automation never opens a water valve.");
    } else if (isWaterHeater && property?.role === "power" && value === false) {
      notes.push("Automation never switches a water heater off.");
    } else if (isSetpoint && typeof value === "number" && isTemperatureUnit(unit)) {
      const askedF = Math.round(convertTemperature(value, unit, "°F"));
      const floorF = mayGoCold || name === "vacationTemperature" ? -Infinity : SAFE_WATER_F;
      const safeF = Math.max(floorF, Math.min(askedF, Math.floor(ceilingF)));
      const limit = limitIn(unit, safeF);
      values[name] = safeF === askedF ? typed : limit;
      if (safeF < askedF)
        notes.push(
          `Automation heats water to ${limit} at most. You can raise that limit under Room on the heater's page.`,
        );
      if (safeF > askedF) notes.push(`Automation keeps water at ${limit} or more, except while you are away.`);
    } else {
      values[name] = typed;
    }
  }
  return { values, notes };
}
