import { InputError } from "@hvac/core";
import type { DatagramNetwork, Endpoint } from "@hvac/transports";
import type { Settings } from "../options.js";

/** `ADDRESS:PORT`, for messages and for comparing endpoints. */
export const labelOf = ({ address, port }: Endpoint): string => `${address}:${port}`;

/**
 * Resolves the `host` option. Broadcast and multicast addresses are refused, because a bind, read or command must never
 * reach several units (G22).
 */
export async function resolveHost({ network, host, port }: Settings): Promise<Endpoint> {
  const address = await network.resolve(host);
  const firstOctet = parseInt(address);
  if (firstOctet === 0 || firstOctet >= 224 || isBroadcast(network, address)) {
    throw new InputError(`${address} is not the address of one unit. Discovery finds each unit's own address.`);
  }
  return { address, port };
}

function isBroadcast(network: DatagramNetwork, address: string): boolean {
  // Listing the interfaces is slow, so first rule out most addresses: the last two bits of a broadcast address are
  // always 1.
  const mayBe = Number(address.split(".")[3]) % 4 === 3;
  return mayBe && network.broadcastAddresses().includes(address);
}
