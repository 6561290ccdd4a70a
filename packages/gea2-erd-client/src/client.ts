import { ClosedError, Emitter, NoReplyError, RefusedError, RequestQueue } from "@hvac/core";
import type { HvacError, LinkStats, Send, Verdict } from "@hvac/core";
import { BROADCAST, BroadcastAnswers, describeTraffic, ErdCall, isBroadcast, offlineError } from "@hvac/gea2-framing";
import type { BroadcastReadOptions, BroadcastResponse, ErdCallOptions, ErdClientEvents } from "@hvac/gea2-framing";
import type { ErdValue, Packet } from "@hvac/gea2-framing";
import { Link } from "./link.js";
import { decodeGea2Message, encodeGea2Message } from "./messages.js";
import { toSettings, type Gea2ErdClientOptions, type Settings } from "./options.js";
import { asResponse, SettleRule, type Response } from "./settle.js";

/** What the client has seen of the bus. */
export interface BusStats {
  /** Frames of ours that did not echo intact in time. */
  collisions: number;
  /** Responses that a board sent a second time. */
  duplicates: number;
  /** Frames that could not be decoded, whichever board they were meant for. */
  damagedFrames: number;
  /** Bytes outside any frame. */
  noiseBytes: number;
  /** Frames of ours that their addressee ACKed. Known only with echo. */
  acks: number;
  /** Whether echoes are being checked. */
  echo: boolean;
  /** Whether our ACKs have been seen to reach the bus in time, which allows shorter waits between reads. */
  fast: boolean;
}

/** A request's frame, and how to know its answer. */
interface Question {
  readonly call: ErdCall;
  readonly kind: Response["kind"];
  readonly items: Response["items"];
  readonly payload: Uint8Array;
  /** Whether a response names one of its ERDs, and comes from a board that it asked. */
  readonly answers: (response: Response) => boolean;
  echoed: boolean;
}

// Eight values of up to 27 bytes fit in one response.
const BATCH_ERDS = 8;
const NEVER_IDLE = "The bus was never idle; check the baud rate and the wiring.";

/** Reads and writes the ERDs of any number of boards on one GEA2 bus. */
export class Gea2ErdClient extends Emitter<ErdClientEvents> {
  readonly #settings: Settings;
  readonly #link: Link;
  readonly #settle: SettleRule;
  readonly #queue: RequestQueue<Response>;
  readonly #unsubscribe: (() => void)[];
  /** By board: a function that withdraws our unsent acknowledgement of its last publication. */
  readonly #publicationAcks = new Map<number, () => void>();
  /** The next read waits for this, as a board may answer a batch with one response per ERD. */
  #batchOverMs = -Infinity;
  #duplicates = 0;
  #closed = false;

  /** Throws an `InputError` for bad options. */
  constructor(options: Gea2ErdClientOptions) {
    const settings = toSettings(options);
    super(settings.logger);
    const { stream, clock, timeoutMs, queueLimit: limit } = (this.#settings = settings);
    this.#settle = new SettleRule(settings);
    this.#queue = new RequestQueue({ name: stream.name, clock, timeoutMs, limit, obstacle: () => this.#obstacle() });
    this.#link = new Link(settings, {
      onPacket: (packet) => this.#receive(packet),
      onDiscarded: () => this.#queue.meter.discarded(),
    });
    this.#unsubscribe = [
      stream.on("data", (bytes) => this.#link.receive(bytes)),
      stream.on("open", () => this.#link.listenFirst()),
      stream.on("down", (error) => this.#drop(offlineError(stream.name, error))),
    ];
  }

  /** Counts and times of all requests but `broadcastRead`. A refusal counts as an answer. */
  get stats(): LinkStats {
    return this.#queue.meter.stats;
  }

  /** The requests to one address. Its `discarded` is 0, as damaged input has no sender. */
  statsFor(address: number): LinkStats {
    return this.#queue.statsFor(address);
  }

  /** Collisions, damage and other things that belong to the bus rather than to one request. */
  get busStats(): BusStats {
    const { counts, echoes, speed } = this.#link;
    return { ...counts, duplicates: this.#duplicates, echo: echoes, fast: speed.isFast };
  }

  /**
   * Reads one ERD. At the addresses 0xFF and 0xF0, any board may answer.
   * Rejects with the code `NOT_SUPPORTED`, `NO_REPLY`, `QUEUE_FULL` or `OFFLINE`.
   */
  async read(address: number, erd: number, options: ErdCallOptions = {}): Promise<Uint8Array> {
    const { items } = await this.#ask(this.#question(address, [erd], options), options.signal);
    return Uint8Array.from(items.find((item) => item.erd === erd)?.data ?? []);
  }

  /**
   * Writes one ERD, ahead of any waiting read, and rejects as `read` does. A board may confirm a value and not apply
   * it, so read it back.
   */
  async write(address: number, erd: number, data: Uint8Array, options: ErdCallOptions = {}): Promise<void> {
    await this.#ask(this.#question(address, [erd], options, { erd, data }), options.signal);
  }

  /**
   * Asks for up to eight ERDs in a frame, then singly for those that the answer omits. Unsupported ERDs are left out.
   * No capture shows a board answering such a frame, so use it only where it is known to work.
   */
  async readMany(
    address: number,
    erds: readonly number[],
    options: ErdCallOptions = {},
  ): Promise<Map<number, Uint8Array>> {
    const wanted = [...new Set(erds)];
    const batches = Array.from({ length: Math.ceil(wanted.length / BATCH_ERDS) }, (_, index) =>
      this.#question(address, wanted.slice(index * BATCH_ERDS, (index + 1) * BATCH_ERDS), { ...options, retries: 0 }),
    );
    const values = new Map<number, Uint8Array>();
    for (const batch of batches) {
      const answer =
        batch.items.length > 1 ? await this.#ask(batch, options.signal).catch(unlessUnanswered) : undefined;
      for (const { erd } of batch.items) {
        const data =
          answer?.items.find((item) => item.erd === erd)?.data?.slice() ??
          (await this.read(address, erd, options).catch(unlessRefused));
        if (data) values.set(erd, data);
      }
    }
    return values;
  }

  /** Asks every board, and gives those that sent a value, in order. Other requests go on meanwhile. */
  async broadcastRead(erd: number, options: BroadcastReadOptions = {}): Promise<BroadcastResponse[]> {
    const answers = new BroadcastAnswers(options);
    await this.#queue.gather({
      windowMs: answers.windowMs,
      signal: options.signal,
      send: this.#sender(this.#question(BROADCAST, [erd], { purpose: "BROADCAST" })),
      collect: ({ src, items }) => answers.add(src, items.find((item) => item.erd === erd)?.data),
    });
    return answers.finish();
  }

  /** Rejects what is pending with `CLOSED` and stops listening. The stream stays as it is. */
  close(): void {
    this.#closed = true;
    for (const remove of this.#unsubscribe) remove();
    this.#drop(new ClosedError("The GEA2 client"));
  }

  #obstacle(): HvacError | undefined {
    const { stream } = this.#settings;
    if (this.#closed) return new ClosedError("The GEA2 client");
    return stream.isOpen ? undefined : offlineError(stream.name, stream.lastError);
  }

  #drop(error: HvacError): void {
    this.#queue.failAll(error);
    this.#link.reset();
  }

  #question(address: number, erds: number[], options: ErdCallOptions, written?: ErdValue): Question {
    const kind = written ? "write" : "read";
    const call = new ErdCall(kind, address, erds, options, this.#settings);
    const items = written ? [written] : erds.map((erd) => ({ erd }));
    const payload = encodeGea2Message(
      written ? { type: "writeRequest", values: [written] } : { type: "readRequest", erds },
    );
    const answers = (response: Response): boolean =>
      response.kind === kind &&
      (response.src === address || isBroadcast(address)) &&
      response.items.some(({ erd }) => erds.includes(erd));
    return { call, kind, items, payload, answers, echoed: false };
  }

  #ask(question: Question, signal: AbortSignal | undefined): Promise<Response> {
    const { call, kind, items } = question;
    let refusal: HvacError | undefined;
    const match = (response: Response): Verdict<Response> | undefined => {
      if (question.answers(response)) {
        if (response.items.length < items.length)
          this.#batchOverMs = this.#settings.clock.nowMs() + this.#settings.settleMs;
        return { result: response };
      }
      if (response.kind !== kind || response.items.length) return undefined;
      // A refusal that arrives before our frame's echo was on the bus before our request, so it is not the answer.
      if (this.#link.echoes && !question.echoed) return undefined;
      if (response.src === call.address) return { refusal: call.refused("not supported") };
      // After a broadcast another board may yet have the ERD.
      if (isBroadcast(call.address)) refusal = call.refused("not supported");
      return undefined;
    };
    const exhausted = (timesSent: number): HvacError => {
      // The answer may still come and be mistaken for that of a later request, so go back to the longer waits.
      this.#link.speed.revoke();
      const error = refusal ?? call.unanswered(timesSent, timesSent ? undefined : NEVER_IDLE);
      this.#settings.logger.debug(`GEA2: ${error.message}`);
      return error;
    };
    const urgent = kind === "write";
    const key = urgent ? undefined : `${call.address} ${question.payload.join()}`;
    const send = this.#sender(question);
    const { address: peer, retries, sendByMs } = call;
    const onUnanswered = urgent ? (): void => this.#settings.stream.discardUnsent() : undefined;
    return this.#queue.request({ peer, key, urgent, retries, sendByMs, send, match, exhausted, onUnanswered }, signal);
  }

  #sender(question: Question): Send {
    const { call, items, payload, answers } = question;
    const packet = { dst: call.address, src: this.#settings.address, payload };
    let timesSent = 0;
    return ({ sent, failed }) =>
      this.#link.send({
        packet,
        sendByMs: call.sendByMs,
        notBeforeMs: () => Math.max(this.#batchOverMs, this.#settle.clearAtMs(answers, this.#link.speed.isFast)),
        onSent: () => {
          // A request sent twice can be answered twice, so go back to the longer waits.
          if (timesSent++) this.#link.speed.revoke();
          this.#log("TX", packet, items, call.operation);
          sent();
          call.onSent?.();
        },
        onEcho: () => (question.echoed = true),
        onUnsent: failed,
      });
  }

  #receive(packet: Packet): void {
    if (this.#closed) return;
    const { src, dst, payload } = packet;
    const message = decodeGea2Message(payload);
    if (message.type === "invalid") return this.#queue.meter.discarded();
    if (message.type === "other") return;
    const isOurs = dst === this.#settings.address;
    const response = asResponse(src, message);
    if (response) {
      const operation = `${response.kind.toUpperCase()}_RESPONSE${response.items.length ? "" : " - NOT_SUPPORTED"}`;
      this.#log("RX", packet, response.items, operation);
      if (isOurs || response.items.length) this.#takeResponse(response, payload);
    } else if (message.type === "publication") {
      this.#log("RX", packet, message.values, "PUBLICATION");
      if (isOurs) this.#acknowledgePublication(src);
    } else return;
    this.emit("heard", src);
    if ("values" in message) for (const { erd, data } of message.values) this.emit("value", src, erd, data);
  }

  #takeResponse(response: Response, payload: Uint8Array): void {
    const isRepeat = this.#settle.remember(response, payload);
    if (this.#queue.offer(response)) return;
    if (isRepeat) this.#duplicates++;
    // No request was waiting for this. Responses and requests are out of step, so go back to the longer waits.
    this.#link.speed.revoke();
  }

  #acknowledgePublication(dst: number): void {
    const packet = { dst, src: this.#settings.address, payload: encodeGea2Message({ type: "publicationAck" }) };
    // Replace an unsent acknowledgement to the same board: one is enough, and the outbox must not grow without limit.
    this.#publicationAcks.get(dst)?.();
    const withdraw = this.#link.send({
      packet,
      notBeforeMs: () => this.#settle.clearAtMs(() => false, this.#link.speed.isFast),
      onSent: () => this.#log("TX", packet, [], "PUBLICATION_ACK"),
    });
    this.#publicationAcks.set(dst, withdraw);
  }

  #log(direction: "TX" | "RX", packet: Packet, items: Response["items"], operation: string): void {
    this.#settings.logger.debug(`GEA2 ${direction}: ${describeTraffic(packet, items, operation)}`);
  }
}

function unlessRefused(error: unknown): undefined {
  if (!(error instanceof RefusedError)) throw error;
}

function unlessUnanswered(error: unknown): undefined {
  if (!(error instanceof NoReplyError)) unlessRefused(error);
}
