import type { Characteristic, GattPeripheral, GattSession } from "@hvac/transports";
import { CCCD_UUID, uuidHalves } from "../wire/bluetooth.js";
import { GATT_ERROR, type Message, type Outgoing, type Service } from "../wire/messages.js";

export type GattRequest = Message<"listServices" | "listen" | "write" | "writeDescriptor">;

const ATT_HEADER_BYTES = 3;
const WRITE_AND_NOTIFY = 0x18;
const SHORT_CCCD_UUID = 0x2902;

/** Each characteristic has four handles: its service, its declaration, its value and its descriptor. */
const valueHandle = (index: number): number => 4 * index + 3;

/** The proxy's link to one simulated device. */
export class Link {
  readonly session: GattSession;
  readonly #address: number;
  readonly #characteristics: readonly Characteristic[];
  readonly #send: (message: Outgoing) => void;
  /** Value handles whose notifications the proxy passes on. */
  readonly #listened = new Set<number>();
  /** Value handles for which the device sends notifications. */
  readonly #enabled = new Set<number>();
  #hasSentServices = false;

  constructor(address: number, peripheral: GattPeripheral, send: (message: Outgoing) => void, drop: () => void) {
    this.#address = address;
    this.#characteristics = peripheral.characteristics;
    this.#send = send;
    this.session = peripheral.accept({
      drop,
      notify: ({ uuid }, value) => {
        const handle = valueHandle(this.#characteristics.findIndex((each) => each.uuid === uuid));
        if (!this.#listened.has(handle) || !this.#enabled.has(handle)) return;
        send({ type: "notification", address, handle, data: value.subarray(0, peripheral.mtu - ATT_HEADER_BYTES) });
      },
    });
  }

  handle(request: GattRequest, takesShortUuids: boolean): void {
    const address = this.#address;
    if (request.type === "listServices") {
      // A real proxy frees its table after sending it.
      const services = this.#hasSentServices ? [] : this.#services(takesShortUuids);
      this.#hasSentServices = true;
      for (const service of services) this.#send({ type: "services", address, services: [service] });
      this.#send({ type: "servicesDone", address });
      return;
    }
    const { handle } = request;
    const value = request.type === "writeDescriptor" ? handle - 1 : handle;
    const characteristic = this.#characteristics.find((_, index) => valueHandle(index) === value);
    if (!characteristic) {
      this.#send({ type: "gattError", address, handle, error: GATT_ERROR.badHandle });
    } else if (request.type === "listen") {
      this.#listened[request.enable ? "add" : "delete"](value);
      this.#send({ type: "listening", address, handle });
    } else if (request.type === "writeDescriptor") {
      this.#enabled[request.data[0] === 1 ? "add" : "delete"](value);
      this.#send({ type: "written", address, handle });
    } else {
      this.session.onWrite(characteristic, request.data);
      if (request.response) this.#send({ type: "written", address, handle });
    }
  }

  #services(takesShortUuids: boolean): Service[] {
    const whole = (uuid: string): { uuid: bigint[]; shortUuid: number } => ({ uuid: uuidHalves(uuid), shortUuid: 0 });
    const cccd = takesShortUuids ? { uuid: [], shortUuid: SHORT_CCCD_UUID } : whole(CCCD_UUID);
    const services = new Map<string, Service>();
    for (const [index, { service, uuid }] of this.#characteristics.entries()) {
      const handle = valueHandle(index);
      const entry = services.get(service) ?? { ...whole(service), handle: handle - 2, characteristics: [] };
      const descriptors = [{ ...cccd, handle: handle + 1 }];
      entry.characteristics.push({ ...whole(uuid), handle, properties: WRITE_AND_NOTIFY, descriptors });
      services.set(service, entry);
    }
    return [...services.values()];
  }
}
