import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { deferred, HvacError } from "@hvac/core";
import type { Characteristic as NobleCharacteristic, Noble, Peripheral } from "@stoprocent/noble";
import type { Characteristic } from "../gatt.js";
import type { Adapter } from "./adapter.js";
import { keyOf, type Report, type Request, type Sighting } from "./messages.js";

// noble's default of 420 ms drops a link at the first burst of interference.
const SUPERVISION_TIMEOUT_MS = 4000;
// noble resets the controller before a first connection (N12); a cancel sent meanwhile is lost.
const RESET_MS = 300;
const RESCAN_MS = 1000;
// What noble's HCI binding asks for (N8). It then reports the device's offer, not the lower of the two.
const HCI_MTU = 256;
const NO_RSSI = 127;
const REASONS: Partial<Record<string, string>> = {
  8: "the device stopped answering",
  19: "the device ended it",
  22: "this machine ended it",
};

const reasonOf = (code: number | string): string => REASONS[code] ?? `reason ${code}`;

interface Connection {
  readonly nobleId: string;
  /** Settles once connected, or once a cancel would be heard. */
  readonly cancellable: Promise<unknown>;
  readonly characteristics: Map<string, NobleCharacteristic>;
  peripheral?: Peripheral;
}

function sightingOf({ id, address: shown, rssi, advertisement }: Peripheral): Sighting {
  // macOS hides addresses (N13).
  const address = /^(\w\w[:-]){5}\w\w$/.test(shown) ? shown.toLowerCase().replaceAll("-", ":") : null;
  const { localName, serviceUuids = [] } = advertisement as Partial<Peripheral["advertisement"]>;
  return {
    nobleId: id,
    advertisement: {
      id: address ?? id,
      address,
      name: localName?.replace(/\0+$/, "") || null,
      rssi: Number.isFinite(rssi) && rssi !== NO_RSSI ? rssi : null,
      serviceUuids: serviceUuids.map((uuid) =>
        uuid.toLowerCase().replace(/^(\w{8})(\w{4})(\w{4})(\w{4})(\w{12})$/, "$1-$2-$3-$4-$5"),
      ),
    },
  };
}

/** Carries out requests on noble. Their order and their time limits are the application's side's job. */
export class NobleDriver {
  readonly #noble: Noble;
  readonly #maxMtu: number;
  readonly #report: (report: Report) => void;
  readonly #connections = new Map<number, Connection>();
  #scanning = false;

  constructor(noble: Noble, adapter: Adapter, report: (report: Report) => void) {
    this.#noble = noble;
    this.#maxMtu = adapter.kind === "hci" || adapter.kind === "uart" ? HCI_MTU : Infinity;
    this.#report = report;
    noble.on("discover", (peripheral) => {
      if (peripheral.connectable) report({ kind: "sighting", sighting: sightingOf(peripheral) });
    });
    // Another user of the adapter can stop a scan.
    noble.on("scanStop", () => {
      if (this.#scanning) setTimeout(() => this.#scanning && noble.startScanning([], true), RESCAN_MS);
    });
  }

  async handle(request: Request): Promise<void> {
    switch (request.op) {
      case "scan":
        return this.#scan(request.on);
      case "connect":
        return this.#connect(request.link, request.nobleId);
      case "subscribe": {
        const { link, characteristic } = request;
        const key = keyOf(characteristic);
        return this.#find(link, characteristic)
          .removeAllListeners("data")
          .on("data", (value: Buffer) => this.#report({ kind: "value", link, key, value }))
          .subscribeAsync();
      }
      case "write":
        return this.#write(request.link, request.characteristic, request.value);
      case "disconnect":
        return this.#disconnect(request.link);
    }
  }

  async disconnectAll(): Promise<void> {
    await Promise.allSettled([...this.#connections.keys()].map((link) => this.#disconnect(link)));
  }

  async #scan(on: boolean): Promise<void> {
    this.#scanning = on;
    const done = once(this.#noble, on ? "scanStart" : "scanStop");
    if (on) this.#noble.startScanning([], true);
    else this.#noble.stopScanning();
    await done;
  }

  async #connect(link: number, nobleId: string): Promise<void> {
    const connecting = this.#noble.connectAsync(nobleId, { timeout: SUPERVISION_TIMEOUT_MS / 10 });
    const connection: Connection = {
      nobleId,
      cancellable: Promise.race([connecting.catch(() => this.#connections.delete(link)), delay(RESET_MS)]),
      characteristics: new Map(),
    };
    this.#connections.set(link, connection);
    const peripheral = (connection.peripheral = await connecting);
    if (peripheral.state !== "connected") throw new Error("the link ended at once");
    peripheral.once("disconnect", (code) => {
      this.#connections.delete(link);
      // After the result of a write that the device acknowledged just before.
      setImmediate(() => this.#report({ kind: "lost", link, reason: reasonOf(code) }));
    });
    // Anew for each link: those of an earlier one fail (N11).
    for (const service of await peripheral.discoverServicesAsync([])) {
      for (const found of await service.discoverCharacteristicsAsync([])) {
        connection.characteristics.set(keyOf({ service: service.uuid, uuid: found.uuid }), found);
      }
    }
    this.#report({ kind: "mtu", link, mtu: peripheral.mtu && Math.min(peripheral.mtu, this.#maxMtu) });
  }

  // noble's writeAsync rejects a write that was acknowledged, if the link drops straight afterwards.
  async #write(link: number, characteristic: Characteristic, value: Uint8Array): Promise<void> {
    const target = this.#find(link, characteristic);
    const peripheral = this.#connections.get(link)?.peripheral;
    const written = deferred();
    const lost = (code: number | string): void => written.reject(new Error(reasonOf(code)));
    peripheral?.once("disconnect", lost);
    target.write(Buffer.from(value), false, (error) => (error ? written.reject(error) : written.resolve()));
    await written.promise.finally(() => peripheral?.off("disconnect", lost));
  }

  async #disconnect(link: number): Promise<void> {
    await this.#connections.get(link)?.cancellable;
    const connection = this.#connections.get(link);
    if (!connection) return;
    const { peripheral, nobleId } = connection;
    if (!peripheral) this.#noble.cancelConnect(nobleId);
    // On a closed link it would hang (N11).
    else if (peripheral.state === "connected") await peripheral.disconnectAsync();
    else if (peripheral.state === "disconnecting") await once(peripheral, "disconnect");
    this.#connections.delete(link);
  }

  #find(link: number, characteristic: Characteristic): NobleCharacteristic {
    const connection = this.#connections.get(link);
    if (!connection) throw new Error("the link is gone");
    const found = connection.characteristics.get(keyOf(characteristic));
    if (found) return found;
    throw new HvacError("NO_SUCH_CHARACTERISTIC", `The device has no characteristic ${characteristic.uuid}`);
  }
}
