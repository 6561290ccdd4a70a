import { InputError, type Property, type State } from "@hvac/core";
import { adviseFahrenheit } from "../properties/changes.js";
import { parseAgainst } from "../properties/parse.js";

/**
 * Checks changes against a unit's fitted `properties`, and gives them in their proper spelling. Throws an `InputError`
 * for an unknown or read-only name, a bad value, or two names for one thing. A number in `shown` passes whatever the
 * limits, since the unit's own panel can set what we do not offer.
 */
export function parseProfileChanges(properties: readonly Property[], input: unknown, shown: State = {}): State {
  const hasFahrenheit = properties.some(({ name }) => name === "temperatureF");
  const changes = parseAgainst(properties, input, shown, {
    keyOf: ({ name }) => (name === "temperatureF" ? "temperature" : name),
    advise: hasFahrenheit ? adviseFahrenheit : undefined,
  });
  // A circuit's mode is worked out from the power and the mode, so it could contradict either.
  const circuit = properties.find(({ name, circuit }) => circuit?.part === "mode" && name in changes);
  const whole = ["power", "mode"].find((name) => name in changes);
  if (circuit && whole) throw new InputError(`"${whole}" and "${circuit.name}" set the same thing; give one.`);
  return changes;
}
