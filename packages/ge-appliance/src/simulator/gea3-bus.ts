import { decodeGea2Message, encodeGea2Message } from "@hvac/gea2-erd-client";
import { BROADCAST, FrameDecoder, type Packet } from "@hvac/gea2-framing";
import { decodeGea3Message, encodeGea3Message } from "@hvac/gea3-erd-client";
import type { Board } from "./board.js";
import type { Bus } from "./bus.js";
import { answerGea2 } from "./gea2-answers.js";
import { Gea3Host } from "./gea3-host.js";
import { frameWithFaults, happens, type Surroundings } from "./surroundings.js";
import { Wire } from "./wire.js";

const BAUD_RATE = 230_400;
export const FOREIGN_PUBLISHER = 0xc5;
const FOREIGN_VALUES = [
  { erd: 0x0008, data: Uint8Array.of(0x06) },
  { erd: 0x7a02, data: Uint8Array.of(0x21) },
];

/** A wire each way, with no echo, ACK or idle time. */
export class Gea3Bus implements Bus {
  readonly #surroundings: Surroundings;
  readonly #toBoards: Wire;
  readonly #toHost: Wire;
  readonly #hosts: Gea3Host[] = [];

  constructor(surroundings: Surroundings) {
    const { timeline, random } = surroundings;
    const decoder = new FrameDecoder();
    this.#surroundings = surroundings;
    this.#toHost = new Wire(timeline, BAUD_RATE, random, (byte) => timeline.toHost(byte));
    this.#toBoards = new Wire(timeline, BAUD_RATE, random, (byte) => {
      for (const event of decoder.push(Uint8Array.of(byte))) if (event.type === "packet") this.#onPacket(event.packet);
    });
  }

  get busyMs(): number {
    return this.#toBoards.busyMs + this.#toHost.busyMs;
  }

  attach(board: Board): void {
    this.#hosts.push(
      new Gea3Host(board, this.#surroundings, (dst, message) =>
        this.#send({ dst, src: board.address, payload: encodeGea3Message(message) }),
      ),
    );
  }

  fromHost(bytes: Uint8Array): void {
    this.#toBoards.queue(bytes);
  }

  switched(): void {
    for (const { board } of this.#hosts) board.onChange();
  }

  #onPacket(packet: Packet): void {
    const { online, faults, quirks } = this.#surroundings;
    if (!online || happens(this.#surroundings, faults.loss)) return;
    const message = decodeGea3Message(packet.payload);
    for (const host of this.#hosts) {
      const { board } = host;
      if (packet.dst !== board.address && packet.dst !== BROADCAST) continue;
      host.receive(packet, message);
      const older = quirks.answersGea2Reads ? decodeGea2Message(packet.payload) : undefined;
      if (older?.type !== "readRequest") continue;
      for (const answer of answerGea2(board, packet, older, this.#surroundings))
        this.#send({ dst: packet.src, src: board.address, payload: encodeGea2Message(answer) });
    }
    if (quirks.foreignPublisher && message.type === "subscribeRequest" && !message.retain) {
      const payload = encodeGea3Message({ type: "publication", context: 7, requestId: 9, values: FOREIGN_VALUES });
      this.#send({ dst: packet.src, src: FOREIGN_PUBLISHER, payload });
    }
  }

  #send(packet: Packet): void {
    const surroundings = this.#surroundings;
    surroundings.timeline.after(surroundings.responseDelayMs, () => {
      if (surroundings.online) this.#toHost.queue(frameWithFaults(surroundings, packet));
    });
  }
}
