import type { Clock, Timer } from "@hvac/core";
import type { GreeFaults } from "./options.js";

const MAX_GARBAGE_BYTES = 200;

/** The network between a client and the simulator: it delays, loses, repeats and adds datagrams. */
export class FaultyNetwork {
  readonly #clock: Clock;
  readonly #faults: GreeFaults;
  readonly #random: () => number;
  readonly #inFlight = new Set<Timer>();
  #count = 0;
  #toLose = new Set<number>();

  constructor(clock: Clock, faults: GreeFaults, random: () => number) {
    this.#clock = clock;
    this.#faults = faults;
    this.#random = random;
  }

  get count(): number {
    return this.#count;
  }

  /** `positions` count from 1, which is the next datagram. */
  lose(positions: readonly number[]): void {
    this.#toLose = new Set(positions.map((position) => this.#count + position));
  }

  /** Call once for each datagram, in either direction. */
  loses(): boolean {
    return this.#toLose.delete(++this.#count) || this.#happens(this.#faults.loss);
  }

  carry(data: Uint8Array, isScanReply: boolean, deliver: (data: Uint8Array) => void): void {
    const { delayMs = 0, scanDelayMs = delayMs, jitterMs, duplication, garbage } = this.#faults;
    const datagrams = [data];
    if (this.#happens(duplication)) datagrams.push(data);
    if (this.#happens(garbage)) {
      datagrams.unshift(Uint8Array.from({ length: this.#random() * MAX_GARBAGE_BYTES }, () => this.#random() * 256));
    }
    for (const datagram of datagrams) {
      if (this.loses()) continue;
      const waitMs = (isScanReply ? scanDelayMs : delayMs) + (jitterMs ? this.#random() * jitterMs : 0);
      if (waitMs === 0) {
        deliver(datagram);
        continue;
      }
      const timer = this.#clock.after(waitMs, () => {
        this.#inFlight.delete(timer);
        deliver(datagram);
      });
      this.#inFlight.add(timer);
    }
  }

  dropInFlight(): void {
    for (const timer of this.#inFlight) timer.cancel();
    this.#inFlight.clear();
  }

  #happens(chance: number | undefined): boolean {
    return !!chance && this.#random() < chance;
  }
}
