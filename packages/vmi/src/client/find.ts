import { deadline, HvacError, quote, throwIfAborted, type Timer } from "@hvac/core";
import type { Advertisement } from "@hvac/transports";
import { notFound } from "./failures.js";
import type { Settings } from "./options.js";

// After a match by name, scan this much longer in case another unit has the same name.
const NAMESAKE_WINDOW_MS = 1000;

/** `device` in lower case with colons, if it is an address. */
export function asAddress(device: string): string | null {
  if (!/^[\da-f]{2}([:-]?[\da-f]{2}){5}$/i.test(device)) return null;
  return device
    .toLowerCase()
    .replace(/[:-]/g, "")
    .replace(/..(?!$)/g, "$&:");
}

/** Scans for every unit that matches the option `device`, leaving out the ids in `except`. */
export async function findAll(
  settings: Settings,
  signal: AbortSignal | undefined,
  except?: ReadonlySet<string>,
): Promise<Advertisement[]> {
  const { device, central, clock, connectTimeoutMs } = settings;
  const wanted = asAddress(device) ?? device.toLowerCase();
  const matches = new Map<string, Advertisement>();
  const scan = deadline(clock, connectTimeoutMs, signal);
  let window: Timer | undefined;
  try {
    await central.scan((seen) => {
      if (except?.has(seen.id)) return;
      const isExact = seen.address === wanted || [device.toLowerCase(), wanted].includes(seen.id.toLowerCase());
      if (!isExact && seen.name?.trim().toLowerCase() !== wanted) return;
      matches.set(seen.id, seen);
      window ??= clock.after(isExact ? 0 : NAMESAKE_WINDOW_MS, scan.end);
    }, scan.signal);
  } finally {
    window?.cancel();
    scan.end();
  }
  throwIfAborted(signal);
  return [...matches.values()];
}

/**
 * Scans for the one unit that the option `device` names. Units leave the factory with the same name, so several matches
 * are an error, unless a serial number is expected that will tell them apart.
 */
export async function find(settings: Settings, signal: AbortSignal | undefined): Promise<Advertisement> {
  const { device, expectedSerial } = settings;
  const matches = await findAll(settings, signal);
  const [match, namesake] = matches;
  if (!match) throw notFound(device);
  if (namesake && expectedSerial() === undefined) {
    const ids = matches.map(({ id }) => id).join(", ");
    throw new HvacError("AMBIGUOUS_DEVICE", `Several devices are named ${quote(device)}. Use one of: ${ids}.`);
  }
  return match;
}
