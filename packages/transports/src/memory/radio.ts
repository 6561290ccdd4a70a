import { AbortedError, HvacError, sleep, systemClock, throwIfAborted, type Clock } from "@hvac/core";
import type { Advertisement, Characteristic, ConnectOptions, GattCentral, GattLink, GattPeripheral } from "../gatt.js";

const ADVERTISING_INTERVAL_MS = 200;
const ATT_HEADER_BYTES = 3;

/** A central that reaches simulated devices inside the process. Two radios over one device compete for it. */
export class MemoryRadio implements GattCentral {
  readonly #peripherals: readonly GattPeripheral[];
  readonly #clock: Clock;
  readonly #links = new Set<GattLink>();

  constructor(peripherals: readonly GattPeripheral[], { clock = systemClock }: { clock?: Clock } = {}) {
    this.#peripherals = peripherals;
    this.#clock = clock;
  }

  async scan(onAdvertisement: (advertisement: Advertisement) => void, signal: AbortSignal): Promise<void> {
    try {
      for (;;) {
        await sleep(this.#clock, ADVERTISING_INTERVAL_MS, signal);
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
    for (let leftMs = timeoutMs; leftMs > 0; leftMs -= ADVERTISING_INTERVAL_MS) {
      const peripheral = this.#peripherals.find(({ advertisement }) => advertisement?.id === id);
      if (peripheral) return this.#link(id, peripheral, onLost);
      await sleep(this.#clock, Math.min(leftMs, ADVERTISING_INTERVAL_MS), signal);
    }
    throw new HvacError("NOT_FOUND", `${id} did not accept a connection`);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#links].map((link) => link.disconnect()));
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
