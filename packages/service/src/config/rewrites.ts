// People copy devices from other programs' files, which name them by a host or a port. These functions guess the
// URL that was meant, for an error message to suggest. Nothing is ever connected on a guess.
import { matchName } from "@hvac/core";

const EXAMPLE_URL = "gree://192.168.1.50";
const ADDRESS_KEYS = ["host", "hostname", "ip", "ipAddress", "address", "device", "path", "port", "mac"];

type Entries = readonly (readonly [string, unknown])[];

function valueOf(entries: Entries, name: string): string | undefined {
  const value = entries.find(([key]) => matchName(key, [name]))?.[1];
  return typeof value === "string" ? value : undefined;
}

/** The likely URL for an address. It has no query and no user name, since those may hold a secret. */
function urlFor(address: string, port = ""): string | undefined {
  if (/^[\w+]+:\/\/[\w./:-]+(\?|$)/.test(address)) return address.split("?")[0];
  if (/^(\/dev\/[\w./:-]+|COM\d+)$/i.test(address)) return `gea2://${address}`;
  if (/^([\da-f]{2}:){5}[\da-f]{2}$/i.test(address)) return `vmi://${address}`;
  // A bare number is a port, or a board's address on a bus.
  if (!/^[\w.-]+(:\d+)?$/.test(address) || /^(\d+|(0x)?[\da-f]{2})$/i.test(address)) return undefined;
  return `gree://${address}${/^\d+$/.test(port) && !address.includes(":") ? `:${port}` : ""}`;
}

/** For an entry with no `url`: the key that holds its address, and the URL that it probably stands for. */
export function guessUrl(entries: Entries): { key: string; url: string } | undefined {
  for (const name of ADDRESS_KEYS) {
    const key = entries.find(([typed]) => matchName(typed, [name]))?.[0];
    const url = urlFor(valueOf(entries, name) ?? "", valueOf(entries, "port"));
    if (key !== undefined && url !== undefined) return { key, url };
  }
  return undefined;
}

/** The line that should stand for an item of a list of devices. */
export function lineForListItem(item: unknown): string {
  const entries: Entries =
    item instanceof Map ? [...(item as Map<unknown, unknown>)].map(([key, value]) => [String(key), value]) : [];
  const address = typeof item === "string" ? item : valueOf(entries, "url");
  return `my-device: ${urlFor(address ?? "") ?? guessUrl(entries)?.url ?? EXAMPLE_URL}`;
}
