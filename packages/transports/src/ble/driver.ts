import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { deferred, HvacError } from "@hvac/core";
import type { Characteristic as NobleCharacteristic, Noble, Peripheral } from "@stoprocent/noble";
import type { Characteristic } from "../gatt.js";
import type { Bluez } from "./bluez.js";
import { keyOf, spelt, type Report, type Request, type Sighting } from "./messages.js";
import type { Route } from "./route.js";

// noble's default of 420 ms drops a link at the first burst of interference.
const SUPERVISION_TIMEOUT_MS = 4000;
// Before noble connects, it may reset the controller or look the device up in BlueZ, and a cancel that is sent meanwhile
// is lost. So a cancel waits this long after the start of an attempt.
const PREPARING_MS = 300;
const RESCAN_MS = 1000;
// The MTU that noble's HCI binding asks for. noble then reports what the device offered, although the link uses the
// lower of the two.
const HCI_MTU = 256;
const NO_RSSI = 127;
const REASONS: Partial<Record<string, string>> = {
  8: "the device stopped answering",
  19: "the device ended it",
  22: "this machine ended it",
  remote: "the device ended it or stopped answering",
  removed: "BlueZ removed the device",
};

const reasonOf = (code: number | string): string => REASONS[code] ?? `reason ${code}`;

interface Connection {
  readonly nobleId: string;
  /** Settles once it is safe to disconnect or cancel: the attempt has ended, or `PREPARING_MS` has passed. */
  readonly cancellable: Promise<unknown>;
  readonly characteristics: Map<string, NobleCharacteristic>;
  peripheral?: Peripheral;
}

function sightingOf({ id, address: shown, rssi, advertisement }: Peripheral): Sighting {
  // On macOS the address is normally empty, as the system hides it. `id` is then a UUID that is local to that Mac.
  const address = /^(\w\w[:-]){5}\w\w$/.test(shown) ? shown.toLowerCase().replaceAll("-", ":") : null;
  const { localName, serviceUuids = [] } = advertisement as Partial<Peripheral["advertisement"]>;
  return {
    nobleId: id,
    advertisement: {
      id: address ?? id,
      address,
      name: localName?.replace(/\0+$/, "") || null,
      rssi: Number.isFinite(rssi) && rssi !== NO_RSSI ? rssi : null,
      serviceUuids: serviceUuids.map(spelt),
    },
  };
}

/**
 * Runs in the child process, and carries out requests on noble. The parent process orders them and limits their time.
 */
export class NobleDriver {
  readonly #noble: Noble;
  readonly #bluez: Bluez | undefined;
  readonly #maxMtu: number;
  readonly #report: (report: Report) => void;
  readonly #connections = new Map<number, Connection>();
  #scanning = false;

  constructor(noble: Noble, { adapter, bluez }: Route, report: (report: Report) => void) {
    this.#noble = noble;
    this.#bluez = bluez;
    this.#maxMtu = adapter.kind === "hci" || adapter.kind === "uart" ? HCI_MTU : Infinity;
    this.#report = report;
    if (bluez) bluez.onSighting = (sighting) => this.#reportFromBluez(sighting);
    else {
      noble.on("discover", (peripheral) => {
        if (peripheral.connectable) report({ kind: "sighting", sighting: sightingOf(peripheral) });
      });
    }
    // Another program that uses the adapter can stop our scan, so start it again.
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
    for (const sighting of this.#bluez?.sightings() ?? []) this.#reportFromBluez(sighting);
  }

  // BlueZ also tells of what other programs' scans hear, and of the devices that this one is connected to.
  #reportFromBluez(sighting: Sighting): void {
    const ours = [...this.#connections.values()].some(({ nobleId }) => nobleId === sighting.nobleId);
    if (this.#scanning && !ours) this.#report({ kind: "sighting", sighting });
  }

  async #connect(link: number, nobleId: string): Promise<void> {
    const connecting = this.#noble.connectAsync(nobleId, { timeout: SUPERVISION_TIMEOUT_MS / 10 });
    const connection: Connection = {
      nobleId,
      cancellable: Promise.race([connecting.catch(() => this.#connections.delete(link)), delay(PREPARING_MS)]),
      characteristics: new Map(),
    };
    this.#connections.set(link, connection);
    const peripheral = (connection.peripheral = await connecting);
    if (peripheral.state !== "connected") throw new Error("the link ended at once");
    peripheral.once("disconnect", (code) => {
      this.#connections.delete(link);
      // Report the loss a moment later, so that a write that the device acknowledged just before is reported as done
      // first.
      setImmediate(() => this.#report({ kind: "lost", link, reason: reasonOf(code) }));
    });
    // Discover the characteristics again for each connection: noble's objects from an earlier one no longer work.
    for (const service of await peripheral.discoverServicesAsync([])) {
      for (const found of await service.discoverCharacteristicsAsync([])) {
        connection.characteristics.set(keyOf({ service: service.uuid, uuid: found.uuid }), found);
      }
    }
    const mtu = this.#bluez?.mtu(nobleId) ?? peripheral.mtu;
    this.#report({ kind: "mtu", link, mtu: mtu && Math.min(mtu, this.#maxMtu) });
  }

  // This avoids noble's writeAsync, which rejects a write that was acknowledged if the link drops straight afterwards.
  async #write(link: number, characteristic: Characteristic, value: Uint8Array): Promise<void> {
    const target = this.#find(link, characteristic);
    const peripheral = this.#connections.get(link)?.peripheral;
    const written = deferred();
    // Through BlueZ, an acknowledgement takes a moment longer to get here than a loss that came just after it.
    const lost = (code: number | string): void => void setImmediate(() => written.reject(new Error(reasonOf(code))));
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
    // Check the state first: noble's disconnectAsync never returns on a link that is already closed.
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
