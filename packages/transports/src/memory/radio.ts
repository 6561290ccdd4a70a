import {
  AbortedError,
  ClosedError,
  deadline,
  HvacError,
  sleep,
  systemClock,
  throwIfAborted,
  type Clock,
} from "@hvac/core";
import type { Advertisement, Characteristic, ConnectOptions, GattCentral, GattLink, GattPeripheral } from "../gatt.js";

const ADVERTISING_INTERVAL_MS = 200;
const ATT_HEADER_BYTES = 3;

/** A central that reaches simulated devices inside the process. Two radios over one device compete for it. */
export class MemoryRadio implements GattCentral {
  readonly #peripherals: readonly GattPeripheral[];
  readonly #clock: Clock;
  readonly #links = new Set<GattLink>();
  /** For each scan or connect that is waiting, the function that wakes it. `close()` calls them all. */
  readonly #waits = new Set<() => void>();
  #closings = 0;

  constructor(peripherals: readonly GattPeripheral[], { clock = systemClock }: { clock?: Clock } = {}) {
    this.#peripherals = peripherals;
    this.#clock = clock;
  }

  async scan(onAdvertisement: (advertisement: Advertisement) => void, signal: AbortSignal): Promise<void> {
    const closings = this.#closings;
    try {
      for (;;) {
        await this.#wait(ADVERTISING_INTERVAL_MS, closings, signal);
        for (const { advertisement } of this.#peripherals) {
          if (advertisement && !signal.aborted) onAdvertisement(advertisement);
        }
      }
    } catch (thrown) {
      if (!(thrown instanceof AbortedError)) throw thrown;
    }
  }

  async connect(id: string, { timeoutMs, signal, onLost }: ConnectOptions): Promise<GattLink> {
    throwIfAborted(signal);
    const closings = this.#closings;
    for (let leftMs = timeoutMs; leftMs > 0; leftMs -= ADVERTISING_INTERVAL_MS) {
      const peripheral = this.#peripherals.find(({ advertisement }) => advertisement?.id === id);
      if (peripheral) return this.#link(id, peripheral, onLost);
      await this.#wait(Math.min(leftMs, ADVERTISING_INTERVAL_MS), closings, signal);
    }
    throw new HvacError("NOT_FOUND", `${id} did not accept a connection`);
  }

  async close(): Promise<void> {
    this.#closings++;
    for (const end of this.#waits) end();
    await Promise.all([...this.#links].map((link) => link.disconnect()));
  }

  /** Rejects with a `ClosedError` if `close()` has been called since the count was `closings`. */
  async #wait(ms: number, closings: number, signal: AbortSignal | undefined): Promise<void> {
    const limit = deadline(this.#clock, undefined, signal);
    this.#waits.add(limit.end);
    try {
      if (closings === this.#closings) await sleep(this.#clock, ms, limit.signal);
    } catch (thrown) {
      if (signal?.aborted) throw thrown;
    } finally {
      this.#waits.delete(limit.end);
      limit.end();
    }
    if (closings !== this.#closings) throw new ClosedError("The Bluetooth adapter");
  }

  #link(id: string, peripheral: GattPeripheral, onLost: ConnectOptions["onLost"]): GattLink {
    const listeners = new Map<string, (value: Uint8Array) => void>();
    const lost = (): HvacError => new HvacError("DISCONNECTED", `The link to ${id} was lost`);
    const end = (): boolean => {
      const wasOpen = this.#links.delete(link);
      if (wasOpen) session.onEnd();
      return wasOpen;
    };
    const using = ({ service, uuid }: Characteristic, work: () => void): Promise<void> =>
      Promise.resolve().then(() => {
        if (!this.#links.has(link)) throw lost();
        if (!peripheral.characteristics.some((other) => other.service === service && other.uuid === uuid)) {
          throw new HvacError("NO_SUCH_CHARACTERISTIC", `${id} has no characteristic ${uuid}`);
        }
        work();
      });
    const link: GattLink = {
      mtu: peripheral.mtu,
      subscribe: (characteristic, onValue) => using(characteristic, () => listeners.set(characteristic.uuid, onValue)),
      write: (characteristic, value) => using(characteristic, () => session.onWrite(characteristic, value.slice())),
      disconnect() {
        end();
        return Promise.resolve();
      },
    };
    this.#links.add(link);
    const session = peripheral.accept({
      notify: ({ uuid }, value) => {
        if (this.#links.has(link)) listeners.get(uuid)?.(value.slice(0, peripheral.mtu - ATT_HEADER_BYTES));
      },
      drop() {
        if (end()) onLost(lost());
      },
    });
    return link;
  }
}
