import { HvacError, NotAppliedError } from "@hvac/core";
import type { Change } from "../../model/changes.js";
import type { State } from "../../model/property.js";
import { convertTemperature, snapToStep, wholeFahrenheitOf } from "../../model/units.js";

/** The setpoint in °F, if it was given so, or repeats what a °F display shows in tenths of °C. */
function fahrenheitOf({ property, value, given, isShown }: Change): number | undefined {
  // A Versati's water temperatures have no form in °F, so they go as the hub converted them.
  if (property.role !== "setpoint") return undefined;
  if (given) return Math.round(given.degrees);
  const isConverted = isShown && !Number.isInteger(value);
  return isConverted ? wholeFahrenheitOf(Number(value)) : undefined;
}

/** The hub's changes in the client's names. A setpoint that was given in °F is sent as `temperatureF`. */
export function toGreeChanges(changes: readonly Change[]): State {
  const entries = changes.map((change) => {
    const degrees = fahrenheitOf(change);
    return degrees === undefined
      ? ([change.property.name, change.value] as const)
      : (["temperatureF", degrees] as const);
  });
  return Object.fromEntries<State[string]>(entries);
}

/** Rounds to tenths of a degree, which is fine enough to convert back to the same whole °F. */
export const toCelsius = (fahrenheit: number): number =>
  snapToStep(convertTemperature(fahrenheit, "°F", "°C"), { step: 0.1 });

/** Renames `temperatureF` to `temperature` in an error, because the hub has one setpoint property for both scales. */
export function inHubNames(thrown: unknown): unknown {
  if (thrown instanceof HvacError && thrown.applied) {
    Object.assign(thrown, { applied: thrown.applied.map((name) => (name === "temperatureF" ? "temperature" : name)) });
  }
  if (thrown instanceof NotAppliedError && "temperatureF" in thrown.actual) {
    const { temperatureF, ...others } = thrown.actual;
    const temperature = typeof temperatureF === "number" ? toCelsius(temperatureF) : null;
    Object.assign(thrown, { actual: { ...others, temperature } });
  }
  return thrown;
}

/** The other properties that an air conditioner changes along with this one. */
export function sideEffectsOf(change: Change): readonly string[] {
  const { property, value } = change;
  const endsTurbo = value !== false && value !== "off" ? ["turbo"] : [];
  switch (property.name) {
    case "fanSpeed":
      return ["turbo", "quiet", "quietMode"];
    case "turbo":
      return value === true ? ["quiet", "quietMode"] : [];
    case "quiet":
      return ["quietMode", ...endsTurbo];
    case "quietMode":
      return ["quiet", ...endsTurbo];
    default:
      return fahrenheitOf(change) === undefined ? [] : ["displayUnit"];
  }
}
