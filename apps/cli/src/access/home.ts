import type { DeviceAutomation, HouseStatus } from "@hvac/automation";
import { hasCode, InputError } from "@hvac/core";
import type { DeviceSnapshot } from "@hvac/hub";
import { HubClient } from "./hub-client.js";
import { findDevice, isDeviceId, isUrl, unknownDevice } from "./names.js";
import { pathOf } from "./through-hub.js";

interface Overview {
  readonly house: HouseStatus;
  readonly devices: readonly DeviceAutomation[];
}

/** The running hub, for what only a hub can do. */
export const runningHub = (): Promise<HubClient> =>
  HubClient.find("This needs a running hub: start `hvac serve`, or set HVAC_URL.");

const overview = (hub: HubClient): Promise<Overview> => hub.request("GET", "/api/automation");

export const houseOf = async (hub: HubClient): Promise<HouseStatus> => (await overview(hub)).house;

/** The id of the device that was named. An unknown id is left for the hub to judge, which may have records of it. */
export async function idIn(hub: HubClient, typed: string): Promise<string> {
  // A URL is not quoted, since it may hold a key.
  if (isUrl(typed))
    throw new InputError(
      "This needs a device's name or its id in the running hub, such as bedroom, and cannot take a URL.",
    );
  const devices = await hub.request<DeviceSnapshot[]>("GET", "/api/devices");
  const id = findDevice(typed, devices)?.id ?? (isDeviceId(typed) ? typed : undefined);
  if (id === undefined) throw unknownDevice(typed, devices);
  return id;
}

export const deviceOf = async (hub: HubClient, typed: string): Promise<DeviceSnapshot> =>
  hub.request("GET", pathOf(await idIn(hub, typed)));

/** A path with those of the parameters that are set. */
export function withQuery(path: string, parameters: Record<string, string | number | undefined>): string {
  const pairs = Object.entries(parameters).flatMap(([name, value]): [string, string][] =>
    value === undefined ? [] : [[name, String(value)]],
  );
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs).toString()}` : path;
}

/** What rules a device, or nothing if the hub runs no automation or is of a version that has none. */
export async function automationIfAny(
  hub: HubClient,
  id: string,
): Promise<{ status: DeviceAutomation; house: HouseStatus } | undefined> {
  try {
    const { house, devices } = await overview(hub);
    const status = devices.find((each) => each.id === id);
    return status && { status, house };
  } catch (thrown) {
    if (hasCode(thrown, "NO_AUTOMATION", "UNKNOWN_ROUTE")) return undefined;
    throw thrown;
  }
}
