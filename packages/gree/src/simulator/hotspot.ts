import type { Clock } from "@hvac/core";
import { firstJsonObject } from "@hvac/crypto";

/** The Wi-Fi network that a simulator was told to join. */
export interface SimulatedWlan {
  readonly ssid: string;
  readonly password: string;
  /** The whole datagram, as it arrived. */
  readonly datagram: string;
}

// Long enough for a client to send all its repeats.
const JOIN_MS = 10_000;

/** Reads a `wlan` message, which is plain and has no envelope. */
export function readWlan(data: Uint8Array): SimulatedWlan | undefined {
  const datagram = Buffer.from(data).toString();
  const { t, ssid, psw } = firstJsonObject(datagram)?.value ?? {};
  return t === "wlan" && typeof ssid === "string" && typeof psw === "string"
    ? { ssid, password: psw, datagram }
    : undefined;
}

/** The hotspot of a factory-fresh module. It closes a little after the module is told which network to join. */
export class Hotspot {
  readonly #clock: Clock;
  #closesAtMs: number;

  constructor(clock: Clock, open: boolean) {
    this.#clock = clock;
    this.#closesAtMs = open ? Infinity : -Infinity;
  }

  get open(): boolean {
    return this.#clock.nowMs() < this.#closesAtMs;
  }

  join(): void {
    this.#closesAtMs = Math.min(this.#closesAtMs, this.#clock.nowMs() + JOIN_MS);
  }
}
