import { HvacError, quote } from "@hvac/core";
import type { Settings } from "./options.js";
import * as frames from "./wire/frames.js";
import type { Packet } from "./wire/messages.js";
import { Handshake, type Ciphers } from "./wire/noise.js";
import { MalformedError } from "./wire/protobuf.js";

const WHERE_KEY_IS = "It stands under api: encryption: key: in the proxy's ESPHome configuration.";

/** Turns packets into bytes and back for one connection. With a key, nothing is ever sent unencrypted. */
export class ClientFraming {
  readonly #label: string;
  readonly #reader: frames.FrameReader;
  readonly #handshake: Handshake | undefined;
  #ciphers: Ciphers | undefined;
  #hasHeard = false;

  constructor({ key, label }: Settings) {
    this.#label = label;
    this.#reader = new frames.FrameReader(key !== undefined);
    this.#handshake = key && new Handshake(key);
  }

  /** Whether `encode` may be called. */
  get isReady(): boolean {
    return !this.#handshake || this.#ciphers !== undefined;
  }

  /** The bytes that begin the connection. */
  opening(): Buffer {
    if (!this.#handshake) return Buffer.alloc(0);
    const first = frames.noiseFrame(Buffer.of(frames.HANDSHAKE.ok), this.#handshake.write());
    return Buffer.concat([frames.noiseFrame(), first]);
  }

  encode(packet: Packet): Buffer {
    if (!this.isReady) throw new HvacError("INTERNAL", "A message was sent before the handshake had ended.");
    return this.#ciphers ? frames.sealedFrame(packet, this.#ciphers.send) : frames.plainFrame(packet);
  }

  /** Whatever this throws must end the connection: an `HvacError` about the key, or a `MalformedError`. */
  *decode(chunk: Buffer): Generator<Packet | "oversized"> {
    for (const frame of this.#reader.push(chunk)) {
      const isFirst = !this.#hasHeard;
      this.#hasHeard = true;
      if (frame.kind === "foreign") throw this.#foreignFrame(frame.mark, isFirst);
      if (frame.kind === "oversized") yield "oversized";
      else if (frame.kind === "plain") yield frame.packet;
      else if (this.#ciphers) yield frames.unseal(frame.payload, this.#ciphers.receive);
      // The first frame only names the proxy.
      else if (!isFirst) this.#finishHandshake(frame.payload);
    }
  }

  #finishHandshake(payload: Buffer): void {
    const rest = payload.subarray(1);
    if (payload[0] === frames.HANDSHAKE.ok) {
      this.#handshake?.read(rest);
      this.#ciphers = this.#handshake?.split();
    } else if (rest.toString() === frames.WRONG_KEY_REASON) {
      throw new HvacError("PERMISSION_DENIED", `${this.#label} says that the key is wrong. ${WHERE_KEY_IS}`);
    } else {
      throw new HvacError("NO_ADAPTER", `${this.#label} refused the handshake: ${quote(rest.toString())}.`);
    }
  }

  #foreignFrame(mark: number, isFirst: boolean): Error {
    if (isFirst && mark === frames.MARK.noise) {
      return new HvacError("PERMISSION_DENIED", `${this.#label} needs its key, and none was given. ${WHERE_KEY_IS}`);
    }
    if (isFirst && mark === frames.MARK.plain) {
      const remedy = "Leave the key out, or set it in the proxy's ESPHome configuration.";
      return new HvacError("PERMISSION_DENIED", `${this.#label} has no key, but one was given. ${remedy}`);
    }
    return new MalformedError(`a frame begins with the byte ${mark}`);
  }
}
