import type { Advertisement } from "@hvac/transports";
import { formatAddress, parseAdvertisingData } from "./wire/bluetooth.js";
import type { RawAdvertisement } from "./wire/messages.js";

/** Phones change their address every few minutes, so the list would grow for ever. */
const MAX_DEVICES = 512;
const PUBLIC_ADDRESS = 0;

/** What was last heard of each device. A name and the services may come in different advertisements. */
export class Sightings {
  readonly #devices = new Map<number, { advertisement: Advertisement; addressType: number }>();

  add({ address, addressType, rssi, data }: RawAdvertisement): Advertisement {
    const before = this.#devices.get(address)?.advertisement;
    const { name, serviceUuids } = parseAdvertisingData(data);
    const id = formatAddress(address);
    const advertisement = {
      id,
      address: id,
      name: name ?? before?.name ?? null,
      rssi,
      serviceUuids: serviceUuids.length > 0 ? serviceUuids : (before?.serviceUuids ?? []),
    };
    this.#devices.delete(address);
    this.#devices.set(address, { advertisement, addressType });
    const [oldest = address] = this.#devices.keys();
    if (this.#devices.size > MAX_DEVICES) this.#devices.delete(oldest);
    return advertisement;
  }

  addressTypeOf(address: number): number {
    return this.#devices.get(address)?.addressType ?? PUBLIC_ADDRESS;
  }
}
