import { abortable, AbortedError, ClosedError, throwIfAborted } from "@hvac/core";
import type { Advertisement, ConnectOptions, GattCentral, GattLink } from "../gatt.js";
import { checkPort } from "./adapter.js";
import { Radio } from "./radio.js";
import type { Environment } from "./stack.js";

const closed = (): ClosedError => new ClosedError("The Bluetooth adapter");

/**
 * The `GattCentral` for a local adapter. It starts a `Radio` on first use, and a new one after that fails or is closed.
 */
export class NobleCentral implements GattCentral {
  #environment: Environment;
  #radio: Radio | undefined;
  #closings = 0;

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  async scan(onAdvertisement: (advertisement: Advertisement) => void, signal: AbortSignal): Promise<void> {
    try {
      await this.#using(signal, (radio) => radio.watch(({ advertisement }) => onAdvertisement(advertisement), signal));
    } catch (thrown) {
      if (!(thrown instanceof AbortedError)) throw thrown;
    }
  }

  connect(id: string, options: ConnectOptions): Promise<GattLink> {
    return this.#using(options.signal, (radio) => radio.connect(id, options));
  }

  async close(): Promise<void> {
    this.#closings++;
    this.#radio?.stack.end(closed());
    await this.#radio?.stack.exited;
  }

  async #using<T>(signal: AbortSignal | undefined, work: (radio: Radio) => Promise<T>): Promise<T> {
    throwIfAborted(signal);
    const [previous, closings] = [this.#radio, this.#closings];
    if (previous?.stack.idle && previous.worn) previous.stack.end(closed());
    const { adapter } = this.#environment;
    // Stay with BlueZ once it has been used. Raw HCI would otherwise take the adapter while BlueZ restarts.
    if (previous?.stack.throughBluez && adapter.kind === "auto") {
      this.#environment = { ...this.#environment, adapter: { ...adapter, kind: "dbus" } };
    }
    if (previous?.stack.error) {
      await abortable(previous.stack.exited, signal);
      if (closings !== this.#closings) throw closed();
      if (this.#radio === previous) this.#radio = undefined;
    }
    if (!this.#radio) checkPort(this.#environment.adapter);
    const radio = (this.#radio ??= new Radio(this.#environment));
    const release = radio.stack.hold();
    try {
      await abortable(radio.stack.ready, signal);
      return await work(radio);
    } finally {
      release();
    }
  }
}
