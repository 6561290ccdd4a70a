import { HvacError, NotAppliedError } from "@hvac/core";
import type { GreeChanges } from "@hvac/gree";
import type { Change } from "../../model/changes.js";
import { convertTemperature, snapToStep } from "../../model/units.js";

export function toGreeChanges(changes: readonly Change[]): GreeChanges {
  const entries = changes.map(({ property, value, given }) =>
    given ? (["temperatureF", Math.round(given.degrees)] as const) : ([property.name, value] as const),
  );
  return Object.fromEntries(entries);
}

/** In tenths, so that it converts back exactly. */
export const toCelsius = (fahrenheit: number): number =>
  snapToStep(convertTemperature(fahrenheit, "°F", "°C"), { step: 0.1 });

/** The hub has no `temperatureF`: its `temperature` takes either unit. */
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
