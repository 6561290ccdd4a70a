import { InputError, plainMessage, quote, silentLogger, type Logger } from "@hvac/core";
import type { Device, DeviceSpec, Hub, Memory, Pin } from "@hvac/hub";
import type { DeviceRegistry } from "@hvac/server";
import { addition, AWAITS_PIN, checkNewDevice, duplicate } from "./config/device-edits.js";
import { refuseInherited, removal, renaming } from "./config/device-edits.js";
import { setPin } from "./config/edit.js";
import type { YamlEdit } from "./config/file.js";
import { specOf, type Config } from "./config/schema.js";
import type { ConfigEditor } from "./reload/editor.js";
import { secretsInSpec } from "./secrets.js";

export interface RegistryOptions {
  /** Keeps, across a restart, which devices were added through the hub and have not answered yet. */
  readonly memory?: Pick<Memory, "get" | "set">;
  readonly logger?: Logger;
  /** Gets the secrets in an entry before the hub uses it, so that the log can mask them. */
  readonly onSecrets?: (secrets: string[]) => void;
  /** Gets the configuration after a device was added, renamed or removed. */
  readonly onApplied?: (config: Config) => Promise<unknown>;
}

/** Changes the file first and the hub second, one change at a time, so that the two never disagree. */
export function fileRegistry(
  hub: Hub,
  editor: ConfigEditor,
  { memory, logger = silentLogger, onSecrets, onApplied }: RegistryOptions = {},
): Required<DeviceRegistry> {
  const { drivers } = hub;
  const { file, queue } = editor;
  const awaitingPin = new WeakSet(hub.devices.filter(({ id, url }) => memory?.get(id, AWAITS_PIN) === url));

  async function editAndApply(id: string, change: YamlEdit): Promise<void> {
    const config = await editor.edit("devices", id, change);
    const spec = specOf(config, id);
    if (spec) onSecrets?.(secretsInSpec(spec, drivers));
    await editor.devices.apply(id, config);
    await onApplied?.(config);
  }

  function setAwaitsPin(device: Device, awaits: boolean): void {
    if (awaits) awaitingPin.add(device);
    else awaitingPin.delete(device);
    memory?.set(device.id, AWAITS_PIN, awaits ? device.url : null);
  }

  /**
   * Writes `pin` into the device's entry. `isWanted` gets the pin that stands there now, if any, and decides. An entry
   * whose URL was changed by hand meanwhile is left alone.
   */
  async function writePin({ id, url }: Device, pin: Pin, isWanted: (written?: Pin) => boolean): Promise<void> {
    await editor.edit("devices", id, async (yaml, config) => {
      const spec = specOf(config, id);
      const written = spec && (await drivers.identify(spec));
      if (!spec || written?.url !== url) return;
      if (written.pin?.value !== pin.value && isWanted(written.pin)) setPin(yaml, id, spec, pin);
    });
  }

  /** Saves the pin of a device that was added through the hub, once it has answered. */
  function recordFirstPin(device: Device): void {
    if (!awaitingPin.has(device) || !device.pin) return;
    queue
      .run(async () => {
        if (!awaitingPin.has(device) || !device.pin) return;
        await writePin(device, device.pin, (written) => written === undefined);
        setAwaitsPin(device, false);
      })
      .catch((thrown: unknown) => {
        const what = `The ${device.pin?.option ?? "identity"} of ${device.name} could not be saved in the configuration`;
        logger.warn(`${what}; the next start tries again: ${plainMessage(thrown)}`);
      });
  }

  async function add(id: string, asked: DeviceSpec): Promise<Device> {
    const meant = await checkNewDevice(file.path, drivers, id, asked, (spec) =>
      onSecrets?.(secretsInSpec(spec, drivers)),
    );
    if (hub.find(id)) throw duplicate(id);
    await editAndApply(id, addition(drivers, id, asked, meant));
    const device = hub.get(id);
    setAwaitsPin(device, true);
    recordFirstPin(device);
    return device;
  }

  async function acceptReplacement(id: string): Promise<void> {
    const device = hub.get(id);
    const { replacement } = device.health;
    if (!replacement) return hub.acceptReplacement(id);
    const { option, value } = replacement;
    const belongsInFile = (written?: Pin): boolean => written !== undefined || awaitingPin.has(device);
    if (value !== null) await writePin(device, { option, value }, belongsInFile);
    else {
      const spec = specOf(await file.reload(), id);
      if (spec && (await drivers.identify(spec)).pin) {
        const advice = `Remove ${option} from ${quote(id)} in ${file.path}, and try again.`;
        throw new InputError(`The device that answers has no ${option}. ${advice}`, { code: "NO_REPLACEMENT" });
      }
    }
    try {
      await hub.acceptReplacement(id);
    } finally {
      // The old device may have come back while the file was written.
      if (device.pin && device.pin.value !== value) await writePin(device, device.pin, belongsInFile);
    }
  }

  hub.on("pinned", recordFirstPin);
  hub.devices.forEach(recordFirstPin);
  return {
    add: (id, spec) => queue.run(() => add(id, spec)),
    acceptReplacement: (id) => queue.run(() => acceptReplacement(id)),
    remove: (id) =>
      queue.run(async () => {
        const device = hub.get(id);
        await editAndApply(id, removal(id));
        if (hub.find(id)) refuseInherited(file.path, id);
        awaitingPin.delete(device);
      }),
    rename: (id, name) =>
      queue.run(async () => {
        // This throws for an unknown id, before the file is touched.
        hub.get(id);
        await editAndApply(id, renaming(id, name));
      }),
  };
}
