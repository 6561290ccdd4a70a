import type { Timer } from "@hvac/core";
import { ACK, isBroadcast, type Packet } from "@hvac/gea2-framing";
import { frameWithFaults, type Surroundings } from "./surroundings.js";
import { EPSILON_MS } from "./timeline.js";
import type { Wire } from "./wire.js";

const ACK_TIMEOUT_MS = 8;
const ATTEMPTS = 3;
const MAX_QUEUED = 64;

/** One board's side of GE's link rules: wait for idle, send, expect an ACK, back off and repeat. */
export class Gea2Link {
  readonly address: number;
  readonly #wire: Wire;
  readonly #surroundings: Surroundings;
  /** The back-off depends on the board's clock. With equal clocks, two boards could collide again and again. */
  readonly #clockOffsetMs: number;
  #queue: Packet[] = [];
  #attempts = 0;
  #sending = false;
  #ackTimeout: Timer | undefined;

  constructor(address: number, wire: Wire, surroundings: Surroundings) {
    this.address = address;
    this.#wire = wire;
    this.#surroundings = surroundings;
    this.#clockOffsetMs = surroundings.random() * 256;
  }

  send(dst: number, payload: Uint8Array): void {
    if (this.#queue.length < MAX_QUEUED) this.#queue.push({ dst, src: this.address, payload });
    if (!this.#sending) this.#sendWhenIdle();
  }

  /** Called for every byte on the bus. Our frame counts as delivered only if the first byte after it is an ACK. */
  hear(byte: number): void {
    if (!this.#ackTimeout) return;
    this.#ackTimeout.cancel();
    this.#endAttempt(byte === ACK && !this.#surroundings.quirks.missesAcks);
  }

  forget(): void {
    this.#queue = [];
    this.#attempts = 0;
  }

  #sendWhenIdle(): void {
    const { timeline, online } = this.#surroundings;
    if (!online) this.forget();
    const [packet] = this.#queue;
    this.#sending = packet !== undefined;
    if (!packet) return;
    const idleMs = 10 + (this.address & 0x1f);
    const waitMs = this.#wire.isBusy ? idleMs : this.#wire.lastByteMs + idleMs - timeline.nowMs;
    if (waitMs > EPSILON_MS) {
      timeline.after(waitMs, () => this.#sendWhenIdle());
      return;
    }
    this.#wire.send({
      bytes: frameWithFaults(this.#surroundings, packet),
      stopsOnCollision: true,
      onEnd: (collided) => {
        if (collided || isBroadcast(packet.dst)) this.#endAttempt(!collided);
        else this.#ackTimeout = timeline.after(ACK_TIMEOUT_MS, () => this.#endAttempt(false));
      },
    });
  }

  #endAttempt(delivered: boolean): void {
    const { timeline } = this.#surroundings;
    this.#ackTimeout = undefined;
    if (delivered || ++this.#attempts >= ATTEMPTS) {
      this.#queue.shift();
      this.#attempts = 0;
    }
    if (delivered) return this.#sendWhenIdle();
    const ticks = Math.floor(timeline.nowMs + this.#clockOffsetMs);
    timeline.after(43 + (this.address & 0x1f) + ((ticks ^ this.address) & 0x1f), () => this.#sendWhenIdle());
  }
}
