import { InputError, matchName, quote } from "@hvac/core";
import { checkSpec, parseOptions, type DeviceSpec, type Hub } from "@hvac/hub";
import type { DeviceRegistry } from "@hvac/server";
import { addDevice, removeDevice, renameDevice } from "./edit.js";
import type { ConfigFile } from "./file.js";
import { DEVICE_ID, DEVICE_ID_RULE, deviceSchema } from "./schema.js";

/** Refuses what the next start would refuse, and a device that the hub already has. */
async function checkNew(hub: Hub, id: string, spec: DeviceSpec): Promise<void> {
  if (!DEVICE_ID.test(id)) throw new InputError(DEVICE_ID_RULE);
  parseOptions(deviceSchema, [["name", spec.name]]);
  const url = await checkSpec(spec);
  // Appliances on one bus share a URL, and are told apart by an address.
  const hasAddress =
    /[?&](gea2_)?address=/i.test(spec.url) ||
    Object.keys(spec).some((key) => matchName(key, ["address", "gea2_address"]));
  const twin = hub.find(id) ?? hub.devices.find((device) => device.url === url && !hasAddress);
  if (twin)
    throw new InputError(`The hub already has this device or id, as ${quote(twin.id)}.`, { code: "DUPLICATE_DEVICE" });
}

/** Changes the file first and the hub second, one change at a time, so that the two never disagree. */
export function fileRegistry(hub: Hub, file: ConfigFile): DeviceRegistry {
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  };
  return {
    add: (id, spec) =>
      inTurn(async () => {
        await checkNew(hub, id, spec);
        await file.edit((yaml) => addDevice(yaml, id, spec));
        return hub.add(id, spec);
      }),
    remove: (id) =>
      inTurn(async () => {
        hub.get(id);
        await file.edit((yaml) => removeDevice(yaml, id));
        await hub.remove(id);
      }),
    rename: (id, name) =>
      inTurn(async () => {
        const device = hub.get(id);
        parseOptions(deviceSchema, [["name", name]]);
        await file.edit((yaml) => renameDevice(yaml, id, name));
        device.rename(name);
      }),
  };
}
