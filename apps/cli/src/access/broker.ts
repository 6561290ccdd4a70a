// Searching and diagnosing on an MQTT broker: a running hub's, or else the one in the configuration.

import { hasCode, InputError, type Logger } from "@hvac/core";
import { Hub, type DiscoveredDevice, type DiscoveryRequest, type Finding } from "@hvac/hub";
import { dataDir, readHubAddress } from "@hvac/service/files";
import { ConfiguredBroker, NO_BROKER } from "./configured-broker.js";
import { HubClient } from "./hub-client.js";

/** Runs `inHub` if a hub is running, or else `here` on the configured broker. With neither to be had, it gives `undefined`. */
async function throughBroker<Item>(
  logger: Logger,
  here: (hub: Hub) => AsyncIterable<Item>,
  inHub: (client: HubClient) => Promise<Item[]>,
): Promise<Item[] | undefined> {
  const isHubNamed = Boolean(process.env.HVAC_URL);
  try {
    if (isHubNamed || (await readHubAddress(dataDir()))) return await inHub(await HubClient.find("Check HVAC_URL."));
  } catch (thrown) {
    // A hub that was killed leaves its address behind.
    if (isHubNamed || !hasCode(thrown, "HUB_UNREACHABLE")) throw thrown;
  }
  const broker = new ConfiguredBroker(logger);
  if (!(await broker.open())) return undefined;
  try {
    const items: Item[] = [];
    for await (const item of here(new Hub({ drivers: broker.drivers, logger }))) items.push(item);
    return items;
  } finally {
    await broker.close();
  }
}

/** The adapters and hubs' devices on the broker. Unless the request asks for the broker, having none is no failure. */
export async function devicesOnBroker(asked: DiscoveryRequest, logger: Logger): Promise<DiscoveredDevice[]> {
  const request = { broker: true, timeoutMs: asked.timeoutMs };
  const found = await throughBroker(
    logger,
    (hub) => hub.discover(request),
    (client) => client.request<DiscoveredDevice[]>("POST", "/api/discover", request),
  );
  if (!found && asked.broker) throw new InputError(NO_BROKER);
  return found ?? [];
}

export async function* diagnoseOnBroker(url: string, logger: Logger): AsyncGenerator<Finding> {
  const findings = await throughBroker(
    logger,
    (hub) => hub.diagnose({ url }),
    (client) => client.request<Finding[]>("POST", "/api/diagnose", { url }),
  ).catch((thrown: unknown) => {
    if (!hasCode(thrown, "UNREACHABLE")) throw thrown;
    return [{ step: "broker", ok: false, code: thrown.code, detail: thrown.message }];
  });
  yield* findings ?? [{ step: "broker", ok: false, code: "UNREACHABLE", detail: NO_BROKER }];
}
