import type { Device } from "@hvac/hub";
import { mergeParts, partsOf } from "./parts.js";
import type { BridgedDevice } from "./types.js";

export type HubDevice = Pick<
  Device,
  "id" | "name" | "available" | "isDescribed" | "info" | "properties" | "capabilities" | "state" | "health"
>;

/**
 * What to bridge of a device now, given what was `known` of it. It is `undefined` until the device has been identified.
 * `isTaken` says whether another device has an identity, as when two boards of an appliance share a serial number.
 */
export function describeDevice(
  device: HubDevice,
  known: BridgedDevice | undefined,
  isTaken: (identity: string) => boolean,
): BridgedDevice | undefined {
  const { id, name, info, health } = device;
  const { stableId, stableIdSource } = device.capabilities;
  const same = known?.stableId === stableId ? known : undefined;
  const isExploring = health.discovery !== null;
  if (!device.available || !device.isDescribed || (isExploring && !same)) {
    return known && { ...known, name, reachable: false, canSwitchOff: Boolean(same && health.canSwitchOff) };
  }
  const parts = same && isExploring ? same.parts : mergeParts(same?.parts ?? [], partsOf(device));
  const properties = device.properties.filter(
    (one) =>
      one.role ?? one.circuit ?? (one.name === "displayUnit" || parts.some((part) => part.property === one.name)),
  );
  const plain = `${stableIdSource}:${stableId}`;
  return {
    id,
    stableId,
    identity: same?.identity ?? (isTaken(plain) ? `${plain}:${id}` : plain),
    name,
    manufacturer: info.manufacturer,
    model: info.model,
    serial: info.serial,
    reachable: true,
    canSwitchOff: false,
    parts,
    properties,
    state: Object.fromEntries(properties.map((one) => [one.name, device.state[one.name] ?? null])),
  };
}
