import { InputError, toError } from "@hvac/core";
import { catalogFor, parseChanges, type DeviceSpec, type DriverSet, type Property } from "@hvac/hub";
import type { Pairs } from "./handle.js";

/** No unit shows a higher setpoint in °C, so such a number is a slip, most often °F without its unit. */
const MAX_SHOWN_SETPOINT_C = 60;

function withoutLimits(property: Property): Property {
  const { role, unit, max = Infinity } = property;
  const maxShown = role === "setpoint" && unit === "°C" ? Math.max(max, MAX_SHOWN_SETPOINT_C) : undefined;
  return { ...property, min: undefined, max: maxShown, step: undefined };
}

function isRefused(properties: readonly Property[], pair: Pairs[number]): boolean {
  try {
    parseChanges(properties, [pair]);
    return false;
  } catch (thrown) {
    if (thrown instanceof InputError) return true;
    throw thrown;
  }
}

/**
 * Throws, before anything is sent, for changes that no such device takes. A number beyond the limits or between the
 * steps passes if the device shows it. Only the device can tell that, so such a refusal is returned instead.
 */
export async function checkEarly(drivers: DriverSet, spec: DeviceSpec, changes: Pairs): Promise<Error | undefined> {
  const refusal = await drivers.check(spec, changes).then(() => undefined, toError);
  if (!refusal) return undefined;
  const unlimited = catalogFor(await drivers.catalogsOf(spec), changes)?.map(withoutLimits);
  if (!unlimited) throw refusal;
  const hopeless = changes.filter((pair) => isRefused(unlimited, pair));
  // The real properties word this refusal, so that it names the real limits.
  if (hopeless.length > 0) await drivers.check(spec, hopeless);
  parseChanges(unlimited, changes);
  return refusal;
}
