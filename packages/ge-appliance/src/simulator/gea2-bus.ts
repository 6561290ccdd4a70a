import type { Timer } from "@hvac/core";
import { decodeGea2Message, encodeGea2Message, type DecodedGea2Message, type Gea2Message } from "@hvac/gea2-erd-client";
import { isBroadcast, ACK, BROADCAST, FrameDecoder, type Packet } from "@hvac/gea2-framing";
import type { Board } from "./board.js";
import type { Bus } from "./bus.js";
import { ChangeTracker } from "./change-tracker.js";
import { answerGea2, GEA2_RECORD_ROOM_BYTES, READ_REFUSAL } from "./gea2-answers.js";
import { Gea2Link } from "./gea2-link.js";
import { SideReader } from "./side-reader.js";
import { happens, takeRecords, type Surroundings } from "./surroundings.js";
import { Wire } from "./wire.js";

interface Node {
  readonly link: Gea2Link;
  readonly isPresent: () => boolean;
  readonly answer: (packet: Packet, message: DecodedGea2Message) => Gea2Message[];
}

const [WIFI_MODULE, REFUSING_BOARD, SILENT_BOARD] = [0xbf, 0x20, 0x23];
/** Where the boards that are not appliances sit. */
export const GEA2_BYSTANDERS: readonly number[] = [WIFI_MODULE, REFUSING_BOARD, SILENT_BOARD];
const INTER_BYTE_TIMEOUT_MS = 6;
/** A mix of ERDs that the models have and lack. */
const ERDS_OF_OTHER_TRAFFIC = [0x0001, 0x0008, 0x007f, 0x0092, 0x1004, 0x4024, 0x7003, 0xd005];

/** The single wire that the client, the appliances and the other boards share. */
export class Gea2Bus implements Bus {
  readonly #surroundings: Surroundings;
  readonly #wire: Wire;
  readonly #decoder = new FrameDecoder();
  readonly #nodes: Node[] = [];
  readonly #boards: Board[] = [];
  readonly #wifiModule: Gea2Link;
  readonly #refusingBoard: Gea2Link;
  readonly #sideReader: SideReader;
  #previousByteMs = -Infinity;
  #hostSendsUntilMs = -Infinity;
  #nextExchange: Timer | undefined;

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
    this.#wire = new Wire(surroundings.timeline, 19_200, surroundings.random, (byte) => this.#onByte(byte));
    const hasSideBoards = (): boolean => surroundings.quirks.sideBoards === true;
    const refuse: Node["answer"] = (_, { type }) => (type === "readRequest" ? [READ_REFUSAL] : []);
    const ignore = (): Gea2Message[] => [];
    this.#wifiModule = this.#addNode(WIFI_MODULE, () => Boolean(surroundings.faults.otherTraffic), ignore);
    this.#refusingBoard = this.#addNode(REFUSING_BOARD, hasSideBoards, refuse);
    const silentBoard = this.#addNode(
      SILENT_BOARD,
      () => hasSideBoards() || Boolean(surroundings.faults.sideReads),
      (_, message) => {
        this.#sideReader.hear(message);
        return [];
      },
    );
    this.#sideReader = new SideReader(surroundings, (payload) =>
      silentBoard.send(this.#boards[0]?.address ?? 0, payload),
    );
  }

  get busyMs(): number {
    return this.#wire.busyMs;
  }

  attach(board: Board): void {
    const surroundings = this.#surroundings;
    const tracker = new ChangeTracker();
    let reader: number | undefined;
    const answer: Node["answer"] = (packet, message) => {
      if (message.type === "readRequest" && !GEA2_BYSTANDERS.includes(packet.src)) {
        reader = packet.src;
        if (surroundings.quirks.strayRefusals) this.#reply(this.#refusingBoard, packet.src, [READ_REFUSAL], 1);
      }
      return answerGea2(board, packet, message, surroundings);
    };
    const link = this.#addNode(board.address, () => true, answer);
    this.#boards.push(board);
    tracker.told(tracker.changes(board));
    board.onRestart = () => link.forget();
    board.onChange = () => {
      const changes = tracker.changes(board);
      tracker.told(changes);
      while (surroundings.quirks.publishesChanges && reader !== undefined && changes.length > 0)
        this.#reply(link, reader, [{ type: "publication", values: takeRecords(changes, GEA2_RECORD_ROOM_BYTES) }]);
    };
  }

  fromHost(bytes: Uint8Array): void {
    const { timeline, faults, random } = this.#surroundings;
    const lengthMs = bytes.length * this.#wire.byteMs;
    this.#hostSendsUntilMs = Math.max(this.#hostSendsUntilMs, timeline.nowMs) + lengthMs;
    this.#wire.queue(bytes);
    if (bytes.length > 1 && happens(this.#surroundings, faults.collisions))
      timeline.after(random() * (lengthMs - this.#wire.byteMs), () => this.#wire.send({ bytes: Uint8Array.of(0xe2) }));
  }

  switched(): void {
    this.#sideReader.switched();
    this.#planOtherTraffic();
  }

  #planOtherTraffic(): void {
    const { timeline, faults, random } = this.#surroundings;
    const perSecond = faults.otherTraffic === true ? 2 : Number(faults.otherTraffic ?? 0);
    this.#nextExchange?.cancel();
    if (perSecond === 0) return;
    this.#nextExchange = timeline.after(((0.1 + 1.8 * random()) * 1000) / perSecond, () => {
      const pick = (among: readonly number[]): number => among[Math.floor(random() * among.length)] ?? 0;
      const dst = pick([BROADCAST, ...this.#boards.map(({ address }) => address)]);
      this.#wifiModule.send(dst, encodeGea2Message({ type: "readRequest", erds: [pick(ERDS_OF_OTHER_TRAFFIC)] }));
      this.#planOtherTraffic();
    });
  }

  #addNode(address: number, isPresent: Node["isPresent"], answer: Node["answer"]): Gea2Link {
    const link = new Gea2Link(address, this.#wire, this.#surroundings);
    this.#nodes.push({ link, isPresent, answer });
    return link;
  }

  #onByte(byte: number): void {
    const { timeline, quirks, online } = this.#surroundings;
    const isEcho = timeline.nowMs < this.#hostSendsUntilMs + this.#wire.byteMs / 2;
    if (!(isEcho && quirks.noEcho)) timeline.toHost(byte);
    for (const { link } of this.#nodes) link.hear(byte);
    if (timeline.nowMs - this.#previousByteMs > INTER_BYTE_TIMEOUT_MS) this.#decoder.reset();
    this.#previousByteMs = timeline.nowMs;
    for (const event of this.#decoder.push(Uint8Array.of(byte))) {
      if (event.type !== "packet" || !online) continue;
      // The `loss` fault damages a board's frame as it is sent. A client's frame is dropped here, after an intact echo.
      if (!(isEcho && happens(this.#surroundings, this.#surroundings.faults.loss))) this.#onPacket(event.packet);
    }
  }

  #onPacket(packet: Packet): void {
    const message = decodeGea2Message(packet.payload);
    for (const { link, isPresent, answer } of this.#nodes) {
      if (link.address === packet.src || !isPresent()) continue;
      if (link.address === packet.dst) this.#wire.send({ bytes: Uint8Array.of(ACK) });
      else if (!isBroadcast(packet.dst)) continue;
      this.#reply(link, packet.src, answer(packet, message));
    }
  }

  #reply(link: Gea2Link, dst: number, messages: Gea2Message[], extraDelayMs = 0): void {
    const { timeline, responseDelayMs } = this.#surroundings;
    for (const message of messages)
      timeline.after(responseDelayMs + extraDelayMs, () => link.send(dst, encodeGea2Message(message)));
  }
}
