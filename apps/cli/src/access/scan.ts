import type { DiscoveredDevice, DiscoveryRequest } from "@hvac/hub";
import { commandLogger, type CommonFlags } from "../context.js";
import type { HubClient } from "./hub-client.js";

/** Searches the addresses in `request`. A running hub does it, since only the hub may be on their network. */
export async function scan(
  hub: HubClient | undefined,
  request: Pick<DiscoveryRequest, "timeoutMs"> & { targets: string[] },
  flags: CommonFlags,
): Promise<DiscoveredDevice[]> {
  if (hub) return hub.request("POST", "/api/discover", request);
  const { Hub } = await import("@hvac/hub");
  const found: DiscoveredDevice[] = [];
  for await (const device of new Hub({ logger: commandLogger(flags) }).discover(request)) found.push(device);
  return found;
}
