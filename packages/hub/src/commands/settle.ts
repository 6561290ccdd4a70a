import { NotAppliedError, quote, sleep, type Clock } from "@hvac/core";
import type { Connection, Reading } from "../driver.js";
import type { Property, Value } from "../model/property.js";

const DEFAULT_SETTLE_MS = 3000;

export interface SettleContext {
  readonly clock: Clock;
  readonly connection: Connection;
  /** Fires when the device is closed. */
  readonly signal: AbortSignal;
  readonly read: () => Reading;
}

/**
 * Some devices show a written value at once and take it back a moment later. This waits out that moment and reads
 * the properties afresh. It gives the reading, or `undefined` if the device could not be read.
 */
export async function readWhenSettled(names: readonly string[], context: SettleContext): Promise<Reading | undefined> {
  const { clock, connection, signal, read } = context;
  try {
    await sleep(clock, connection.settleMs ?? DEFAULT_SETTLE_MS, signal);
    await connection.refresh?.(names, { signal });
  } catch {
    return undefined;
  }
  const reading = read();
  return reading.available ? reading : undefined;
}

function inWords({ unit }: Property, value: Value | undefined): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  return typeof value === "number" ? `${value}${unit ? ` ${unit}` : ""}` : quote(value);
}

/** The error for those of `properties` that differ between the two readings, if any does. */
export function takenBack(
  deviceName: string,
  properties: readonly Property[],
  { state: confirmed }: Reading,
  { state: settled }: Reading,
): NotAppliedError | undefined {
  const changed = properties.filter(({ name }) => (settled[name] ?? confirmed[name]) !== confirmed[name]);
  if (changed.length === 0) return undefined;
  const facts = changed.map((property) => {
    const { name, label } = property;
    return `${label} is ${inWords(property, settled[name])}, not ${inWords(property, confirmed[name])}`;
  });
  const message = `${deviceName} showed the change and then took it back: ${facts.join("; ")}.`;
  return new NotAppliedError(message, Object.fromEntries(changed.map(({ name }) => [name, settled[name]])));
}
