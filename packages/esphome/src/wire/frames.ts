import type { Packet } from "./messages.js";
import type { Cipher } from "./noise.js";
import { encodeVarint, MalformedError, readVarint } from "./protobuf.js";

/** The first byte of every frame. */
export const MARK = { plain: 0, noise: 1 };
/** The first byte of a handshake frame's payload. */
export const HANDSHAKE = { ok: 0, refused: 1 };
export const WRONG_KEY_REASON = "Handshake MAC failure";

/** No encrypted frame can be longer, so no plain one needs to be. */
const MAX_BODY_BYTES = 0xffff;
const NOISE_HEADER_BYTES = 3;
const PACKET_HEADER_BYTES = 4;

export type Frame =
  | { readonly kind: "plain"; readonly packet: Packet }
  | { readonly kind: "noise"; readonly payload: Buffer }
  | { readonly kind: "oversized" }
  /** A frame begins with another mark than was expected. Nothing after it can be read. */
  | { readonly kind: "foreign"; readonly mark: number };

export function plainFrame({ id, body }: Packet): Buffer {
  return Buffer.concat([Buffer.of(MARK.plain), encodeVarint(body.length), encodeVarint(id), body]);
}

export function noiseFrame(...parts: Uint8Array[]): Buffer {
  const frame = Buffer.concat([Buffer.of(MARK.noise, 0, 0), ...parts]);
  frame.writeUInt16BE(frame.length - NOISE_HEADER_BYTES, 1);
  return frame;
}

export function sealedFrame({ id, body }: Packet, cipher: Cipher): Buffer {
  const header = Buffer.alloc(PACKET_HEADER_BYTES);
  header.writeUInt16BE(id);
  header.writeUInt16BE(body.length, 2);
  return noiseFrame(cipher.encrypt(Buffer.concat([header, body])));
}

/** Throws a `MalformedError`. */
export function unseal(payload: Buffer, cipher: Cipher): Packet {
  const plain = cipher.decrypt(payload);
  if (plain.length < PACKET_HEADER_BYTES) throw new MalformedError("a frame has no header");
  return { id: plain.readUInt16BE(), body: plain.subarray(PACKET_HEADER_BYTES) };
}

/** Cuts a TCP stream into frames, wherever its chunks begin and end. */
export class FrameReader {
  readonly #mark: number;
  #pending: Buffer = Buffer.alloc(0);
  /** What is still to come of an oversized frame. It is skipped, not kept. */
  #skipBytes = 0;

  constructor(isEncrypted: boolean) {
    this.#mark = isEncrypted ? MARK.noise : MARK.plain;
  }

  /** Throws a `MalformedError` for a header that cannot be read. */
  *push(chunk: Buffer): Generator<Frame> {
    this.#pending = Buffer.concat([this.#pending, chunk]);
    for (;;) {
      this.#skipBytes -= this.#take(0, this.#skipBytes).length;
      const [mark] = this.#pending;
      if (mark === undefined) return;
      if (mark !== this.#mark) {
        this.#pending = Buffer.alloc(0);
        yield { kind: "foreign", mark };
        return;
      }
      const frame = mark === MARK.noise ? this.#nextNoise() : this.#nextPlain();
      if (!frame) return;
      yield frame;
    }
  }

  #nextNoise(): Frame | undefined {
    if (this.#pending.length < NOISE_HEADER_BYTES) return undefined;
    const end = NOISE_HEADER_BYTES + this.#pending.readUInt16BE(1);
    return this.#pending.length < end ? undefined : { kind: "noise", payload: this.#take(NOISE_HEADER_BYTES, end) };
  }

  #nextPlain(): Frame | undefined {
    const length = readVarint(this.#pending, 1);
    const id = length && readVarint(this.#pending, length.end);
    if (!length || !id) return undefined;
    const end = id.end + Number(length.value);
    if (length.value > MAX_BODY_BYTES) {
      this.#skipBytes = end;
      return { kind: "oversized" };
    }
    if (this.#pending.length < end) return undefined;
    return { kind: "plain", packet: { id: Number(id.value), body: this.#take(id.end, end) } };
  }

  #take(start: number, end: number): Buffer {
    const taken = this.#pending.subarray(start, end);
    this.#pending = this.#pending.subarray(end);
    return taken;
  }
}
