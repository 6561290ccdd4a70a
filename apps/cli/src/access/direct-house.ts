import { toError } from "@hvac/core";
import { Hub, type Device, type OneShot } from "@hvac/hub";
import { secretsInSpec } from "@hvac/service/secrets";
import { commandLogger, type CommonFlags } from "../context.js";
import { warn } from "../output/text.js";
import { hideSecrets } from "../secrets.js";
import { ConfiguredBroker } from "./configured-broker.js";
import { configuredDrivers, isOnBroker } from "./drivers.js";
import type { FileHouse } from "./house.js";
import { openStore } from "./store.js";

/**
 * Connects to every device in the file from this process. `work` runs for each as soon as it has answered or failed
 * to, so that a silent device holds up no other. The results are in the file's order.
 */
export async function forEachInFile<Result>(
  { devices }: FileHouse,
  access: CommonFlags & { readonly oneShot?: OneShot },
  work: (device: Device, hub: Hub) => Promise<Result>,
): Promise<Result[]> {
  const logger = commandLogger(access);
  const options = { followMoves: false, oneShot: access.oneShot, logger };
  const [drivers, store, broker] = [await configuredDrivers(), await openStore(logger), new ConfiguredBroker(logger)];
  const direct = new Hub({ ...options, drivers, memory: store });
  // A device on the broker gets no memory, or a sensor would show the readings of an earlier command as its own.
  const onBroker = new Hub({ ...options, drivers: broker.drivers });
  let opening: Promise<unknown> | undefined;
  const visits = devices.map(async ({ id, spec }) => {
    const hub = (await isOnBroker(spec.url)) ? onBroker : direct;
    if (hub === onBroker) await (opening ??= broker.open().catch((thrown: unknown) => warn(toError(thrown).message)));
    else hideSecrets(secretsInSpec(spec, hub.drivers));
    const device = await hub.add(id, spec);
    // The reason for a failure stays in the device's health.
    await device.ready().catch(() => undefined);
    return work(device, hub);
  });
  try {
    await Promise.allSettled(visits);
    return await Promise.all(visits);
  } finally {
    await Promise.allSettled([direct.close(), onBroker.close()]);
    await broker.close().finally(() => store.close());
  }
}
