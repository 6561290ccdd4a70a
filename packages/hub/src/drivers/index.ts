import type { z } from "zod";
import type { Driver, DiscoveryRequest, Target } from "../driver.js";
import { parseDeviceUrl, type Kind } from "../url.js";

interface Registration {
  /** Late, so that a command loads only the vendor it talks to. */
  load(): Promise<Driver>;
  /** Whether a discovery request concerns this vendor. */
  discovers(request: DiscoveryRequest): boolean;
}

const gree: Registration = {
  load: async () => (await import("./gree/driver.js")).greeDriver,
  discovers: ({ targets, serialPorts, ble }) => targets !== undefined || !(serialPorts ?? ble),
};

const ge: Registration = {
  load: async () => (await import("./ge/driver.js")).geDriver,
  discovers: ({ serialPorts }) => serialPorts !== undefined,
};

const vmi: Registration = {
  load: async () => (await import("./vmi/driver.js")).vmiDriver,
  discovers: ({ ble }) => Boolean(ble),
};

const DRIVERS: Record<Kind, Registration> = { gree, gea2: ge, gea3: ge, vmi };

/** A device as a user names it: a URL, a name to show, and any of its driver's options. */
export interface DeviceSpec {
  readonly url: string;
  readonly name?: string | undefined;
  readonly [option: string]: unknown;
}

/** Checks `spec` and sends nothing. Options beside the URL override those in its query. */
export async function resolveSpec(spec: DeviceSpec): Promise<{ kind: Kind; target: Target }> {
  const url = parseDeviceUrl(spec.url);
  const options = Object.entries(spec).filter(([key]) => key !== "url" && key !== "name");
  const driver = await DRIVERS[url.kind].load();
  return { kind: url.kind, target: await driver.target(url, [...url.query, ...options]) };
}

export function driversFor(request: DiscoveryRequest): Promise<Driver[]> {
  const concerned = [...new Set(Object.values(DRIVERS))].filter((driver) => driver.discovers(request));
  return Promise.all(concerned.map((driver) => driver.load()));
}

/** The options that each kind of device takes, for editors and forms. This loads every driver. */
export async function deviceOptionSchemas(): Promise<Record<Kind, z.ZodObject>> {
  const schemas = Object.entries(DRIVERS).map(async ([kind, driver]) => [kind, (await driver.load()).options] as const);
  return Object.fromEntries(await Promise.all(schemas)) as Record<Kind, z.ZodObject>;
}
