import { InputError } from "@hvac/core";
import type { ColumnAccess, DeviceSnapshot, ErdMeaning, ScheduleAccess, SetResult } from "@hvac/hub";
import type { CommonFlags } from "../context.js";

export interface ErdEntry extends ErdMeaning {
  readonly erd: number;
  readonly data: Uint8Array;
}

export interface ErdHandle {
  list(options: { afterDiscovery: boolean }): Promise<ErdEntry[]>;
  read(erd: number): Promise<ErdEntry>;
  write(erd: number, data: Uint8Array): Promise<ErdEntry>;
}

export type Pairs = readonly (readonly [string, string])[];

/** What commands need of a device, whether this process or the running hub holds the link to it. */
export interface DeviceHandle {
  /** Gives the device as it is, after a short wait for optional readings that arrive later than the first state. */
  read(): Promise<DeviceSnapshot>;
  /** Reports the device as it is and after each change, until `signal` fires. */
  watch(listener: (device: DeviceSnapshot) => void, signal: AbortSignal): Promise<void>;
  /** With `settle`, it also waits to see that the device keeps the change. */
  set(changes: Pairs, options?: { settle: boolean }): Promise<SetResult & { device: DeviceSnapshot }>;
  readonly columns?: ColumnAccess | undefined;
  readonly erds?: ErdHandle | undefined;
  readonly schedule?: ScheduleAccess | undefined;
}

export interface AccessOptions extends CommonFlags {
  /** Checked, where that is possible, before anything is sent. */
  readonly changes?: Pairs;
  /** Device options that came from flags. */
  readonly options?: Readonly<Record<string, unknown>>;
}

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
