import type { Timer } from "@hvac/core";
import type { Advertisement } from "@hvac/transports";
import { AD_TYPE, formatAddress, parseAddress } from "../wire/bluetooth.js";
import { ACTION, GATT_ERROR, type Message, type Outgoing } from "../wire/messages.js";
import { Link, type GattRequest } from "./link.js";
import type { Settings } from "./options.js";

const RETRY_MS = 100;
const ATTEMPT_MS = 20_000;
const REASON = { timeout: 8, endedByProxy: 22, neverEstablished: 62 };

function advertisingData({ name, serviceUuids }: Advertisement, hasScanResponse: boolean): Buffer {
  const entry = (type: number, value: Buffer): Buffer[] => [Buffer.of(value.length + 1, type), value];
  const services = serviceUuids.flatMap((uuid) => {
    const value = Buffer.from(uuid.replaceAll("-", ""), "hex").reverse();
    return entry(value.length === 2 ? AD_TYPE.uuids16 : AD_TYPE.uuids128, value);
  });
  const scanResponse = hasScanResponse && name !== null ? entry(AD_TYPE.name, Buffer.from(name)) : [];
  return Buffer.concat([...services, ...scanResponse]);
}

/** The Bluetooth side of the simulated proxy. All that it sends goes to the subscriber, whoever asked. */
export class Radio {
  readonly #settings: Settings;
  readonly #send: (message: Outgoing) => void;
  /** By address: the link, or the timer of an attempt at one. */
  readonly #slots = new Map<number, Link | Timer>();

  constructor(settings: Settings, send: (message: Outgoing) => void) {
    this.#settings = settings;
    this.#send = send;
  }

  get slots(): Outgoing {
    const limit = this.#settings.slots;
    return { type: "slots", free: limit - this.#slots.size, limit, addresses: [...this.#slots.keys()].map(BigInt) };
  }

  advertise(isActive: boolean): void {
    const advertisements = this.#settings.peripherals.flatMap(({ advertisement: seen }) => {
      const address = parseAddress(seen?.address ?? "");
      if (!seen || address === undefined) return [];
      return { address, rssi: seen.rssi ?? 0, addressType: 0, data: advertisingData(seen, isActive) };
    });
    if (advertisements.length > 0) this.#send({ type: "advertisements", advertisements });
  }

  linkRequest({ address, action, hasAddressType }: Message<"linkRequest">): void {
    if (action === ACTION.disconnect) {
      this.#free(address, REASON.endedByProxy);
      return;
    }
    const slot = this.#slots.get(address);
    const isConnect = action === ACTION.connectWithCache || action === ACTION.connectWithoutCache;
    if (slot instanceof Link) this.#send({ type: "linkState", address, connected: true });
    if (slot) return;
    if (!isConnect || !hasAddressType || this.#slots.size >= this.#settings.slots) {
      this.#send({ type: "linkState", address });
      return;
    }
    this.#attempt(address, ATTEMPT_MS);
    this.#send(this.slots);
  }

  gattRequest(request: GattRequest, takesShortUuids: boolean): void {
    const { address } = request;
    const slot = this.#slots.get(address);
    const handle = "handle" in request ? request.handle : 0;
    if (slot instanceof Link) slot.handle(request, takesShortUuids);
    else this.#send({ type: "gattError", address, handle, error: GATT_ERROR.notConnected });
  }

  dropAll(): void {
    for (const address of [...this.#slots.keys()]) this.#free(address, REASON.endedByProxy);
  }

  #attempt(address: number, leftMs: number): void {
    const { peripherals, clock } = this.#settings;
    const peripheral = peripherals.find(({ advertisement }) => advertisement?.address === formatAddress(address));
    if (peripheral) {
      this.#slots.set(address, new Link(address, peripheral, this.#send, () => this.#free(address, REASON.timeout)));
      this.#send({ type: "linkState", address, connected: true, mtu: peripheral.mtu });
    } else if (leftMs > 0) {
      this.#slots.set(
        address,
        clock.after(RETRY_MS, () => this.#attempt(address, leftMs - RETRY_MS)),
      );
    } else this.#free(address, REASON.neverEstablished);
  }

  #free(address: number, reason: number): void {
    const slot = this.#slots.get(address);
    this.#slots.delete(address);
    if (slot instanceof Link) slot.session.onEnd();
    else slot?.cancel();
    this.#send({ type: "linkState", address, error: slot ? reason : 0 });
    this.#send(this.slots);
  }
}
