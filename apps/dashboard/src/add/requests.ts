import type { DeviceSnapshot, DeviceSpec, DiscoveredDevice, Finding } from "@hvac/hub";
import { api } from "../hub/api.js";
import { devices, putDevice } from "../hub/house.js";
import { ADD_LINK, deviceLink, route } from "../route.js";

export interface NotAdded {
  readonly spec: DeviceSpec;
  readonly findings: readonly Finding[];
  /** The units behind it, if it is a gateway or a zone controller. */
  readonly units: readonly DiscoveredDevice[];
}

/** The parts of `gree://HOST[:PORT][/UNIT]`. Only GREE has gateways. */
function greeAddress(url: string): { host?: string; unit?: string } {
  const [, host, unit] = /^gree:\/\/([^/?]+)(?:\/([^/?]+))?/i.exec(url) ?? [];
  return { host, unit };
}

/** A zone controller passes the test, since it can be read, but only its units have controls. */
const hasUnits = ({ code, detail }: Finding): boolean =>
  code === "IS_GATEWAY" || detail.includes("Product: Zone controller.");

async function unitsAt(url: string): Promise<DiscoveredDevice[]> {
  const { host } = greeAddress(url);
  if (!host) return [];
  const found = await api<DiscoveredDevice[]>("POST", "api/discover", { targets: [host] });
  return found.filter((device) => greeAddress(device.url).unit);
}

async function store(spec: DeviceSpec): Promise<string> {
  const device = await api<DeviceSnapshot>("POST", "api/devices", spec);
  // The event stream may have delivered the device already, in a newer state than this answer has.
  if (!devices.peek()?.has(device.id)) putDevice(device);
  return device.id;
}

/** Adds a device to the hub, and opens its page. */
export async function save(spec: DeviceSpec): Promise<void> {
  location.hash = deviceLink(await store(spec));
}

/** Adds one of several units. The list stays on the screen, so that the next can be added. */
async function saveAndStay(spec: DeviceSpec): Promise<void> {
  // An empty house shows this form in place of Home, which the first device would bring back.
  if (route.peek().page === "home") location.hash = ADD_LINK;
  await store(spec);
}

/** Adds the device if it answers and is no gateway. Otherwise it gives what was found instead. */
export async function testAndAdd(spec: DeviceSpec, { isListed = false } = {}): Promise<NotAdded | undefined> {
  const findings = await api<Finding[]>("POST", "api/diagnose", spec);
  const verdict = findings.at(-1);
  if (verdict && hasUnits(verdict)) return { spec, findings, units: await unitsAt(spec.url) };
  if (!verdict?.ok) return { spec, findings, units: [] };
  await (isListed && greeAddress(spec.url).unit ? saveAndStay(spec) : save(spec));
  return undefined;
}
