import { CAPTURE_LIMITS } from "./limits.js";

const HEADER_BYTES = 4;
const ATT_CHANNEL = 4;

/** Joins the ACL fragments of one direction of one connection. Only the ATT channel is kept. */
export class Reassembler {
  readonly #onOversize: () => void;
  /** The header can itself be split, so it is gathered byte by byte, little-endian. */
  #header = 0;
  /** Bytes seen of the pending packet, header included; -1 when none is pending. */
  #seen = -1;
  #payload: Buffer | undefined;

  constructor(onOversize: () => void) {
    this.#onOversize = onOversize;
  }

  discard(): void {
    this.#seen = -1;
    this.#payload = undefined;
  }

  /** Gives the ATT packet that this fragment completes, if any. */
  push(isStart: boolean, bytes: Buffer, at: number, end: number): Buffer | undefined {
    if (isStart) {
      this.#header = this.#seen = 0;
      this.#payload = undefined;
    } else if (this.#seen < 0) return undefined;

    while (this.#seen < HEADER_BYTES && at < end) this.#header |= (bytes[at++] ?? 0) << (8 * this.#seen++);
    if (this.#seen < HEADER_BYTES) return undefined;

    const length = this.#header & 0xffff;
    let filled = this.#seen - HEADER_BYTES;
    const isAtt = this.#header >>> 16 === ATT_CHANNEL;
    if (!isAtt || length > CAPTURE_LIMITS.attBytes || filled + end - at > length) {
      if (isAtt && length > CAPTURE_LIMITS.attBytes) this.#onOversize();
      this.discard();
      return undefined;
    }

    const payload = (this.#payload ??= Buffer.allocUnsafe(length));
    // Fragments are short: a loop beats the call into Buffer.copy.
    while (at < end) payload[filled++] = bytes[at++] ?? 0;
    this.#seen = HEADER_BYTES + filled;
    if (filled < length) return undefined;
    this.discard();
    return payload;
  }
}
