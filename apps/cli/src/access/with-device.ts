import { InputError } from "@hvac/core";
import type { AccessOptions, DeviceHandle } from "./handle.js";
import { locate } from "./locate.js";

/** Reaches a device for the length of `work`: through the running hub if that has it, and else from this process. */
export async function withDevice(
  name: string,
  access: AccessOptions,
  work: (device: DeviceHandle) => Promise<void>,
): Promise<void> {
  const options = Object.fromEntries(Object.entries(access.options ?? {}).filter(([, value]) => value));
  const place = await locate(name);
  if (!place.hub) {
    const { withDirectDevice } = await import("./direct.js");
    return withDirectDevice({ ...place.spec, ...options }, { ...access, configuredId: place.id }, work);
  }
  const [option] = Object.keys(options);
  if (option) throw new InputError(`For a device in the hub, set its option ${option} in the configuration instead.`);
  return work(await (await import("./through-hub.js")).deviceInHub(place.hub, place.id));
}

/** Gives `access`, or throws if the device lacks it. `what` is like "ERDs", and `whose` like "a GE appliance". */
export function required<Access>(access: Access | undefined, what: string, whose: string): Access {
  if (access === undefined) throw new InputError(`This device has no ${what}; only ${whose} has.`);
  return access;
}
