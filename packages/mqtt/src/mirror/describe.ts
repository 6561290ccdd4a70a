import { isDeepStrictEqual } from "node:util";
import type { Device, Property } from "@hvac/hub";
import type { Description, Status } from "./messages.js";

/** Whether the device is another hub's. */
export const isMirror = ({ url }: Device): boolean => url.startsWith("hub://");

/** The property as the device judges it in a command that also changes the mode. */
function inAnyMode(device: Device, property: Property): Property {
  const sample = property.min ?? property.options?.[0];
  if (!property.writable || sample === undefined) return property;
  try {
    return device.parseChanges({ [property.name]: sample })[0]?.property ?? property;
  } catch {
    return property;
  }
}

/** It leaves out the URL and the options, which is where secrets are. */
export function describe(device: Device, hub: string): Description {
  const { id, name, info, properties } = device;
  const widened = properties.map((property) => inAnyMode(device, property));
  const differing = widened.filter((property, index) => !isDeepStrictEqual(property, properties[index]));
  return { hub, id, name, info, properties, inAnyMode: differing };
}

export function statusOf(device: Device): Omit<Status, "type" | "id" | "session" | "nowMs"> {
  const { available, state, health, info } = device;
  const ages = Object.keys(state)
    .filter((name) => state[name] !== null)
    .map((name) => [name, device.ageOf(name)] as const);
  const isCurrent = ages.every(([, ageMs]) => ageMs === 0);
  return {
    hardwareId: info.hardwareId,
    available,
    canSwitchOff: health.canSwitchOff ?? false,
    reason: available ? null : (health.lastError?.message ?? null),
    state,
    ...(Number.isFinite(device.staleAfterMs) && { staleAfterMs: device.staleAfterMs }),
    ...(!isCurrent && { agesMs: Object.fromEntries(ages.filter(([, ageMs]) => ageMs !== Infinity)) }),
  };
}
