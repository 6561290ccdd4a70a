import { ClosedError, Emitter, RequestQueue } from "@hvac/core";
import type { HvacError, LinkStats, Send, Verdict } from "@hvac/core";
import { BROADCAST, BroadcastAnswers, describeTraffic, encodeFrame, ErdCall, FrameDecoder } from "@hvac/gea2-framing";
import { isBroadcast, offlineError } from "@hvac/gea2-framing";
import type { BroadcastReadOptions, BroadcastResponse, ErdCallOptions, ErdClientEvents } from "@hvac/gea2-framing";
import type { ErdValue, Packet } from "@hvac/gea2-framing";
import { decodeGea3Message, encodeGea3Message, RESULTS, type Gea3Message } from "./messages.js";
import { toSettings, type Gea3ErdClientOptions, type Settings } from "./options.js";

/** The events of both ERD clients, and those that come with subscriptions. */
export interface Gea3ErdClientEvents extends ErdClientEvents {
  /** A board has published values. The client has already acknowledged them and emitted `value` for each. */
  publication: [address: number, values: readonly ErdValue[]];
  /** The board has restarted and forgotten its subscriptions. */
  hostStarted: [address: number];
}

const RESPONSE_TO = {
  readRequest: "readResponse",
  writeRequest: "writeResponse",
  subscribeRequest: "subscribeResponse",
} as const;

type Request = Extract<Gea3Message, { type: keyof typeof RESPONSE_TO }>;
type Response = Extract<Gea3Message, { type: keyof typeof RESULTS }> & { readonly src: number };

const erdOf = (message: Gea3Message): number | undefined => ("erd" in message ? message.erd : undefined);
const dataOf = (message: Gea3Message): Uint8Array | undefined =>
  message.type === "readResponse" && message.result === 0 ? message.data : undefined;

/** Reads, writes and subscribes to the ERDs of the boards on one GEA3 line. */
export class Gea3ErdClient extends Emitter<Gea3ErdClientEvents> {
  readonly #settings: Settings;
  readonly #decoder = new FrameDecoder();
  readonly #queue: RequestQueue<Response>;
  readonly #unsubscribe: (() => void)[];
  #closed = false;

  /** Throws an `InputError` for bad options. */
  constructor(options: Gea3ErdClientOptions) {
    const settings = toSettings(options);
    super(settings.logger);
    const { stream, clock, timeoutMs, queueLimit: limit } = (this.#settings = settings);
    this.#queue = new RequestQueue({ name: stream.name, clock, timeoutMs, limit, obstacle: () => this.#obstacle() });
    this.#unsubscribe = [
      stream.on("data", (bytes) => {
        // GEA3 has no ACK byte, but some clients send one anyway.
        for (const event of this.#decoder.push(bytes)) {
          if (event.type === "packet") this.#receive(event.packet);
          else if (event.type === "discarded") this.#queue.meter.discarded();
        }
      }),
      stream.on("open", () => this.#decoder.reset()),
      stream.on("down", (error) => this.#queue.failAll(offlineError(stream.name, error))),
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

  /**
   * Reads one ERD. At the addresses 0xFF and 0xF0, any board may answer.
   * Rejects with the code `NOT_SUPPORTED`, `NO_REPLY`, `QUEUE_FULL` or `OFFLINE`.
   */
  async read(address: number, erd: number, options: ErdCallOptions = {}): Promise<Uint8Array> {
    const call = new ErdCall("read", address, [erd], options, this.#settings);
    return Uint8Array.from(dataOf(await this.#ask(call, { type: "readRequest", requestId: 0, erd }, options)) ?? []);
  }

  /** Writes one ERD, ahead of any other waiting request. Rejects as `read` does, or with `INCORRECT_SIZE`. */
  async write(address: number, erd: number, data: Uint8Array, options: ErdCallOptions = {}): Promise<void> {
    const call = new ErdCall("write", address, [erd], options, this.#settings);
    const request = { type: "writeRequest", requestId: 0, erd, data } as const;
    // Encode it once now, so that bad data throws here and not later inside the queue.
    encodeGea3Message(request);
    await this.#ask(call, { ...request, data: Uint8Array.from(data) }, options);
  }

  /** Has the board publish every ERD, and then each change. A refusal has the code `NO_FREE_SUBSCRIPTION`. */
  async subscribe(address: number, options: ErdCallOptions = {}): Promise<void> {
    const call = new ErdCall("subscribe", address, [], options, this.#settings);
    await this.#ask(call, { type: "subscribeRequest", requestId: 0, retain: false }, options);
  }

  /** Keeps a subscription from lapsing. Call it every 30 s. */
  async retain(address: number, options: ErdCallOptions = {}): Promise<void> {
    const call = new ErdCall("retain", address, [], options, this.#settings);
    await this.#ask(call, { type: "subscribeRequest", requestId: 0, retain: true }, options);
  }

  /** Asks every board, and gives those that sent a value, in order. Other requests go on meanwhile. */
  async broadcastRead(erd: number, options: BroadcastReadOptions = {}): Promise<BroadcastResponse[]> {
    const call = new ErdCall("read", BROADCAST, [erd], { purpose: "BROADCAST" }, this.#settings);
    const answers = new BroadcastAnswers(options);
    const send: Send = ({ sequence, sent }) => {
      sent();
      this.#send(BROADCAST, { type: "readRequest", requestId: sequence & 0xff, erd }, call.operation);
    };
    const collect = (response: Response): boolean =>
      erdOf(response) === erd && answers.add(response.src, dataOf(response));
    await this.#queue.gather({ windowMs: answers.windowMs, signal: options.signal, send, collect });
    return answers.finish();
  }

  /** Rejects what is pending with `CLOSED` and stops listening. The stream stays as it is. */
  close(): void {
    this.#closed = true;
    for (const remove of this.#unsubscribe) remove();
    this.#queue.failAll(new ClosedError("The GEA3 client"));
  }

  #obstacle(): HvacError | undefined {
    const { stream } = this.#settings;
    if (this.#closed) return new ClosedError("The GEA3 client");
    return stream.isOpen ? undefined : offlineError(stream.name, stream.lastError);
  }

  /** Queues a request. Its `requestId` is only a placeholder; the real one is chosen when it is sent. */
  #ask(call: ErdCall, request: Request, { signal }: ErdCallOptions): Promise<Response> {
    const { address, retries, sendByMs } = call;
    let requestId: number | undefined;
    let advice: string | undefined;
    const send: Send = ({ sequence, sent }) => {
      requestId = sequence & 0xff;
      sent();
      call.onSent?.();
      this.#send(address, { ...request, requestId }, call.operation);
    };
    const match = (response: Response): Verdict<Response> | undefined => {
      if (response.type !== RESPONSE_TO[request.type] || response.requestId !== requestId) return undefined;
      if (erdOf(response) !== erdOf(request) || (response.src !== address && !isBroadcast(address))) return undefined;
      const result = RESULTS[response.type][response.result];
      if (result === "ok") return { result: response };
      if (result && result !== "busy") return { refusal: call.refused(result) };
      advice = "It said that it was busy; try again later.";
      return undefined;
    };
    const exhausted = (timesSent: number): HvacError => {
      const error = call.unanswered(timesSent, advice);
      this.#settings.logger.debug(`GEA3: ${error.message}`);
      return error;
    };
    const key = request.type === "readRequest" ? `${address} ${request.erd}` : undefined;
    const urgent = request.type === "writeRequest";
    const onUnanswered = urgent ? (): void => this.#settings.stream.discardUnsent() : undefined;
    return this.#queue.request(
      { peer: address, key, urgent, retries, sendByMs, send, match, exhausted, onUnanswered },
      signal,
    );
  }

  #send(dst: number, message: Gea3Message, operation: string): void {
    const packet = { dst, src: this.#settings.address, payload: encodeGea3Message(message) };
    this.#log("TX", packet, message, operation);
    this.#settings.stream.write(encodeFrame(packet));
  }

  #receive(packet: Packet): void {
    const { src, dst } = packet;
    const { address } = this.#settings;
    if (this.#closed || src === address || (dst !== address && dst !== BROADCAST)) return;
    const message = decodeGea3Message(packet.payload);
    if (message.type === "invalid") this.#queue.meter.discarded();
    else if (message.type === "hostStartup") {
      this.#log("RX", packet, message, "HOST_STARTUP");
      this.emit("hostStarted", src);
    } else if (message.type === "publication") {
      const { context, requestId, values } = message;
      this.#log("RX", packet, message, "PUBLICATION");
      // Acknowledge to the sender, as boards other than the one that we subscribed to may publish too.
      this.#send(src, { type: "publicationAck", context, requestId }, "PUBLICATION_ACK");
      this.#announce(src, values);
      this.emit("publication", src, values);
    } else if ("result" in message) {
      const outcome = message.result ? ` - ${RESULTS[message.type][message.result] ?? ""}` : "";
      const operation = `${message.type.replace("Response", " response")}${outcome}`;
      this.#log("RX", packet, message, operation.replace(/(?<=\w) (?=\w)/g, "_").toUpperCase());
      this.#queue.offer({ ...message, src });
      const data = dataOf(message);
      this.#announce(src, data && "erd" in message ? [{ erd: message.erd, data }] : []);
    }
  }

  #announce(address: number, values: readonly ErdValue[]): void {
    this.emit("heard", address);
    for (const { erd, data } of values) this.emit("value", address, erd, data);
  }

  #log(direction: "TX" | "RX", packet: Packet, message: Gea3Message, operation: string): void {
    const items = "values" in message ? message.values : "erd" in message ? [message] : [];
    this.#settings.logger.debug(`GEA3 ${direction}: ${describeTraffic(packet, items, operation)}`);
  }
}
