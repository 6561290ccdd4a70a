import { isIPv4 } from "node:net";
import { InputError, quote } from "@hvac/core";

/** The size of a /20 range. Sending one scan to each of its addresses takes a third of a second. */
const MAX_HOSTS = 4096;
const HOST_NAME = /^(?=.{1,253}$)([a-z0-9_]([a-z0-9_-]{0,62})\.)*[a-z0-9_]([a-z0-9_-]{0,62})\.?$/i;

/** Somewhere to send a scan. The host "broadcast" stands for every interface. */
export interface Target {
  readonly host: string;
  readonly port: number;
}

export const BROADCAST = "broadcast";

/**
 * Whether the text is an IPv4 address or a host name. Text like "192.168.1" is refused, because resolvers would read it
 * as some other address.
 */
export function isHost(text: string): boolean {
  return isIPv4(text) || (HOST_NAME.test(text) && !/(^|\.)(\d+|0x[0-9a-f]*)\.?$/i.test(text));
}

function badTarget(text: string, why: string): InputError {
  return new InputError(`Bad target ${quote(text)}: ${why}.`);
}

function hostsOfRange(text: string, address: string, prefix: string): string[] {
  if (!isIPv4(address) || Number(prefix) > 32) throw badTarget(text, "a range looks like 192.168.1.0/24");
  const size = 2 ** (32 - Number(prefix));
  if (size > MAX_HOSTS) throw badTarget(text, `the largest range is a /20 (${MAX_HOSTS} addresses)`);
  const number = address.split(".").reduce((sum, octet) => sum * 256 + Number(octet), 0);
  const first = number - (number % size);
  const hosts = Array.from({ length: size }, (_, index) =>
    [24, 16, 8, 0].map((shift) => ((first + index) >>> shift) & 0xff).join("."),
  );
  // The ends of a range are its network and broadcast addresses, except in a /31 or /32.
  return size > 2 ? hosts.slice(1, -1) : hosts;
}

/** Expands `HOST[:PORT]`, `CIDR[:PORT]` and `broadcast[:PORT]`, or throws an `InputError`. */
export function parseTargets(texts: readonly string[], defaultPort: number): Target[] {
  const targets = new Map<string, Target>();
  for (const text of texts) {
    const [, host = "", prefix, portText] = /^([^/:]+)(?:\/(\d{1,2}))?(?::(\d+))?$/.exec(text.trim()) ?? [];
    if (prefix === undefined && !isHost(host)) {
      throw badTarget(text, "use HOST[:PORT] or CIDR[:PORT], such as 192.168.1.50 or 192.168.1.0/24");
    }
    const port = portText === undefined ? defaultPort : Number(portText);
    if (port < 1 || port > 65535) throw badTarget(text, "a port is from 1 to 65535");
    for (const one of prefix === undefined ? [host.toLowerCase()] : hostsOfRange(text, host, prefix)) {
      targets.set(`${one}:${port}`, { host: one, port });
    }
    if (targets.size > MAX_HOSTS) throw badTarget(text, `one search covers at most ${MAX_HOSTS} addresses`);
  }
  return [...targets.values()];
}

export function splitTargets(targets: string | readonly string[]): readonly string[] {
  return typeof targets === "string" ? targets.split(/[\s,]+/).filter(Boolean) : targets;
}
