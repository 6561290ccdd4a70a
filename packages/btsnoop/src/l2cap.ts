import { CAPTURE_LIMITS } from "./limits.js";

const HEADER_BYTES = 4;
const ATT_CHANNEL = 4;
const SLAB_BYTES = 4 * CAPTURE_LIMITS.attBytes;

/** Bytes that are never overwritten, so views of them can be handed out. */
export interface AttPacket {
  buffer: ArrayBuffer;
  view: DataView;
  start: number;
  length: number;
}

// Packets are cut from a large shared buffer (a slab), since allocating a buffer for each would cost more than all the
// parsing.
let slab = { buffer: new ArrayBuffer(0), view: new DataView(new ArrayBuffer(0)), free: 0 };

function allocate(length: number): AttPacket {
  if (length > slab.free) {
    const buffer = new ArrayBuffer(SLAB_BYTES);
    slab = { buffer, view: new DataView(buffer), free: SLAB_BYTES };
  }
  slab.free -= length;
  return { buffer: slab.buffer, view: slab.view, start: slab.free, length };
}

/**
 * Copies by hand. Fragments are short, so this is faster than creating a typed array for each in order to call `set`.
 */
function copy(from: DataView, at: number, end: number, to: DataView, offset: number): void {
  for (; at + 4 <= end; at += 4, offset += 4) to.setInt32(offset, from.getInt32(at, true), true);
  while (at < end) to.setUint8(offset++, from.getUint8(at++));
}

/** Joins the ACL fragments of one direction of one connection. Only the ATT channel is kept. */
export class Reassembler {
  readonly #onOversize: () => void;
  /** The header can itself be split, so it is gathered byte by byte, little-endian. */
  #header = 0;
  /** Bytes seen of the pending packet, header included; -1 when none is pending. */
  #seen = -1;
  #packet: AttPacket | undefined;

  constructor(onOversize: () => void) {
    this.#onOversize = onOversize;
  }

  discard(): void {
    this.#seen = -1;
    this.#packet = undefined;
  }

  /** Gives the ATT packet that this fragment completes, if any. */
  push(isStart: boolean, view: DataView, at: number, end: number): AttPacket | undefined {
    if (isStart) {
      this.#header = this.#seen = 0;
      this.#packet = undefined;
    } else if (this.#seen < 0) return undefined;

    while (this.#seen < HEADER_BYTES && at < end) this.#header |= view.getUint8(at++) << (8 * this.#seen++);
    if (this.#seen < HEADER_BYTES) return undefined;

    const length = this.#header & 0xffff;
    const filled = this.#seen - HEADER_BYTES;
    const isAtt = this.#header >>> 16 === ATT_CHANNEL && length > 0;
    if (!isAtt || length > CAPTURE_LIMITS.attBytes || filled + end - at > length) {
      if (isAtt && length > CAPTURE_LIMITS.attBytes) this.#onOversize();
      this.discard();
      return undefined;
    }

    const packet = (this.#packet ??= allocate(length));
    copy(view, at, end, packet.view, packet.start + filled);
    this.#seen += end - at;
    if (this.#seen < HEADER_BYTES + length) return undefined;
    this.discard();
    return packet;
  }
}
