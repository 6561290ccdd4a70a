import type { Clock } from "@hvac/core";
import { FAST_ECHO_MS } from "./options.js";

const PROMPT_ACKS_NEEDED = 20;

/**
 * Decides whether the link is "fast": enough of our ACKs in a row have echoed in time. Boards then have no cause to
 * repeat a response, so reads need not wait for repeats.
 */
export class SpeedProof {
  readonly #clock: Clock;
  #promptAcks = 0;
  /** When the ACK whose echo is awaited was written. */
  #ackSentMs: number | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get isFast(): boolean {
    return this.#promptAcks >= PROMPT_ACKS_NEEDED && !this.#isOverdue();
  }

  ackSent(): void {
    if (this.#ackSentMs !== undefined) this.#promptAcks = 0;
    this.#ackSentMs = this.#clock.nowMs();
  }

  /** The first thing to be received after an ACK was written should be its echo. */
  nextReceived(isAck: boolean): void {
    if (this.#ackSentMs === undefined) return;
    this.#promptAcks = isAck && !this.#isOverdue() ? this.#promptAcks + 1 : 0;
    this.#ackSentMs = undefined;
  }

  /** Counts the link as slow until enough prompt ACKs have been seen again. */
  revoke(): void {
    this.#promptAcks = 0;
  }

  #isOverdue(): boolean {
    return this.#ackSentMs !== undefined && this.#clock.nowMs() - this.#ackSentMs > FAST_ECHO_MS;
  }
}
