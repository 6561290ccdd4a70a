import { connect, type Socket } from "node:net";
import { abortable, deferred, Emitter, HvacError, plainReason, toError, type Timer } from "@hvac/core";
import { ClientFraming } from "./client-framing.js";
import type { Settings } from "./options.js";
import { decodeMessage, encodeMessage, type Message, type Outgoing, type Packet } from "./wire/messages.js";

const QUIET_BEFORE_PING_MS = 20_000;
const KEEP_ALIVE_TIMEOUT_MS = 10_000;
const GOODBYE_TIMEOUT_MS = 1000;
/** Our requests are tiny, so this much unsent means that the proxy has stopped reading. */
const MAX_UNSENT_BYTES = 64 * 1024;

interface ConnectionEvents {
  message: [message: Message];
  /** A malformed or oversized message was dropped. */
  discarded: [];
  end: [error: HvacError];
}

/** One TCP connection to a proxy. It dials at once, and is never reopened. */
export class Connection extends Emitter<ConnectionEvents> {
  /** Why it ended; `undefined` until then. */
  error: HvacError | undefined;
  readonly #settings: Settings;
  readonly #socket: Socket;
  readonly #framing: ClientFraming;
  readonly #opened = deferred();
  #keepAlive: Timer | undefined;
  #closeReason: HvacError | undefined;
  #heardMs = 0;
  #pings = 0;
  #pongs = 0;

  constructor(settings: Settings) {
    super(settings.logger);
    const { host, port, label } = (this.#settings = settings);
    const remedy = "Check its address, its power and its Wi-Fi.";
    this.#framing = new ClientFraming(settings);
    this.#socket = connect({ host, port, noDelay: true })
      .on("connect", () => {
        this.#socket.write(this.#framing.opening());
        if (this.#framing.isReady) this.#opened.resolve();
      })
      .on("data", (chunk: Buffer) => this.#receive(chunk))
      .on("error", (cause) => {
        this.end(
          new HvacError("NO_ADAPTER", `${label} cannot be reached: ${plainReason(cause)}. ${remedy}`, { cause }),
        );
      })
      .on("close", () => this.end(new HvacError("NO_ADAPTER", `${label} closed the connection.`)));
  }

  /** Resolves once messages may be sent. */
  get opened(): Promise<void> {
    return this.#opened.promise;
  }

  /** Does nothing once the connection has ended, so that nothing is kept for a later one. */
  send(message: Outgoing): void {
    if (this.error) return;
    if (this.#socket.writableLength > MAX_UNSENT_BYTES) this.#endAsDead();
    else this.#socket.write(this.#framing.encode(encodeMessage(message)));
  }

  /**
   * Sends `request`, and gives the first message that `isAnswer` accepts, or `undefined` after `timeoutMs`. Rejects if
   * the connection ends or the signal fires.
   */
  async ask(
    request: Outgoing,
    isAnswer: (message: Message) => boolean,
    timeoutMs: number,
    signal?: AbortSignal,
  ): Promise<Message | undefined> {
    if (this.error) throw this.error;
    const answer = deferred<Message | undefined>();
    const timer = this.#settings.clock.after(timeoutMs, () => answer.resolve(undefined));
    const stops = [
      this.on("message", (message) => isAnswer(message) && answer.resolve(message)),
      this.on("end", answer.reject),
    ];
    try {
      this.send(request);
      return await abortable(answer.promise, signal);
    } finally {
      timer.cancel();
      for (const stop of stops) stop();
    }
  }

  /** Resolves once the proxy has read all that was sent so far. If it does not answer, the connection is ended. */
  async ping(timeoutMs: number): Promise<void> {
    // Pongs carry no id, so they are counted. One that answers an earlier ping proves nothing about later bytes.
    const count = ++this.#pings;
    if (!(await this.ask({ type: "ping" }, () => this.#pongs >= count, timeoutMs))) throw this.#endAsDead();
  }

  /** From now on, pings whenever the proxy has been quiet. A proxy that loses power does not close its connections. */
  keepAlive(): void {
    if (this.error) return;
    const { clock } = this.#settings;
    const leftMs = this.#heardMs + QUIET_BEFORE_PING_MS - clock.nowMs();
    if (leftMs > 0) {
      this.#keepAlive = clock.after(leftMs, () => this.keepAlive());
      return;
    }
    this.ping(KEEP_ALIVE_TIMEOUT_MS).then(
      () => this.keepAlive(),
      () => undefined,
    );
  }

  /** Says goodbye, so that the proxy frees its subscription at once, and ends with `reason`. */
  async close(reason: HvacError): Promise<void> {
    this.#closeReason = reason;
    if (!this.#socket.connecting && this.#framing.isReady) {
      const isReply = ({ type }: Message): boolean => type === "goodbyeReply";
      await this.ask({ type: "goodbye" }, isReply, GOODBYE_TIMEOUT_MS).catch(() => undefined);
    }
    this.end(reason);
  }

  end(reason: HvacError): void {
    if (this.error) return;
    const error = (this.error = this.#closeReason ?? reason);
    this.#keepAlive?.cancel();
    // After an ordinary close the kernel goes on trying to deliver, for minutes. A reset makes it drop the bytes.
    if (this.#socket.connecting || !this.#socket.writable) this.#socket.destroy();
    else this.#socket.resetAndDestroy();
    this.#opened.reject(error);
    this.emit("end", error);
  }

  #endAsDead(): HvacError {
    const error = new HvacError("NO_ADAPTER", `${this.#settings.label} stopped answering. Check its power and Wi-Fi.`);
    this.end(error);
    return error;
  }

  #receive(chunk: Buffer): void {
    try {
      for (const packet of this.#framing.decode(chunk)) {
        if (this.error) return;
        if (packet === "oversized") this.#discard("it is too long");
        else this.#handle(packet);
      }
      if (this.#framing.isReady) this.#opened.resolve();
    } catch (cause) {
      if (cause instanceof HvacError) {
        this.end(cause);
        return;
      }
      const { message } = toError(cause);
      this.#discard(message);
      const detail = `sent something that is not ESPHome's protocol (${message}). Check its address and port.`;
      this.end(new HvacError("NO_ADAPTER", `${this.#settings.label} ${detail}`, { cause }));
    }
  }

  #handle(packet: Packet): void {
    const { clock, label } = this.#settings;
    this.#heardMs = clock.nowMs();
    let message: Message | undefined;
    try {
      message = decodeMessage(packet);
    } catch (thrown) {
      this.#discard(`in message ${packet.id}, ${toError(thrown).message}`);
    }
    if (!message) return;
    if (message.type === "pong") this.#pongs++;
    if (message.type === "ping") this.send({ type: "pong" });
    if (message.type === "askTime") this.send({ type: "time", unixSeconds: Math.floor(clock.wallMs() / 1000) });
    if (message.type === "goodbye") {
      this.send({ type: "goodbyeReply" });
      this.end(new HvacError("NO_ADAPTER", `${label} ended the connection, as it does to restart.`));
    } else this.emit("message", message);
  }

  #discard(reason: string): void {
    const { logger, label } = this.#settings;
    logger.debug(`${label} sent a message that was dropped: ${reason}`);
    this.emit("discarded");
  }
}
