import { deferred } from "@hvac/core";
import type { GattCentral, GattPeer, GattPeripheral } from "../src/index.js";

export const OUTPUT = { service: "0003cab5-0000-1000-8000-00805f9b0131", uuid: "0003caa2-0000-1000-8000-00805f9b0131" };
export const INPUT = { service: "0003cbbb-0000-1000-8000-00805f9b0131", uuid: "0003cbb1-0000-1000-8000-00805f9b0131" };

/** Echoes what is written to it, and takes one central at a time. */
export class Gadget implements GattPeripheral {
  readonly characteristics = [OUTPUT, INPUT];
  readonly written: number[][] = [];
  peer: GattPeer | undefined;
  away = false;
  dropsAfterWrite = false;

  constructor(
    readonly address = "00:a0:50:00:00:0a",
    readonly mtu = 185,
  ) {}

  get advertisement() {
    if (this.peer || this.away) return null;
    return { id: this.address, address: this.address, name: "Écho", rssi: -60, serviceUuids: [INPUT.service, "180a"] };
  }

  accept(peer: GattPeer) {
    this.peer = peer;
    return {
      onWrite: (_, value: Uint8Array) => {
        this.written.push([...value]);
        peer.notify(OUTPUT, value);
        if (this.dropsAfterWrite) peer.drop();
      },
      onEnd: () => (this.peer = undefined),
    };
  }
}

/** Connects and subscribes, and records what comes. */
export async function attach(central: GattCentral, id: string) {
  const [values, losses, lost] = [[], [], deferred<Error>()];
  const onLost = (error) => {
    losses.push(error.code);
    lost.resolve(error);
  };
  const link = await central.connect(id, { timeoutMs: 10_000, onLost });
  await link.subscribe(OUTPUT, (value) => values.push(value));
  return { link, values, losses, lost: lost.promise };
}

export async function firstHeard(central: GattCentral) {
  const stop = new AbortController();
  const heard = [];
  await central.scan((advertisement) => {
    heard.push(advertisement);
    stop.abort();
  }, stop.signal);
  return heard;
}
