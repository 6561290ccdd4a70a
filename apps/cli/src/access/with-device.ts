import { InputError } from "@hvac/core";
import type { AccessOptions, DeviceHandle } from "./handle.js";

/** Whether an argument looks like an id. Anything else is taken for a URL, whose parser explains a mistake. */
export const isDeviceId = (text: string): boolean => /^[\p{L}\p{N}_-]+$/u.test(text);

/** Reaches a device, by URL or by its id in the running hub, for the length of `work`. */
export async function withDevice(
  name: string,
  access: AccessOptions,
  work: (device: DeviceHandle) => Promise<void>,
): Promise<void> {
  const options = Object.fromEntries(Object.entries(access.options ?? {}).filter(([, value]) => value));
  if (!isDeviceId(name)) return (await import("./direct.js")).withDirectDevice({ url: name, ...options }, access, work);
  const [option] = Object.keys(options);
  if (option) throw new InputError(`For a device in the hub, set its option ${option} in the configuration instead.`);
  return work(await (await import("./through-hub.js")).deviceInHub(name));
}

/** Gives `access`, or throws if the device lacks it. `what` is like "ERDs", and `whose` like "a GE appliance". */
export function required<Access>(access: Access | undefined, what: string, whose: string): Access {
  if (access === undefined) throw new InputError(`This device has no ${what}; only ${whose} has.`);
  return access;
}
