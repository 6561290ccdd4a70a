import { HvacError } from "@hvac/core";
import { checkSpec, Hub, Store, type ChangeInput, type Device, type DeviceSpec } from "@hvac/hub";
import { commandLogger, type CommonFlags } from "./context.js";
import { dataDir } from "./data-dir.js";
import { withSpinner } from "./output/spinner.js";
import { warn } from "./output/text.js";

async function connect(hub: Hub, id: string, spec: DeviceSpec): Promise<Device> {
  const attempt = async (): Promise<Device> => {
    const device = await hub.add(id, spec);
    device.on("warning", warn);
    await device.ready();
    return device;
  };
  try {
    return await attempt();
  } catch (thrown) {
    if (!(thrown instanceof HvacError) || thrown.code !== "WRONG_DEVICE") throw thrown;
    // A URL on the command line means whatever is there now, not the unit remembered from last time.
    await hub.remove(id);
    return attempt();
  }
}

/** Connects to a device for the length of `work`. Bad `changes` are refused before anything is sent. */
export async function withDevice(
  spec: DeviceSpec,
  flags: CommonFlags & { changes?: ChangeInput },
  work: (device: Device) => Promise<void>,
): Promise<void> {
  const id = await checkSpec(spec, flags.changes);
  const logger = commandLogger(flags);
  const store = await Store.open(dataDir(), { logger: { ...logger, error: warn } });
  const hub = new Hub({ memory: store, followMoves: false, logger });
  try {
    await work(await withSpinner(`Connecting to ${id}`, () => connect(hub, id, spec)));
  } finally {
    await hub.close();
    store.close();
  }
}
