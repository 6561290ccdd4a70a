import { checkOptions, deadline, deferred, throwIfAborted, type CallOptions } from "@hvac/core";
import type { Advertisement } from "@hvac/transports";
import { GATT } from "@hvac/vmi-codec";
import { z } from "zod";
import { LIVE_OPTIONS, toEnvironment, whole, type Environment, type VmiEnvironment } from "./options.js";

export interface DiscoverOptions extends VmiEnvironment, CallOptions {
  /** How long to scan, in milliseconds. Default 5000. */
  timeoutMs?: number;
}

/**
 * A device that advertises as a VMI does. Other products can look the same, so only connecting proves that it is one.
 */
export interface DiscoveredUnit {
  /** What to pass as the option `device`. */
  readonly id: string;
  /** `null` on macOS. */
  readonly address: string | null;
  readonly name: string | null;
  readonly rssi: number | null;
  /** "likely" has both a VMI's name and its service or address prefix. */
  readonly confidence: "likely" | "possible";
}

const schema = z.strictObject({
  timeoutMs: whole(1, 3_600_000).default(5000).describe("How long to scan, in milliseconds. Default 5000."),
});
const NAMES = /visionair|purevent|urban|cube/i;

export function asCandidate({ id, address, name, rssi, serviceUuids }: Advertisement): DiscoveredUnit | null {
  const hasService = [GATT.commands, GATT.replies].some(({ service }) => serviceUuids.includes(service));
  const hasName = NAMES.test(name ?? "");
  const hasPrefix = address?.startsWith(GATT.addressPrefix);
  if (!hasService && !(hasName && hasPrefix !== false)) return null;
  return { id, address, name, rssi, confidence: hasName && (hasService || hasPrefix) ? "likely" : "possible" };
}

async function* candidates(
  { central, clock, freeCentral }: Environment,
  timeoutMs: number,
  signal: AbortSignal | undefined,
): AsyncGenerator<DiscoveredUnit> {
  const found = new Map<string, DiscoveredUnit>();
  const scan = deadline(clock, timeoutMs, signal);
  let news = deferred();
  const scanning = central
    .scan((seen) => {
      const candidate = asCandidate(seen);
      if (!candidate) return;
      found.set(candidate.id, candidate);
      news.resolve();
    }, scan.signal)
    .then(() => true);
  const ended = scanning.catch(() => true);
  try {
    let given = 0;
    for (let isOver = false; !isOver;) {
      isOver = await Promise.race([ended, news.promise.then(() => false)]);
      news = deferred();
      throwIfAborted(signal);
      const fresh = [...found.values()].slice(given);
      given += fresh.length;
      yield* fresh;
    }
    await scanning;
  } finally {
    scan.end();
    await ended;
    await freeCentral();
  }
}

/**
 * Scans, and gives each candidate once, as soon as it is seen. A unit that is connected to anything, such as the
 * phone app, does not advertise. Throws an `InputError` at once for bad options.
 */
export function discover(options: DiscoverOptions = {}): AsyncIterable<DiscoveredUnit> {
  const { timeoutMs } = checkOptions(schema, options, [...LIVE_OPTIONS, "signal"]);
  return candidates(toEnvironment(options), timeoutMs, options.signal);
}
