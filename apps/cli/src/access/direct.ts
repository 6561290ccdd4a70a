import { once } from "node:events";
import { AbortedError, HvacError } from "@hvac/core";
import { checkSpec, Hub, Store, type Device, type DeviceSpec, type ErdAccess } from "@hvac/hub";
import { commandLogger } from "../context.js";
import { dataDir } from "../data-dir.js";
import { withSpinner } from "../output/spinner.js";
import { warn } from "../output/text.js";
import type { AccessOptions, DeviceHandle, ErdEntry, ErdHandle } from "./handle.js";

// Optional readings that a unit ignores can take many seconds to give up on; the main state should not wait.
const OPTIONAL_READINGS_MS = 1500;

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

function erdHandle(erds: ErdAccess): ErdHandle {
  const entry = (erd: number, data: Uint8Array): ErdEntry => ({ erd, data, ...erds.explain(erd, data) });
  return {
    async list({ afterDiscovery }) {
      if (afterDiscovery) await erds.discovered();
      return [...erds.values].map(([erd, data]) => entry(erd, data));
    },
    read: async (erd) => entry(erd, await erds.read(erd)),
    write: async (erd, data) => entry(erd, await erds.write(erd, data)),
  };
}

function handleFor(device: Device): DeviceHandle {
  const { columns, erds, schedule } = device.extensions;
  return {
    columns,
    schedule,
    erds: erds && erdHandle(erds),
    async read() {
      await device.settled({ signal: AbortSignal.timeout(OPTIONAL_READINGS_MS) }).catch((thrown: unknown) => {
        if (!(thrown instanceof AbortedError)) throw thrown;
      });
      return device.toJSON();
    },
    async watch(listener, signal) {
      const stop = device.on("change", () => listener(device.toJSON()));
      listener(device.toJSON());
      if (!signal.aborted) await once(signal, "abort");
      stop();
    },
    set: async (changes) => ({ ...(await device.set(changes)), device: device.toJSON() }),
  };
}

/** Connects from this process. */
export async function withDirectDevice(
  spec: DeviceSpec,
  access: AccessOptions,
  work: (device: DeviceHandle) => Promise<void>,
): Promise<void> {
  const id = await checkSpec(spec, access.changes);
  const logger = commandLogger(access);
  const store = await Store.open(dataDir(), { logger: { ...logger, error: warn } });
  const hub = new Hub({ memory: store, followMoves: false, logger });
  try {
    await work(handleFor(await withSpinner(`Connecting to ${id}`, () => connect(hub, id, spec))));
  } finally {
    await hub.close();
    store.close();
  }
}
