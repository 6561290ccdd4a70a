import { abortable, AbortedError, ClosedError, throwIfAborted } from "@hvac/core";
import type { Advertisement, ConnectOptions, GattCentral, GattLink } from "../gatt.js";
import { checkPort } from "./adapter.js";
import { Radio } from "./radio.js";
import type { Environment } from "./stack.js";

// An idle stack that is older than this is replaced before its next use. That cures two faults: an adapter that has
// stopped receiving, which looks just like an absent device, and noble's list of heard addresses, which only grows.
const MAX_AGE_MS = 60_000;

const closed = (): ClosedError => new ClosedError("The Bluetooth adapter");

/**
 * The `GattCentral` for a local adapter. It starts a `Radio` on first use, and a new one after that fails or is closed.
 */
export class NobleCentral implements GattCentral {
  readonly #environment: Environment;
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
    if (previous?.stack.idle && this.#environment.clock.nowMs() - previous.startedMs > MAX_AGE_MS) {
      previous.stack.end(closed());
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
