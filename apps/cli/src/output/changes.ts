import type { DeviceSnapshot } from "@hvac/hub";
import { formatAvailability, formatValue } from "./device.js";
import { printable, styled } from "./text.js";

/** One line for what differs between two looks at a device, or nothing if they are alike. */
export function formatChanges(before: DeviceSnapshot, now: DeviceSnapshot): string | undefined {
  const parts = now.properties
    .filter(({ name }) => (now.state[name] ?? null) !== (before.state[name] ?? null))
    .map((property) => `${property.name} ${formatValue(property, now.state[property.name])}`);
  if (now.available !== before.available) parts.unshift(formatAvailability(now));
  if (parts.length === 0) return undefined;
  return `${styled("dim", new Date().toTimeString().slice(0, 8))}  ${printable(now.name)}: ${parts.join(", ")}`;
}
