import { crc16 } from "./crc.js";
import { ACK, ESC, ETX, STX, type Packet } from "./frame.js";

/**
 * Why the decoder threw bytes away.
 * - `noise`: bytes outside any frame.
 * - `restart`: a new frame began before this one ended.
 * - `short`: too few bytes to be a frame.
 * - `length`: the length byte disagrees, or the frame is longer than any can be.
 * - `crc`: the CRC is wrong.
 */
export type DiscardReason = "noise" | "restart" | "short" | "length" | "crc";

/** What the decoder found. `byteCount` counts bytes on the wire, escapes and delimiters included. */
export type FrameEvent =
  | { readonly type: "packet"; readonly packet: Packet }
  | { readonly type: "ack" }
  | { readonly type: "discarded"; readonly reason: DiscardReason; readonly byteCount: number };

// The body is what lies between STX and ETX, unescaped.
const MIN_BODY_BYTES = 5;
const MAX_BODY_BYTES = 253;

/** Turns a stream of bytes into packets, for every address. It holds at most 253 bytes and never throws. */
export class FrameDecoder {
  readonly #body = new Uint8Array(MAX_BODY_BYTES);
  /** The length of the body so far. For an overlong frame it exceeds what `#body` holds. */
  #bodyBytes = 0;
  /** The bytes of this frame as they came, with escapes. Zero outside a frame. */
  #wireBytes = 0;
  #escaped = false;

  /** Whether a frame has begun and not yet ended. */
  get inFrame(): boolean {
    return this.#wireBytes > 0;
  }

  /** Forgets a partial frame. */
  reset(): void {
    this.#bodyBytes = this.#wireBytes = 0;
    this.#escaped = false;
  }

  /** Gives the events that these bytes complete, in order. Noise that spans several calls is reported in each. */
  push(bytes: Uint8Array): FrameEvent[] {
    const events: FrameEvent[] = [];
    let noiseBytes = 0;
    const endNoise = (): void => {
      if (noiseBytes) events.push({ type: "discarded", reason: "noise", byteCount: noiseBytes });
      noiseBytes = 0;
    };
    for (const byte of bytes) {
      if (this.inFrame) {
        const event = this.#take(byte);
        if (event) events.push(event);
      } else if (byte === STX || byte === ACK) {
        endNoise();
        if (byte === STX) this.#wireBytes = 1;
        else events.push({ type: "ack" });
      } else noiseBytes++;
    }
    endNoise();
    return events;
  }

  #take(byte: number): FrameEvent | undefined {
    const byteCount = this.#wireBytes++;
    if (this.#escaped || (byte !== ESC && byte !== STX && byte !== ETX)) {
      this.#escaped = false;
      if (this.#bodyBytes < MAX_BODY_BYTES) this.#body[this.#bodyBytes] = byte;
      this.#bodyBytes++;
      return undefined;
    }
    if (byte === ESC) {
      this.#escaped = true;
      return undefined;
    }
    const event: FrameEvent = byte === ETX ? this.#finish() : { type: "discarded", reason: "restart", byteCount };
    this.reset();
    if (byte === STX) this.#wireBytes = 1;
    return event;
  }

  #finish(): FrameEvent {
    const discard = (reason: DiscardReason): FrameEvent => ({ type: "discarded", reason, byteCount: this.#wireBytes });
    const [dst = 0, length, src = 0] = this.#body;
    if (this.#bodyBytes < MIN_BODY_BYTES) return discard("short");
    if (length !== this.#bodyBytes + 2) return discard("length");
    if (crc16(this.#body.subarray(0, this.#bodyBytes)) !== 0) return discard("crc");
    return { type: "packet", packet: { dst, src, payload: this.#body.slice(3, this.#bodyBytes - 2) } };
  }
}
