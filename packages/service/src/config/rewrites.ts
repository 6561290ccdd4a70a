// People copy devices from other programs' files, which name them by a host or a port. These functions guess the
// URL that was meant, for an error message to suggest. Nothing is ever connected on a guess.
import { matchName } from "@hvac/core";
import type { DriverSet } from "@hvac/hub";

const EXAMPLE_HOST = "192.168.1.50";
const ADDRESS_KEYS = ["host", "hostname", "ip", "ipAddress", "address", "device", "path", "port", "mac"];

type Entries = readonly (readonly [string, unknown])[];

function valueOf(entries: Entries, name: string): string | undefined {
  const value = entries.find(([key]) => matchName(key, [name]))?.[1];
  return typeof value === "string" ? value : undefined;
}

/** The likely URL for an address. It has no query and no user name, since those may hold a secret. */
function urlFor(drivers: DriverSet, address: string, port = ""): string | undefined {
  if (/^[\w+]+:\/\/[\w./:-]+(\?|$)/.test(address)) return address.split("?")[0];
  // A bare number is a port, or a board's address on a bus.
  if (/^(\d+|(0x)?[\da-f]{2})?$/i.test(address)) return undefined;
  const whole = /^\d+$/.test(port) && /^[\w.-]+$/.test(address) ? `${address}:${port}` : address;
  // The first driver takes any host name, so it is asked last.
  const guesses = drivers.declarations.map((driver) => driver.guessUrl?.(whole));
  return guesses.findLast((url) => url !== undefined);
}

/** For an entry with no `url`: the key that holds its address, and the URL that it probably stands for. */
export function guessUrl(drivers: DriverSet, entries: Entries): { key: string; url: string } | undefined {
  for (const name of ADDRESS_KEYS) {
    const key = entries.find(([typed]) => matchName(typed, [name]))?.[0];
    const url = urlFor(drivers, valueOf(entries, name) ?? "", valueOf(entries, "port"));
    if (key !== undefined && url !== undefined) return { key, url };
  }
  return undefined;
}

/** The line that should stand for an item of a list of devices. */
export function lineForListItem(drivers: DriverSet, item: unknown): string {
  const entries: Entries =
    item instanceof Map ? [...(item as Map<unknown, unknown>)].map(([key, value]) => [String(key), value]) : [];
  const address = typeof item === "string" ? item : valueOf(entries, "url");
  const url = urlFor(drivers, address ?? "") ?? guessUrl(drivers, entries)?.url ?? urlFor(drivers, EXAMPLE_HOST);
  return `my-device: ${url ?? "URL"}`;
}
