import type { DeviceSnapshot } from "@hvac/hub";
import type { CommonFlags } from "../context.js";
import { formatAvailability, formatValue } from "./device.js";
import { print, printable, styled } from "./text.js";

/** One line for what differs between two snapshots of a device, or nothing if they are alike. */
function formatChanges(before: DeviceSnapshot, now: DeviceSnapshot): string | undefined {
  const parts = now.properties
    .filter(({ name }) => (now.state[name] ?? null) !== (before.state[name] ?? null))
    .map((property) => `${property.name} ${formatValue(property, now.state[property.name])}`);
  if (now.available !== before.available) parts.unshift(formatAvailability(now));
  if (parts.length === 0) return undefined;
  return `${styled("dim", new Date().toTimeString().slice(0, 8))}  ${printable(now.name)}: ${parts.join(", ")}`;
}

/** Gives a function that takes each new snapshot of a device, and prints a line if it differs from the last. */
export function changePrinter(first: DeviceSnapshot, { json }: CommonFlags): (device: DeviceSnapshot) => void {
  let shown = first;
  return (now) => {
    const line = formatChanges(shown, now);
    shown = now;
    if (line) print(json ? JSON.stringify(now) : line);
  };
}
