import type { DiscoveredDevice, DiscoveryRequest, Hub } from "@hvac/hub";
import { isAt, type SimulatedHouse } from "./house.js";

const LISTEN_MS = 800;

/** Searches as a hub does, but asks only the simulators, whichever hosts, ports, adapter or proxy the request names. */
export async function* scanHouse(
  hub: Hub,
  house: SimulatedHouse,
  { targets, serialPorts, ble, proxy, signal }: DiscoveryRequest,
): AsyncGenerator<DiscoveredDevice> {
  const call = { signal, timeoutMs: LISTEN_MS };
  const isBluetooth = Boolean(ble) || proxy !== undefined;
  if (isBluetooth) yield* hub.discover({ ...call, ble: true });
  if (isBluetooth && !targets && !serialPorts) return;

  const hostOf = (url: string): string => new URL(url).host;
  yield* hub.discover({ ...call, targets: house.urls.filter((url) => url.startsWith("gree:")).map(hostOf) });
  for (const url of house.urls.filter((each) => each.startsWith("gea"))) {
    // A serial line takes one client at a time, so searching one that the hub is using would disconnect the hub.
    const added = hub.devices.find((device) => isAt(device, url));
    if (added) yield { url, kind: added.kind, info: added.info };
    else for await (const found of hub.discover({ signal, serialPorts: [hostOf(url)] })) yield { ...found, url };
  }
}
