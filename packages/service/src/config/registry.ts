import { InputError, quote, silentLogger, toError, type Logger } from "@hvac/core";
import { checkSpec, DriverSet, parseOptions } from "@hvac/hub";
import type { Device, DeviceSpec, Hub, Memory, Pin } from "@hvac/hub";
import type { DeviceRegistry } from "@hvac/server";
import { isSameDevice } from "./duplicates.js";
import { addDevice, removeDevice, renameDevice, setPin } from "./edit.js";
import type { ConfigFile } from "./file.js";
import { withResolvedPaths } from "./parse.js";
import { DEVICE_ID, DEVICE_ID_RULE, deviceSchema, specOf, type Config } from "./schema.js";

export interface FileRegistry extends Required<DeviceRegistry> {
  /** Resolves once every change that has begun is in the file. */
  idle(): Promise<void>;
}

export interface RegistryOptions {
  /** Keeps, across a restart, which devices were added through the hub and have not answered yet. */
  readonly memory?: Pick<Memory, "get" | "set">;
  readonly logger?: Logger;
}

/** Holds the device's URL, so that an entry written by hand under the same id later is left alone. */
const AWAITS_PIN = "awaitsPinInFile";

const duplicate = (id: string): InputError =>
  new InputError(`The hub already has this device or id, as ${quote(id)}.`, { code: "DUPLICATE_DEVICE" });

async function refuseTwin(config: Config, spec: DeviceSpec): Promise<void> {
  const identity = await new DriverSet().identify(spec);
  for (const [id, other] of Object.entries(config.devices)) {
    if (isSameDevice(identity, await new DriverSet().identify(other))) throw duplicate(id);
  }
}

/** Changes the file first and the hub second, one change at a time, so that the two never disagree. */
export function fileRegistry(
  hub: Hub,
  file: ConfigFile,
  { memory, logger = silentLogger }: RegistryOptions = {},
): FileRegistry {
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  };
  const awaitingPin = new WeakSet(hub.devices.filter(({ id, url }) => memory?.get(id, AWAITS_PIN) === url));

  function setAwaitsPin(device: Device, awaits: boolean): void {
    if (awaits) awaitingPin.add(device);
    else awaitingPin.delete(device);
    memory?.set(device.id, AWAITS_PIN, awaits ? device.url : null);
  }

  /** Writes `pin` if `isWanted`, given the one in the file. An entry that was moved by hand meanwhile is left alone. */
  async function writePin({ id, url }: Device, pin: Pin, isWanted: (written?: Pin) => boolean): Promise<void> {
    await file.edit(id, async (yaml, config) => {
      const spec = specOf(config, id);
      const written = spec && (await new DriverSet().identify(spec));
      if (spec && written?.url === url && written.pin?.value !== pin.value && isWanted(written.pin))
        setPin(yaml, id, spec, pin);
    });
  }

  function recordFirstPin(device: Device): void {
    if (!awaitingPin.has(device) || !device.pin) return;
    inTurn(async () => {
      if (!awaitingPin.has(device) || !device.pin) return;
      await writePin(device, device.pin, (written) => written === undefined);
      setAwaitsPin(device, false);
    }).catch((thrown: unknown) => {
      const what = `The ${device.pin?.option ?? "identity"} of ${device.name} could not be saved in the configuration`;
      logger.warn(`${what}; the next start tries again: ${toError(thrown).message}`);
    });
  }

  async function add(id: string, asked: DeviceSpec): Promise<Device> {
    if (!DEVICE_ID.test(id)) throw new InputError(DEVICE_ID_RULE);
    parseOptions(deviceSchema, [["name", asked.name]]);
    const meant = withResolvedPaths(file.path, asked);
    await checkSpec(meant);
    if (hub.find(id)) throw duplicate(id);
    const config = await file.edit(id, async (yaml, before) => {
      await refuseTwin(before, meant);
      addDevice(yaml, id, asked);
    });
    const spec = specOf(config, id);
    if (!spec) throw new Error(`The edited configuration has no device ${quote(id)}`);
    const device = await hub.add(id, spec);
    setAwaitsPin(device, true);
    recordFirstPin(device);
    return device;
  }

  async function acceptReplacement(id: string): Promise<void> {
    const device = hub.get(id);
    const { replacement } = device.health;
    if (!replacement) return hub.acceptReplacement(id);
    const { option, value } = replacement;
    const isInFile = (written?: Pin): boolean => written !== undefined || awaitingPin.has(device);
    if (value !== null) await writePin(device, { option, value }, isInFile);
    else {
      const spec = specOf(await file.reload(), id);
      if (spec && (await new DriverSet().identify(spec)).pin) {
        const advice = `Remove ${option} from ${quote(id)} in ${file.path}, restart the hub, and try again.`;
        throw new InputError(`The device that answers has no ${option}. ${advice}`, { code: "NO_REPLACEMENT" });
      }
    }
    try {
      await hub.acceptReplacement(id);
    } finally {
      // The old device may have come back while the file was written.
      if (device.pin && device.pin.value !== value) await writePin(device, device.pin, isInFile);
    }
  }

  hub.on("pinned", recordFirstPin);
  hub.devices.forEach(recordFirstPin);
  return {
    add: (id, spec) => inTurn(() => add(id, spec)),
    acceptReplacement: (id) => inTurn(() => acceptReplacement(id)),
    remove: (id) =>
      inTurn(async () => {
        const device = hub.get(id);
        await file.edit(id, (yaml) => removeDevice(yaml, id));
        awaitingPin.delete(device);
        await hub.remove(id);
      }),
    rename: (id, name) =>
      inTurn(async () => {
        const device = hub.get(id);
        parseOptions(deviceSchema, [["name", name]]);
        await file.edit(id, (yaml) => renameDevice(yaml, id, name));
        device.rename(name);
      }),
    idle: () => inTurn(() => Promise.resolve()),
  };
}
