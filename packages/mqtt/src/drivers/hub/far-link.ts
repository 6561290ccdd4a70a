import { randomUUID } from "node:crypto";
import { deferred, HvacError, InputError, LinkMeter, NoReplyError, quote } from "@hvac/core";
import type { Clock, Deferred, Timer } from "@hvac/core";
import { ASK_EVERY_MS, LEAVES, parseDescription, parseReply } from "../../mirror/messages.js";
import type { Description, Reply, Request, Status } from "../../mirror/messages.js";
import { Topics } from "../../topics.js";
import { brokerLost } from "../broker-use.js";
import type { BrokerMessage, SharedBroker } from "../shared-broker.js";
import { mirrorsItself, type Address } from "./address.js";

/** How long the other hub gets to answer an `ask`. */
const ANSWER_MS = 5000;

const NO_BROKER =
  "Another hub's devices arrive through the MQTT broker of a running hub, and none is connected. Check the mqtt section of hvac.yaml.";

/** Proof that the other hub is running: it has answered an `ask` of ours on this connection. */
export interface Contact {
  readonly session: string;
  /**
   * What to add to our monotonic clock to get the other hub's. It falls short by the time that the answer was on its
   * way, so a deadline that is converted with it can only come early.
   */
  readonly offsetMs: number;
}

export interface FarListeners {
  onDescription(description: Description): void;
  /** Only called while there is contact. */
  onStatus(status: Status): void;
  onReply(reply: Extract<Reply, { type: "result" | "takenBack" | "warning" }>): void;
  /** There is no contact. */
  onLost(reason: HvacError): void;
  /** No result will come for what has been sent so far. */
  onSessionEnded(): void;
}

interface Ask {
  readonly atMs: number;
  readonly timer: Timer;
  readonly answered: Deferred<void>;
}

/** The exchange with another hub about one of its devices. Nothing that the broker retains counts as a sign of life. */
export class FarLink {
  readonly meter = new LinkMeter();
  readonly #broker: SharedBroker;
  readonly #address: Address;
  readonly #topics: Topics;
  readonly #clock: Clock;
  readonly #listeners: FarListeners;
  readonly #asks = new Map<string, Ask>();
  #stops: (() => void)[] = [];
  #nextAsk: Timer | undefined;
  #contact: Contact | undefined;
  #lastSession: string | undefined;
  /** What the other hub's topic `status` says. */
  #hubStatus: string | undefined;

  constructor(broker: SharedBroker, address: Address, clock: Clock, listeners: FarListeners) {
    this.#broker = broker;
    this.#address = address;
    this.#topics = new Topics(address.hub);
    this.#clock = clock;
    this.#listeners = listeners;
  }

  get contact(): Contact | undefined {
    return this.#contact;
  }

  start(): void {
    const broker = this.#broker;
    this.#stops = [
      broker.subscribe(this.#topic(LEAVES.reply), (message) => this.#onReply(message)),
      broker.subscribe(this.#topic(LEAVES.description), (message) => this.#onDescription(message)),
      broker.subscribe(this.#topics.status, (message) => this.#onHubStatus(message)),
      broker.on("up", () => this.#poll()),
      broker.on("down", () => {
        this.#hubStatus = undefined;
        this.#end(brokerLost());
      }),
    ];
    if (broker.connected) this.#poll();
    else this.#nextAsk = this.#clock.after(ASK_EVERY_MS, () => this.#lose(new HvacError("UNREACHABLE", NO_BROKER)));
  }

  send(request: Request): void {
    this.#broker.publish(this.#topic(LEAVES.request), JSON.stringify(request));
  }

  /** Resolves once a status that is newer than this call has been handed on. */
  ask(): Promise<void> {
    const id = randomUUID();
    const answered = deferred();
    const timer = this.#clock.after(ANSWER_MS, () => this.#onSilence(id));
    this.#asks.set(id, { atMs: this.#clock.nowMs(), timer, answered });
    this.send({ type: "ask", id });
    return answered.promise;
  }

  close(reason: HvacError): void {
    for (const stop of this.#stops) stop();
    this.#nextAsk?.cancel();
    this.#dropAsks(reason);
    this.#contact = undefined;
  }

  get #hub(): string {
    return `The hub ${quote(this.#address.hub)}`;
  }

  #topic(leaf: string): string {
    return `${this.#topics.device(this.#address.id)}/${leaf}`;
  }

  #poll(): void {
    this.#nextAsk?.cancel();
    if (!this.#broker.connected) return;
    if (this.#broker.hubName === this.#address.hub) {
      // The driver refuses this, but it cannot know the hub's name until the broker is connected.
      this.#lose(mirrorsItself(this.#address));
      return;
    }
    this.#nextAsk = this.#clock.after(ASK_EVERY_MS, () => this.#poll());
    // A failure reaches the listeners.
    this.ask().catch(() => undefined);
  }

  #onHubStatus({ payload }: BrokerMessage): void {
    if (this.#broker.hubName === this.#address.hub) return;
    this.#hubStatus = payload;
    if (payload === "offline") this.#end(this.#whySilent());
    else this.#poll();
  }

  #onDescription({ payload }: BrokerMessage): void {
    if (this.#broker.hubName === this.#address.hub) return;
    const description = parseDescription(payload);
    if (description) this.#listeners.onDescription(description);
    else if (payload !== "") this.meter.discarded();
    // The device may have just been removed or added.
    if (payload === "" || (description && !this.#contact)) this.#poll();
  }

  #onReply({ payload, retained }: BrokerMessage): void {
    const reply = retained ? undefined : parseReply(payload);
    if (!reply) this.meter.discarded();
    else if (reply.type === "status") this.#onStatus(reply);
    else if (reply.type === "absent") this.#onAbsent(reply.id, reply.isMirror);
    else this.#listeners.onReply(reply);
  }

  #onStatus(status: Status): void {
    const { id, session, nowMs } = status;
    const ask = id === undefined ? undefined : this.#takeAnswered(id);
    if (ask) {
      if (session !== this.#lastSession) this.#listeners.onSessionEnded();
      this.#lastSession = session;
      this.#contact = { session, offsetMs: nowMs - this.#clock.nowMs() };
    }
    if (session === this.#contact?.session) this.#listeners.onStatus(status);
    ask?.answered.resolve();
  }

  #onAbsent(id: string, isMirror: boolean): void {
    const ask = this.#takeAnswered(id);
    if (!ask) return;
    const device = quote(this.#address.id);
    const message = isMirror
      ? `${this.#hub} only mirrors ${device}. Name the hub that the device is connected to.`
      : `${this.#hub} has no device ${device}.`;
    const reason = new InputError(message, { code: "UNKNOWN_DEVICE" });
    ask.answered.reject(reason);
    this.#lose(reason);
  }

  #takeAnswered(id: string): Ask | undefined {
    const ask = this.#asks.get(id);
    // After a freeze, an old answer can be read before the timer that gives it up has run.
    if (!ask || this.#clock.nowMs() - ask.atMs > ANSWER_MS) return undefined;
    this.meter.answered(this.#clock.nowMs() - ask.atMs);
    // Earlier asks may have gone out before the other hub listened, and their silence now means nothing.
    for (const [otherId, other] of this.#asks) {
      other.timer.cancel();
      this.#asks.delete(otherId);
      if (otherId === id) break;
      ask.answered.promise.then(other.answered.resolve, other.answered.reject);
    }
    return ask;
  }

  #onSilence(id: string): void {
    const reason = this.#whySilent();
    this.#asks.get(id)?.answered.reject(reason);
    this.#asks.delete(id);
    this.meter.failed();
    this.#lose(reason);
  }

  #whySilent(): HvacError {
    if (this.#hubStatus === "online")
      return new NoReplyError(`${this.#hub} does not answer. It may be frozen, or need updating.`);
    const fact = this.#hubStatus === "offline" ? "is offline." : "is not on this MQTT broker. Check its name.";
    return new HvacError("HUB_UNREACHABLE", `${this.#hub} ${fact}`);
  }

  #dropAsks(reason: HvacError): void {
    for (const { timer, answered } of this.#asks.values()) {
      timer.cancel();
      answered.reject(reason);
    }
    this.#asks.clear();
  }

  #end(reason: HvacError): void {
    this.#dropAsks(reason);
    this.#lose(reason);
    this.#listeners.onSessionEnded();
  }

  #lose(reason: HvacError): void {
    this.#contact = undefined;
    this.#listeners.onLost(reason);
  }
}
