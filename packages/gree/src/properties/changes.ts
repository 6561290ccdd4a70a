import { InputError, quote, type Property } from "@hvac/core";
import { allows, parseAgainst } from "./parse.js";
import { GREE_PROPERTIES, PROPERTY } from "./table.js";
import { decodeFahrenheit, LOWEST_SETPOINT_C } from "./temperature.js";
import type { GreeChanges, GreeState } from "./types.js";

/** Which setpoints a model takes. */
export interface TemperatureOptions {
  /** Allow steps of 0.5 °C. Some models store the half and ignore it. Default false. */
  halfDegrees?: boolean;
  /** The lowest setpoint in whole °C, from 8 to 16. Default 16. */
  minTemperature?: number;
}

function withOptions(property: Property, { halfDegrees, minTemperature }: TemperatureOptions): Property {
  if (property.name !== "temperature" && property.name !== "temperatureF") return property;
  const min = minTemperature ?? 16;
  if (!Number.isInteger(min) || min < LOWEST_SETPOINT_C || min > 16) {
    throw new InputError(`minTemperature must be a whole number from ${LOWEST_SETPOINT_C} to 16, not ${quote(min)}`);
  }
  if (property.name === "temperature") return { ...property, min, step: halfDegrees ? 0.5 : 1 };
  return { ...property, min: decodeFahrenheit({ SetTem: min, TemRec: 0 }) };
}

/** For a `temperature` that would be right in °F. */
export function adviseFahrenheit({ name }: Property, refused: number): string | undefined {
  if (name !== "temperature" || !allows(PROPERTY.temperatureF, refused)) return undefined;
  return `If you mean ${refused}F, set temperatureF to ${refused}.`;
}

/** Names the option or the property that would let this setpoint through. */
function adviseOnSetpoint(property: Property, refused: number): string | undefined {
  const { name, min = 0 } = property;
  if (name !== "temperature" && name !== "temperatureF") return undefined;
  const widest = withOptions(PROPERTY[name], { halfDegrees: true, minTemperature: LOWEST_SETPOINT_C });
  if (!allows(widest, refused)) return adviseFahrenheit(property, refused);
  return refused < min
    ? `If this model can be set lower, set its minTemperature option, which goes down to ${LOWEST_SETPOINT_C} °C.`
    : "If this model takes half degrees, set its halfDegrees option.";
}

/** An air conditioner's changes, checked as `parseAgainst` does, with the limits that `options` give. */
export function parseChanges(
  input: unknown,
  options: TemperatureOptions = {},
  shown: Partial<GreeState> = {},
): GreeChanges {
  return parseAgainst(GREE_PROPERTIES, input, shown, {
    keyOf: ({ name }) => PROPERTY[name as keyof GreeState].column,
    fit: (property) => withOptions(property, options),
    advise: adviseOnSetpoint,
  });
}
