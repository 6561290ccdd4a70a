// Adding, removing and renaming a device in the file, with the checks that hold whether or not a hub runs.
import { HvacError, InputError, quote } from "@hvac/core";
import { parseOptions, TEXT_RULES, type DeviceSpec, type DriverSet } from "@hvac/hub";
import { needsBroker, NO_BROKER_ADVICE } from "../drivers/broker.js";
import { withResolvedPaths } from "./devices.js";
import { isSameDevice } from "./duplicates.js";
import { addDevice, removeDevice, renameDevice } from "./edit.js";
import { setSetting } from "./edit-settings.js";
import type { YamlEdit } from "./file.js";
import { refuseIfUsed, withMember, type AutomationConfig } from "./plan.js";
import { DEVICE_ID_ADVICE, deviceSchema, specOf, type Config } from "./schema.js";

/**
 * The memory key that marks a device whose pin is still to be written into the file. Its value is the device's URL,
 * so that another entry, written by hand under the same id later, is left alone.
 */
export const AWAITS_PIN = "awaitsPinInFile";

export const duplicate = (id: string): InputError =>
  new InputError(`The hub already has this device or id, as ${quote(id)}.`, { code: "DUPLICATE_DEVICE" });

async function refuseTwin(drivers: DriverSet, config: Config, spec: DeviceSpec): Promise<void> {
  const identity = await drivers.identify(spec);
  for (const id of config.deviceIds) {
    const other = specOf(config, id);
    // The hub cannot identify an entry whose driver waits for a restart. It is of another kind, and so is no twin.
    const otherIdentity = other && (await drivers.identify(other).catch(() => undefined));
    if (otherIdentity && isSameDevice(identity, otherIdentity)) throw duplicate(id);
  }
}

/** A device's own schedule and settings go with it. Anything else that names it is for its owner to change. */
function refuseIfNamed({ sections, devices }: AutomationConfig, id: string): void {
  const [schedules, settings] = [sections.schedules, sections.devices].map((all) => withMember(all, id, undefined));
  const others = new Map([...devices].filter(([other]) => other !== id));
  refuseIfUsed(id, { ...sections, schedules, devices: settings }, others);
}

/** Checks a new entry, and gives what it will mean in the file. `onMeant` gets that before any driver sees it. */
export async function checkNewDevice(
  configPath: string,
  drivers: DriverSet,
  id: string,
  asked: DeviceSpec,
  onMeant?: (meant: DeviceSpec) => void,
): Promise<DeviceSpec> {
  if (!TEXT_RULES.deviceId.pattern.test(id)) throw new InputError(DEVICE_ID_ADVICE);
  parseOptions(deviceSchema, [["name", asked.name]]);
  const meant = withResolvedPaths(configPath, asked, drivers);
  onMeant?.(meant);
  await drivers.check(meant);
  return meant;
}

/** @internal */
export function addition(drivers: DriverSet, id: string, asked: DeviceSpec, meant: DeviceSpec): YamlEdit {
  return async (yaml, before) => {
    if (!before.mqtt && needsBroker(drivers.parseUrl(meant.url).kind))
      throw new HvacError("CONFIG_CONFLICT", NO_BROKER_ADVICE);
    await refuseTwin(drivers, before, meant);
    addDevice(yaml, id, asked, drivers.declarationFor(asked.url));
  };
}

/** @internal */
export function removal(id: string): YamlEdit {
  return (yaml, { automation }) => {
    refuseIfNamed(automation, id);
    const schedule = automation.plan.schedules.get(id);
    if (schedule) setSetting(yaml, ["schedules", id], schedule, undefined);
    removeDevice(yaml, id);
  };
}

/** For a device that is still listed after its removal. */
export function refuseInherited(configPath: string, id: string): never {
  const fault = `${quote(id)} comes from an anchor in ${configPath}, and has no entry of its own`;
  throw new HvacError("CONFIG_CONFLICT", `${fault}. Remove it there by hand.`);
}

/** @internal Throws at once for a bad name. */
export function renaming(id: string, name: string): YamlEdit {
  parseOptions(deviceSchema, [["name", name]]);
  return (yaml) => renameDevice(yaml, id, name);
}
