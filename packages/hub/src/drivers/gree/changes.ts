import { HvacError, NotAppliedError } from "@hvac/core";
import type { GreeChanges } from "@hvac/gree";
import type { Change } from "../../model/changes.js";
import { convertTemperature, snapToStep } from "../../model/units.js";

/** The hub's changes in the client's names. A setpoint that was given in °F is sent as `temperatureF`. */
export function toGreeChanges(changes: readonly Change[]): GreeChanges {
  const entries = changes.map(({ property, value, given }) =>
    given ? (["temperatureF", Math.round(given.degrees)] as const) : ([property.name, value] as const),
  );
  return Object.fromEntries(entries);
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

/** The other properties that the unit changes along with this one. */
export function sideEffectsOf({ property: { name }, value, given }: Change): readonly string[] {
  const endsTurbo = value !== false && value !== "off" ? ["turbo"] : [];
  switch (name) {
    case "fanSpeed":
      return ["turbo", "quiet", "quietMode"];
    case "turbo":
      return value === true ? ["quiet", "quietMode"] : [];
    case "quiet":
      return ["quietMode", ...endsTurbo];
    case "quietMode":
      return ["quiet", ...endsTurbo];
    default:
      return given ? ["displayUnit"] : [];
  }
}
