import type { Socket } from "node:net";
import * as frames from "../wire/frames.js";
import type { Packet } from "../wire/messages.js";
import { Handshake, type Ciphers } from "../wire/noise.js";
import { MalformedError } from "../wire/protobuf.js";

export const PROXY_NAME = "simulated-proxy";

/** The proxy's end of one TCP connection. */
export class Client {
  /** Whether its API version is 1.12 or later, from which short UUIDs are sent as such. */
  takesShortUuids = false;
  readonly socket: Socket;
  readonly #key: Buffer | undefined;
  readonly #reader: frames.FrameReader;
  #isGreeted = false;
  #ciphers: Ciphers | undefined;

  constructor(socket: Socket, key: Buffer | undefined) {
    this.socket = socket;
    this.#key = key;
    this.#reader = new frames.FrameReader(key !== undefined);
  }

  send(packet: Packet): void {
    if (!this.socket.writable) return;
    this.socket.write(this.#ciphers ? frames.sealedFrame(packet, this.#ciphers.send) : frames.plainFrame(packet));
  }

  /** Throws a `MalformedError`. */
  *decode(chunk: Buffer): Generator<Packet> {
    for (const frame of this.#reader.push(chunk)) {
      if (!this.socket.writable) return;
      if (frame.kind === "oversized") throw new MalformedError("a frame is too long");
      if (frame.kind === "foreign") this.#refuse("Bad indicator byte");
      else if (frame.kind === "plain") yield frame.packet;
      else if (this.#ciphers) yield frames.unseal(frame.payload, this.#ciphers.receive);
      else if (this.#key) this.#shakeHands(this.#key, frame.payload);
    }
  }

  #shakeHands(key: Buffer, payload: Buffer): void {
    if (!this.#isGreeted) {
      this.#isGreeted = true;
      this.socket.write(frames.noiseFrame(Buffer.from(`\x01${PROXY_NAME}\0`)));
      return;
    }
    const handshake = new Handshake(key);
    try {
      handshake.read(payload.subarray(1));
    } catch {
      this.#refuse(frames.WRONG_KEY_REASON);
      return;
    }
    this.socket.write(frames.noiseFrame(Buffer.of(frames.HANDSHAKE.ok), handshake.write()));
    this.#ciphers = handshake.split();
  }

  #refuse(reason: string): void {
    const text = Buffer.from(reason);
    const plain = Buffer.concat([Buffer.of(frames.MARK.plain), text]);
    this.socket.end(this.#key ? frames.noiseFrame(Buffer.of(frames.HANDSHAKE.refused), text) : plain);
  }
}
