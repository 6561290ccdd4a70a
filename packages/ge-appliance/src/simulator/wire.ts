import { EPSILON_MS, type Timeline } from "./timeline.js";

export interface Transmission {
  readonly bytes: Uint8Array;
  /** A board checks each byte's echo and stops at the first wrong one. A UART behind USB cannot. */
  readonly stopsOnCollision?: boolean;
  readonly onEnd?: (collided: boolean) => void;
}

interface Sending extends Transmission {
  readonly startMs: number;
  sent: number;
  overlapped: boolean;
}

const BITS_PER_BYTE = 10;
/** How late a byte inside a frame may be handed over. It is below any idle time, so no client takes it for a gap. */
const MID_FRAME_SLACK_MS = 7;
/** A host that writes faster than the baud rate overruns its UART. */
const MAX_QUEUED_BYTES = 4096;

/** One conductor. Bytes take their time on it, and bytes that overlap are garbled. */
export class Wire {
  readonly byteMs: number;
  /** How long it has carried bytes. */
  busyMs = 0;
  /** When the latest byte ended. */
  lastByteMs = -Infinity;
  readonly #timeline: Timeline;
  readonly #random: () => number;
  readonly #onByte: (byte: number) => void;
  readonly #sending = new Set<Sending>();
  readonly #queued: number[] = [];
  #draining = false;

  constructor(timeline: Timeline, baudRate: number, random: () => number, onByte: (byte: number) => void) {
    this.byteMs = (BITS_PER_BYTE * 1000) / baudRate;
    this.#timeline = timeline;
    this.#random = random;
    this.#onByte = onByte;
  }

  get isBusy(): boolean {
    return this.#sending.size > 0;
  }

  /** Starts at once, whatever else is on the wire. */
  send({ bytes, stopsOnCollision = false, onEnd }: Transmission): void {
    const sending = { bytes, stopsOnCollision, onEnd, startMs: this.#timeline.nowMs, sent: 0, overlapped: false };
    this.#sending.add(sending);
    this.#timeline.after(this.byteMs, () => this.#endByte(sending));
  }

  /** Sends these bytes after those queued before, as a UART does. */
  queue(bytes: Uint8Array): void {
    this.#queued.push(...bytes.subarray(0, MAX_QUEUED_BYTES - this.#queued.length));
    if (!this.#draining) this.#drain();
  }

  #drain(): void {
    this.#draining = this.#queued.length > 0;
    if (this.#draining) this.send({ bytes: Uint8Array.from(this.#queued.splice(0)), onEnd: () => this.#drain() });
  }

  #endByte(sending: Sending): void {
    const { nowMs } = this.#timeline;
    let collided = sending.overlapped;
    sending.overlapped = false;
    for (const other of this.#sending) {
      if (other !== sending && other.startMs < nowMs - EPSILON_MS) collided = other.overlapped = true;
    }
    const byte = sending.bytes[sending.sent++] ?? 0;
    const left = collided && sending.stopsOnCollision ? 0 : sending.bytes.length - sending.sent;
    if (left > 0) {
      const slackMs = Math.min((left - 1) * this.byteMs, MID_FRAME_SLACK_MS);
      this.#timeline.after(this.byteMs, () => this.#endByte(sending), slackMs);
    } else this.#sending.delete(sending);

    // A receiver makes one byte out of two that overlap.
    if (nowMs - this.lastByteMs > this.byteMs - EPSILON_MS) {
      this.lastByteMs = nowMs;
      this.busyMs += this.byteMs;
      this.#onByte(collided ? byte ^ (1 + Math.floor(this.#random() * 255)) : byte);
    }
    if (left === 0) sending.onEnd?.(collided);
  }
}
