import { once } from "node:events";
import { AbortedError, hasCode, InputError, matchName, systemClock, toError } from "@hvac/core";
import { DriverSet, Hub, type Device, type DeviceSpec, type ErdAccess } from "@hvac/hub";
import type { ChangeInput, DeviceSnapshot, SetResult } from "@hvac/hub";
import { dataDir, ownDataDir } from "@hvac/service/files";
import { commandLogger } from "../context.js";
import { withSpinner } from "../output/spinner.js";
import { warn } from "../output/text.js";
import { VERSION } from "../version.js";
import { checkEarly } from "./early-check.js";
import { driversFor, isOnBroker } from "./drivers.js";
import type { AccessOptions, DeviceHandle, ErdEntry, ErdHandle } from "./handle.js";
import { openStore } from "./store.js";

// Optional readings that a unit ignores can take many seconds to give up on; the main state should not wait.
const OPTIONAL_READINGS_MS = 1500;

const ORIGIN = "cli";

interface Attempt {
  readonly device: Device;
  /** Why it is not online. */
  readonly failure?: Error;
}

async function connect(hub: Hub, id: string, spec: DeviceSpec, isConfigured: boolean): Promise<Attempt> {
  const attempt = async (): Promise<Attempt> => {
    const device = await hub.add(id, spec);
    device.on("warning", warn);
    return device.ready().then(
      () => ({ device }),
      (thrown: unknown) => ({ device, failure: toError(thrown) }),
    );
  };
  const first = await attempt();
  if (isConfigured || !hasCode(first.failure, "WRONG_DEVICE") || first.device.pin) return first;
  // The store remembers another unit at this address. A URL with no pin means whichever device is there now, so
  // forget the old one and try again.
  await hub.remove(id);
  return attempt();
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

/**
 * A device accepts a value beyond its limits if it already shows that value. A quick start may not have read it yet, so
 * after a refusal this reads what is missing and tries once more.
 */
async function setAfterReading(device: Device, changes: ChangeInput, settle: boolean): Promise<SetResult> {
  try {
    return await device.set(changes, { origin: ORIGIN, settle });
  } catch (thrown) {
    const unread = device.properties.flatMap(({ name, writable }) =>
      writable && device.state[name] === null ? name : [],
    );
    const pairs = Array.isArray(changes) ? (changes as [string, unknown][]) : Object.entries(changes);
    if (!(thrown instanceof InputError) || thrown.applied?.length || !pairs.some(([name]) => matchName(name, unread)))
      throw thrown;
    await device.refresh(unread);
    return device.set(changes, { origin: ORIGIN, settle });
  }
}

/** The device as it is, after a short wait for its optional readings. */
export async function snapshotOf(device: Device): Promise<DeviceSnapshot> {
  if (!device.available) return device.toJSON();
  await device.settled({ signal: AbortSignal.timeout(OPTIONAL_READINGS_MS) }).catch((thrown: unknown) => {
    if (!(thrown instanceof AbortedError)) throw thrown;
  });
  return device.toJSON();
}

function handleFor({ device, failure }: Attempt): DeviceHandle {
  const { columns, erds, schedule } = device.extensionsFor({ origin: ORIGIN });
  return {
    columns,
    schedule,
    erds: erds && erdHandle(erds),
    read: () => snapshotOf(device),
    async report(options) {
      const { diagnosticsReport } = await import("@hvac/server/report");
      return diagnosticsReport(device, { clock: systemClock, version: VERSION, simulated: false }, options);
    },
    async watch(listener, signal) {
      const stop = device.on("change", () => listener(device.toJSON()));
      listener(device.toJSON());
      if (!signal.aborted) await once(signal, "abort");
      stop();
    },
    async set(changes, { settle } = { settle: true }) {
      try {
        return { ...(await setAfterReading(device, changes, settle)), device: device.toJSON() };
      } catch (thrown) {
        throw failure && hasCode(thrown, "OFFLINE") ? failure : thrown;
      }
    },
  };
}

/** Connects from this process. */
export async function withDirectDevice(
  spec: DeviceSpec,
  access: AccessOptions,
  work: (device: DeviceHandle) => Promise<void>,
): Promise<void> {
  const { changes, oneShot, configuredId } = access;
  const logger = commandLogger(access);
  const mqtt = (await isOnBroker(spec.url)) ? await import("./configured-broker.js") : undefined;
  const broker = mqtt && new mqtt.ConfiguredBroker(logger);
  const drivers = broker?.drivers ?? (await driversFor(spec));
  const driverSet = new DriverSet(drivers);
  const url = await driverSet.check(spec);
  const [id, isConfigured] = [configuredId ?? url, configuredId !== undefined];
  const refusal = changes && (await checkEarly(driverSet, spec, changes));
  if (broker && !(await withSpinner("Connecting to the broker", () => broker.open())))
    throw new InputError(mqtt.NO_BROKER);
  // A device on the broker gets no memory, or a sensor would show the readings of an earlier command as its own.
  const store = broker ? undefined : await openStore(logger, isConfigured ? dataDir() : ownDataDir());
  const hub = new Hub({ memory: store, drivers, followMoves: false, pinDevices: isConfigured, oneShot, logger });
  try {
    const attempt = await withSpinner(`Connecting to ${id}`, () => connect(hub, id, spec, isConfigured));
    if (attempt.failure && refusal) throw refusal;
    // A unit that gives no state may still obey "off". The device knows whether that is worth a try.
    if (attempt.failure && !changes && !access.evenOffline) throw attempt.failure;
    await work(handleFor(attempt));
  } finally {
    await hub.close().finally(() => (broker ?? store)?.close());
  }
}
