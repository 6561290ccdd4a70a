import type { Timer } from "@hvac/core";
import { encodeGea2Message, type DecodedGea2Message } from "@hvac/gea2-erd-client";
import type { Surroundings } from "./surroundings.js";

/** As in GE's ERD client. */
const TIMEOUT_MS = 250;
/** Every model has both. They alternate, so that a repeated answer cannot end the next exchange. */
const [TYPE_ERD, UNIT_ERD] = [0x0008, 0x0007];

/** A board that reads from the appliance at a steady pace, as a control panel does, and times each exchange. */
export class SideReader {
  readonly #surroundings: Surroundings;
  readonly #send: (payload: Uint8Array) => void;
  #erd = TYPE_ERD;
  #askedAtMs: number | undefined;
  #timer: Timer | undefined;

  constructor(surroundings: Surroundings, send: (payload: Uint8Array) => void) {
    this.#surroundings = surroundings;
    this.#send = send;
  }

  switched(): void {
    this.#planNext(0);
  }

  hear(message: DecodedGea2Message): void {
    if (this.#askedAtMs === undefined || message.type !== "readResponse" || message.values[0]?.erd !== this.#erd)
      return;
    const tookMs = this.#surroundings.timeline.nowMs - this.#askedAtMs;
    this.#planNext(tookMs);
    this.#surroundings.onExchange(tookMs);
  }

  #planNext(elapsedMs: number): void {
    const { timeline, faults, random } = this.#surroundings;
    this.#timer?.cancel();
    this.#askedAtMs = undefined;
    if (!faults.sideReads) return;
    // The pace varies by a tenth, or it could fall into step with the client's polling and never meet it.
    const periodMs = ((0.9 + 0.2 * random()) * 1000) / faults.sideReads;
    this.#timer = timeline.after(Math.max(0, periodMs - elapsedMs), () => {
      this.#erd = this.#erd === TYPE_ERD ? UNIT_ERD : TYPE_ERD;
      this.#askedAtMs = timeline.nowMs;
      this.#ask();
    });
  }

  #ask(): void {
    this.#send(encodeGea2Message({ type: "readRequest", erds: [this.#erd] }));
    this.#timer = this.#surroundings.timeline.after(TIMEOUT_MS, () => this.#ask());
  }
}
