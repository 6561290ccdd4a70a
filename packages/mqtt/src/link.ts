import {
  Backoff,
  describeFault,
  Emitter,
  systemClock,
  toError,
  withTimeout,
  type Clock,
  type Logger,
  type Timer,
} from "@hvac/core";
import { connect, type MqttClient } from "mqtt";
import { brokerLabel, connectOptions, type Settings } from "./connect-options.js";
import { connectAdvice, dropAdvice, reasonOf } from "./connection-advice.js";

export interface LinkSetup {
  readonly settings: Settings;
  readonly clientId: string;
  readonly statusTopic: string;
  readonly clock: Clock;
  readonly logger: Logger;
}

interface LinkEvents {
  up: [];
  down: [];
  /** `retained` means that the broker had kept it from before we subscribed. */
  message: [topic: string, payload: string, retained: boolean];
}

interface Message {
  readonly topic: string;
  readonly payload: string;
  readonly retain: boolean;
}

/** Unsubscribing from this does nothing but make the broker answer, which gives a round trip. */
const UNUSED_FILTER = "hvac/unused";
/** mqtt.js gives a connection up after 1.5 times this with no answer, which bounds how late a command can arrive. */
const KEEPALIVE_S = 10;
const CONNECT_TIMEOUT_MS = 10_000;
const MAX_RETRY_MS = 10_000;
const GOODBYE_MS = 1000;
/** How long publishing may hold the event loop. */
const SLICE_MS = 2;
/** After this many short connections in a row, the cause is unlikely to be chance. */
const SUSPICIOUS_DROPS = 3;

/** The connection to the broker. It retries for ever, and keeps nothing from one connection for the next. */
export class Link extends Emitter<LinkEvents> {
  readonly #setup: LinkSetup;
  readonly #backoff = new Backoff({ initialMs: 500, maxMs: MAX_RETRY_MS });
  readonly #jobs = new Set<() => void>();
  /** How often each filter is wanted on this connection, since a driver may want the same one as the bridge. */
  readonly #filters = new Map<string, number>();
  /** The filters whose unsubscription the broker has not confirmed yet. */
  readonly #leaving = new Map<string, Promise<unknown>>();
  #client: MqttClient | undefined;
  #retry: Timer | undefined;
  #isUp = false;
  #isPumping = false;
  #lastWasRetained = false;
  /** The messages that wait for the round trip of `#hold`. */
  #held: Message[] | undefined;
  /** Stands for the newest round trip of `catchUp`, until it returns. */
  #barrier: symbol | undefined;
  #lastComplaint: string | undefined;
  #shortConnections = 0;
  #largestBytes = 0;

  constructor(setup: LinkSetup) {
    super(setup.logger);
    this.#setup = setup;
  }

  get connected(): boolean {
    return this.#isUp;
  }

  /** Whether a message that arrives now may have been waiting since before `catchUp` was called. */
  get isCatchingUp(): boolean {
    return this.#barrier !== undefined;
  }

  /** Makes a round trip to the broker, whose answer comes behind every message that it had queued for us. */
  catchUp(): void {
    if (!this.#isUp) return;
    const barrier = (this.#barrier = Symbol());
    this.#client?.unsubscribe(UNUSED_FILTER, (error) => {
      if (!error && this.#barrier === barrier) this.#barrier = undefined;
    });
  }

  /** Calls back once the broker has dealt with all that was published so far, and handed over what came of it. */
  afterRoundTrip(callback: () => void): void {
    // As a job, it goes out behind any messages that are being held.
    this.schedule(() =>
      this.#client?.unsubscribe(UNUSED_FILTER, (error) => {
        if (!error) callback();
      }),
    );
  }

  open(): void {
    const { settings, clientId, statusTopic, clock, logger } = this.#setup;
    let client: MqttClient;
    try {
      client = this.#client = connect({
        ...connectOptions(settings),
        clientId,
        clean: true,
        queueQoSZero: false,
        reconnectPeriod: 0,
        resubscribe: false,
        keepalive: KEEPALIVE_S,
        connectTimeout: CONNECT_TIMEOUT_MS,
        // mqtt.js would cache a buffer for every 16-bit number, which takes megabytes.
        writeCache: false,
        will: { topic: statusTopic, payload: Buffer.from("offline"), qos: 1, retain: true },
      });
    } catch (thrown) {
      this.#lost(toError(thrown));
      return;
    }
    let upAtMs = Infinity;
    const end = (error: Error): void => {
      if (this.#client !== client) return;
      // Only a connection that lasted resets the delay, so a broker that accepts us and hangs up is not hammered.
      const hasLasted = clock.nowMs() - upAtMs > MAX_RETRY_MS;
      if (hasLasted) this.#backoff.reset();
      this.#shortConnections = this.#isUp && !hasLasted ? this.#shortConnections + 1 : 0;
      this.#lost(error);
      client.end(true);
    };
    client.on("error", end);
    client.stream.on("error", end);
    client.on("close", () => end(new Error("the connection was closed")));
    client.on("message", (topic, payload, { retain }) => {
      // A connection that was given up may still hand over what it had read.
      if (this.#client === client) this.emit("message", topic, payload.toString(), retain);
    });
    client.on("connect", () => {
      if (this.#client !== client) return;
      // With Nagle's algorithm on, a result that follows a state would wait for the broker's delayed TCP ACK.
      (client.stream as { setNoDelay?(): void }).setNoDelay?.();
      client.stream.on("drain", () => this.#wake());
      upAtMs = clock.nowMs();
      this.#isUp = true;
      this.#lastComplaint = undefined;
      logger.info(`Connected to the MQTT broker at ${brokerLabel(settings)}`);
      this.emit("up");
    });
  }

  /** Dropped while the broker is away. */
  publish(topic: string, payload: string, { retain = true } = {}): void {
    const client = this.#client;
    if (!client || !this.#isUp) return;
    if (!retain && this.#lastWasRetained && !this.#held) this.#hold(client);
    if (this.#held) {
      this.#held.push({ topic, payload, retain });
      return;
    }
    this.#lastWasRetained = retain;
    this.#largestBytes = Math.max(this.#largestBytes, topic.length + payload.length);
    client.publish(topic, payload, { retain });
  }

  /** Resolves when the broker has answered or gone. Each filter goes alone, as mqtt.js fails a whole list for one refusal. */
  async subscribe(filters: readonly string[]): Promise<void> {
    const client = this.#isUp ? this.#client : undefined;
    if (client) for (const filter of filters) this.#filters.set(filter, (this.#filters.get(filter) ?? 0) + 1);
    const one = async (filter: string): Promise<void> => {
      // The broker aedes loses a subscription that comes while it is still ending the same one.
      if (this.#leaving.has(filter)) await this.#leaving.get(filter);
      if (client !== this.#client || !this.#filters.has(filter)) return;
      await client?.subscribeAsync(filter).catch(() => {
        if (client.connected) this.#setup.logger.warn(`The MQTT broker refuses a subscription to ${filter}`);
      });
    };
    await Promise.all(filters.map(one));
  }

  unsubscribe(filters: string[]): void {
    for (const filter of filters) {
      const count = (this.#filters.get(filter) ?? 0) - 1;
      if (count > 0) this.#filters.set(filter, count);
      else this.#filters.delete(filter);
    }
    const unwanted = filters.filter((filter) => !this.#filters.has(filter));
    if (!this.#isUp || !this.#client || unwanted.length === 0) return;
    const forget = (): void => {
      for (const filter of unwanted) if (this.#leaving.get(filter) === left) this.#leaving.delete(filter);
    };
    const left: Promise<void> = this.#client.unsubscribeAsync(unwanted).then(forget, forget);
    for (const filter of unwanted) this.#leaving.set(filter, left);
  }

  /**
   * Runs `job` soon, once however often it is asked for, and only while the socket takes more. Jobs publish what is
   * current when they run, so a slow broker gets fewer messages rather than late ones.
   */
  schedule(job: () => void): void {
    if (!this.#isUp) return;
    this.#jobs.add(job);
    this.#wake();
  }

  async close(): Promise<void> {
    this.#retry?.cancel();
    const client = this.#client;
    const wasUp = this.#isUp;
    if (wasUp) this.#pump();
    for (const { topic, payload, retain } of this.#held ?? []) client?.publish(topic, payload, { retain });
    this.#release();
    if (!client) return;
    if (wasUp) {
      const goodbye = client
        .publishAsync(this.#setup.statusTopic, "offline", { qos: 1, retain: true })
        .then(() => client.endAsync());
      // The system's clock times this, as the socket is real. If the goodbye fails, the last will says "offline".
      await withTimeout(systemClock, goodbye, GOODBYE_MS, () => new Error("No answer")).catch(() => undefined);
    }
    client.end(true);
    client.stream.destroy();
  }

  /**
   * Holds messages back for one round trip. In the broker aedes, a plain message overtakes a retained one that came
   * just before it, and subscribers then never get the retained one. They would see a result and miss its state.
   */
  #hold(client: MqttClient): void {
    const held = (this.#held = [] as Message[]);
    client.unsubscribe(UNUSED_FILTER, () => {
      if (this.#held !== held) return;
      this.#held = undefined;
      this.#lastWasRetained = false;
      for (const { topic, payload, retain } of held) this.publish(topic, payload, { retain });
      this.#wake();
    });
  }

  #wake(): void {
    if (this.#isPumping || this.#jobs.size === 0) return;
    this.#isPumping = true;
    setImmediate(() => {
      this.#isPumping = false;
      this.#pump();
    });
  }

  #pump(): void {
    const endMs = systemClock.nowMs() + SLICE_MS;
    for (const job of this.#jobs) {
      if (this.#held || this.#client?.stream.writableNeedDrain) return;
      this.#jobs.delete(job);
      try {
        job();
      } catch (thrown) {
        this.#setup.logger.error(`Cannot publish to MQTT: ${describeFault(thrown)}`);
      }
      if (systemClock.nowMs() > endMs) break;
    }
    this.#wake();
  }

  #release(): void {
    const wasUp = this.#isUp;
    this.#client = undefined;
    this.#isUp = false;
    this.#held = this.#barrier = undefined;
    this.#lastWasRetained = false;
    this.#jobs.clear();
    this.#filters.clear();
    this.#leaving.clear();
    if (wasUp) this.emit("down");
  }

  #lost(error: Error & { code?: unknown }): void {
    const { settings, clock, logger } = this.#setup;
    const what = this.#isUp ? "Lost" : "Cannot connect to";
    const lossAdvice = this.#shortConnections >= SUSPICIOUS_DROPS ? dropAdvice(this.#largestBytes) : "";
    const advice = this.#isUp ? lossAdvice : connectAdvice(error, settings.url);
    const complaint = `${what} the MQTT broker at ${brokerLabel(settings)}: ${reasonOf(error)}.${advice} Retrying.`;
    if (complaint !== this.#lastComplaint) logger.warn(complaint);
    this.#lastComplaint = complaint;
    this.#release();
    this.#retry = clock.after(this.#backoff.nextDelayMs(), () => this.open());
  }
}
