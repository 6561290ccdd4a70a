import { abortable, deferred, HvacError, LinkMeter, NoReplyError, quote, RefusedError, toHex } from "@hvac/core";
import type { Clock, LinkStats, Logger, Timer } from "@hvac/core";
import type { ErdSource, ErdSourceListener, GeProtocol } from "@hvac/ge-appliance";
import { erdLevel, GE_ROOT } from "../../ge/names.js";
import { brokerLost } from "../broker-use.js";
import type { BrokerMessage, SharedBroker } from "../shared-broker.js";
import { parseAdapterMessage, type WriteResult } from "./messages.js";
import type { AdapterSettings } from "./options.js";
import { MAY_BE_OLD, Presence } from "./presence.js";

export const TYPE_ERD = 0x0008;
/** Nothing marks the end of the values, so they count as complete once no new ERD has come for this long. */
const QUIET_MS = 1000;
/** How long the hub gets to connect, and the adapter to show itself, before that counts as a failure. */
const PATIENCE_MS = 10_000;
const CONFIRM_MS = { subscribing: 5000, polling: 15_000 };
/** Several times what any appliance has. */
const MAX_ERDS = 2048;

export const NO_BROKER =
  "A GE adapter is reached through the MQTT broker of a running hub, and none is connected. " +
  "Check the mqtt section of hvac.yaml.";

export interface AdapterEnvironment {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly onWarning?: (message: string) => void;
}

function writeFailure(result: Exclude<WriteResult, "success">, erd: number): HvacError {
  const what = `the write of ERD ${erdLevel(erd)}`;
  if (result === "retriesExhausted")
    return new NoReplyError(`The adapter is there, but the appliance did not answer ${what}. Check the cable.`);
  if (result === "notSupported")
    return new RefusedError(`The appliance refused ${what}: not supported.`, { code: "NOT_SUPPORTED" });
  if (result === "incorrectSize")
    return new RefusedError(`The appliance refused ${what}: incorrect size.`, { code: "INCORRECT_SIZE" });
  return new RefusedError(`The adapter says that ${what} failed, but not why.`);
}

/** An adapter's topics as a source of ERDs. All that it ever publishes is writes. */
export class AdapterSource implements ErdSource {
  readonly name: string;
  /** Kept while the broker is away: it may come back empty, and not every firmware then sends its values again. */
  readonly values = new Map<number, Uint8Array>();
  readonly presence: Presence;
  heardAtMs = -Infinity;
  readonly #broker: SharedBroker;
  readonly #settings: AdapterSettings;
  readonly #environment: AdapterEnvironment;
  readonly #root: string;
  readonly #meter = new LinkMeter();
  #listener: ErdSourceListener | undefined;
  #stops: (() => void)[] = [];
  #quiet: Timer | undefined;
  #patience: Timer | undefined;
  #isComplete = false;
  #hasLastErd = false;
  #hasWarned = false;
  #wasAvailable = false;
  #write: { readonly erd: number; readonly settle: (result: WriteResult) => void; sawChange: boolean } | undefined;

  constructor(broker: SharedBroker, settings: AdapterSettings, environment: AdapterEnvironment) {
    this.#broker = broker;
    this.#settings = settings;
    this.#environment = environment;
    this.#root = `${GE_ROOT}/${settings.id}/`;
    this.name = `the adapter ${quote(settings.id)}`;
    this.presence = new Presence(settings, environment.clock, () => this.#update());
  }

  /** Only the GEA2 firmware publishes `lastErd`. */
  get protocol(): GeProtocol | undefined {
    return this.#settings.protocol ?? (this.#hasLastErd ? "gea2" : undefined);
  }

  get available(): boolean {
    return this.#broker.connected && this.#isComplete && this.values.has(TYPE_ERD) && this.presence.isPresent;
  }

  /** Only GE's own firmware, known by `uptime` without `lastErd`, is sure not to poll. */
  get confirmMs(): number {
    const isSubscribing = this.presence.hasUptime && !this.#hasLastErd;
    return this.#settings.confirmMs ?? CONFIRM_MS[isSubscribing ? "subscribing" : "polling"];
  }

  /** Writes count as requests, and malformed messages as discarded. */
  get stats(): LinkStats {
    return this.#meter.stats;
  }

  start(listener: ErdSourceListener): void {
    const { statusTopic } = this.#settings;
    this.#listener = listener;
    this.#awaitAdapter();
    this.#stops = [
      this.#broker.on("up", () => this.#awaitAdapter()),
      this.#broker.on("down", () => {
        this.#reset();
        listener.onFailure(brokerLost());
      }),
      this.#broker.subscribe(`${this.#root}#`, (message) => this.#onMessage(message)),
    ];
    if (statusTopic !== undefined)
      this.#stops.push(this.#broker.subscribe(statusTopic, ({ payload }) => this.#onStatus(payload)));
  }

  stop(): void {
    for (const stop of this.#stops.splice(0)) stop();
    this.#reset();
    this.#listener = undefined;
  }

  async write(erd: number, data: Uint8Array, signal: AbortSignal): Promise<void> {
    const { clock } = this.#environment;
    if (!this.available) throw new HvacError("OFFLINE", `Nothing was sent. ${this.#whyUnavailable().message}`);
    const { promise, resolve } = deferred<WriteResult>();
    const write = (this.#write = { erd, settle: resolve, sawChange: false as boolean });
    const sentAtMs = clock.nowMs();
    // Never retained: every firmware would carry it out again at each reconnection.
    this.#broker.publish(`${this.#root}erd/${erdLevel(erd)}/write`, toHex(data), { retain: false });
    let result: WriteResult | undefined;
    try {
      result = await abortable(promise, signal);
      if (result !== "success") throw writeFailure(result, erd);
    } finally {
      if (this.#write === write) this.#write = undefined;
      // The new value can overtake the result, which is then no longer awaited.
      const isAnswered = result === undefined ? write.sawChange : result !== "retriesExhausted";
      if (isAnswered) this.#meter.answered(clock.nowMs() - sentAtMs);
      else this.#meter.failed();
    }
  }

  #reset(): void {
    this.#quiet?.cancel();
    this.#patience?.cancel();
    this.presence.reset();
    this.#isComplete = this.#wasAvailable = false;
  }

  #awaitAdapter(): void {
    this.#patience?.cancel();
    this.#patience = this.#environment.clock.after(PATIENCE_MS, () => {
      if (!this.available) this.#listener?.onFailure(this.#whyUnavailable());
    });
    if (this.values.size > 0) this.#awaitQuiet();
  }

  #awaitQuiet(): void {
    this.#quiet?.cancel();
    this.#quiet = this.#environment.clock.after(QUIET_MS, () => {
      this.#isComplete = this.values.has(TYPE_ERD);
      if (this.presence.isGone) this.#listener?.onFailure(this.presence.whyAbsent());
      this.#update();
    });
  }

  #whyUnavailable(): HvacError {
    if (!this.#broker.connected) return new HvacError("UNREACHABLE", NO_BROKER);
    const where = quote(`${this.#root}erd`);
    if (this.values.size === 0 && !this.presence.hasUptime)
      return new NoReplyError(
        `The broker has no values under ${where}. Check the id, whose case matters, and that the adapter uses this broker.`,
      );
    if (!this.presence.isPresent) return this.presence.whyAbsent();
    if (this.values.has(TYPE_ERD)) return new NoReplyError(`New values are still arriving under ${where}.`);
    return new NoReplyError(
      `The appliance's type has not come from ${this.name}. Check its cable, and that its firmware speaks the ` +
        "appliance's protocol.",
    );
  }

  #onStatus(payload: string): void {
    if (this.presence.takeStatus(payload)) this.#update();
    else this.#meter.discarded();
  }

  #onMessage({ topic, payload, retained }: BrokerMessage): void {
    const message = parseAdapterMessage(topic.slice(this.#root.length), payload);
    if (message.type === "other") return;
    const isOverLimit =
      message.type === "value" && message.data && this.values.size >= MAX_ERDS && !this.values.has(message.erd);
    if (message.type === "malformed" || isOverLimit) {
      this.#meter.discarded();
      this.#environment.logger.debug(`Dropped a bad message on ${quote(topic)}`);
      return;
    }
    // An empty payload comes from whoever tidies the broker, not from the adapter.
    if (!retained && payload !== "") {
      this.presence.noteMessage();
      this.heardAtMs = this.#environment.clock.nowMs();
    }
    if (message.type === "value") this.#takeValue(message.erd, message.data);
    else if (message.type === "result") {
      // A result names no request, so a retained one may be of any earlier write.
      if (!retained && this.#write?.erd === message.erd) this.#write.settle(message.result);
    } else if (message.type === "uptime") this.presence.hasUptime = true;
    else if (!this.#hasLastErd) {
      this.#hasLastErd = true;
      this.#listener?.onChange();
    }
    this.#update();
  }

  #takeValue(erd: number, data: Uint8Array | undefined): void {
    const before = this.values.get(erd);
    if (!data) {
      if (this.values.delete(erd)) this.#listener?.onChange();
      return;
    }
    if (before && Buffer.compare(before, data) === 0) return;
    this.values.set(erd, data);
    if (this.#write) this.#write.sawChange = true;
    if (!before && !this.#isComplete) this.#awaitQuiet();
    this.#listener?.onValue(erd, data);
  }

  /** Tells the listener if it has become available, or has ceased to be. */
  #update(): void {
    const { available } = this;
    if (!this.values.has(TYPE_ERD)) this.#isComplete = false;
    if (available === this.#wasAvailable) return;
    this.#wasAvailable = available;
    if (!available) return this.#listener?.onFailure(this.#whyUnavailable());
    this.#listener?.onChange();
    if (this.presence.isKnowable || this.#hasWarned) return;
    this.#hasWarned = true;
    this.#environment.onWarning?.(MAY_BE_OLD);
  }
}
