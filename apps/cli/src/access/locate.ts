import { toError } from "@hvac/core";
import type { DeviceSpec } from "@hvac/hub";
import { warn } from "../output/text.js";
import { houseIfRunning, houseInFile, houseInHub, type House } from "./house.js";
import { HubClient } from "./hub-client.js";
import { asUrl, findDevice, isAddress, isUrl, unknownDevice } from "./names.js";

/** Where a device is reached: in the running hub, or from this process. Then it has an `id` if the file lists it. */
export type Place =
  | { readonly hub: HubClient; readonly id: string }
  | { readonly hub?: undefined; readonly spec: DeviceSpec; readonly id?: string };

function placeIn(house: House, typed: string): Place | undefined {
  if (!house.hub) return findDevice(typed, house.devices);
  const device = findDevice(typed, house.devices);
  return device && { hub: house.hub, id: device.id };
}

/** Finds the device that a URL, an id, a name or an IP address means. */
export async function locate(typed: string): Promise<Place> {
  const direct = { spec: { url: asUrl(typed) } };
  if (isUrl(typed)) return direct;
  let house: House | undefined = await houseIfRunning();
  house ??= await houseInFile().catch((thrown: unknown) => {
    if (!isAddress(typed)) throw thrown;
    warn(`The configuration is left out: ${toError(thrown).message}`);
    return undefined;
  });
  const place = house && placeIn(house, typed);
  if (place) return place;
  // A serial port or a MAC is a URL without its scheme, and the URL's parser says how to write it.
  if (!house || isAddress(typed) || /^\/|[:?=]/.test(typed)) return direct;
  if (house.hub || house.devices.length > 0) throw unknownDevice(typed, house.devices);
  // With no devices here, only a hub on the usual port can know the name, such as one in a container.
  const other = await houseInHub(
    await HubClient.find(
      "No device has been added here either: `hvac discover` adds them, and `hvac serve` starts a hub.",
    ),
  );
  const there = placeIn(other, typed);
  if (!there) throw unknownDevice(typed, other.devices);
  return there;
}
