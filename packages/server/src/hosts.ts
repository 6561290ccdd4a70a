import { BlockList, isIP } from "node:net";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

/** `[::1]` as `::1`. URLs put an IPv6 address in brackets, and sockets take it without them. */
export const unbracket = (host: string): string => host.replace(/^\[(.*)\]$/, "$1");

export function isLoopback(host: string): boolean {
  const family = isIP(host);
  return family === 0 ? host.toLowerCase() === "localhost" : LOOPBACK.check(host, family === 4 ? "ipv4" : "ipv6");
}

/** Tells whether an address is one of `addresses`, however it is spelled: `::ffff:127.0.0.2` is `127.0.0.2`. */
export function addressMatcher(addresses: readonly string[]): (address: string | undefined) => boolean {
  const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 4 ? "ipv4" : "ipv6");
  const list = new BlockList();
  for (const address of addresses) list.addAddress(address, familyOf(address));
  return (address) => address !== undefined && addresses.length > 0 && list.check(address, familyOf(address));
}

export const parseUrl = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);
