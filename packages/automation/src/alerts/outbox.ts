import { Backoff, type Clock, type Logger, type Timer } from "@hvac/core";
import type { Alert, Channel } from "./alert.js";
import { postFor } from "./channels.js";
import type { AlertRecord, Delivery } from "./record.js";
import { send, type Failure } from "./send.js";
import type { AlertSettings } from "./settings.js";
import type { SteadyRecord } from "./steady-record.js";

const MAX_QUEUED = 100;
const MAX_AGE_MS = 24 * 3_600_000;
/** Once its limit is reached, ntfy takes one message in 5 s. */
const BACKOFF = { initialMs: 7000, maxMs: 10 * 60_000 };
const MAX_RETRY_AFTER_MS = 3_600_000;

export interface OutboxHost {
  readonly record: SteadyRecord<AlertRecord>;
  readonly clock: Clock;
  readonly logger: Logger;
  titleOf(alert: Alert): string;
  /** A message has been given up (with the reason), or one has got through (`undefined`). */
  onOutcome(channel: Channel, problem: string | undefined): void;
}

/** Sends one channel's part of the stored queue, a message at a time and the most urgent first. */
export class Outbox {
  readonly channel: Channel;
  readonly #host: OutboxHost;
  readonly #backoff = new Backoff(BACKOFF);
  readonly #closing = new AbortController();
  #settings: AlertSettings = {};
  #sending: Promise<void> | undefined;
  #retry: Timer | undefined;
  #lastReason: string | undefined;

  constructor(channel: Channel, host: OutboxHost) {
    this.channel = channel;
    this.#host = host;
  }

  get isSetUp(): boolean {
    return Boolean(this.#settings[this.channel]);
  }

  get #queued(): Delivery[] {
    return this.#host.record.data.queue.filter(({ channel }) => channel === this.channel);
  }

  configure(settings: AlertSettings): void {
    const keys = this.channel === "ntfy" ? (["ntfy", "ntfyToken"] as const) : (["webhook"] as const);
    if (keys.some((key) => settings[key] !== this.#settings[key])) this.#endBackoff();
    this.#settings = settings;
    if (!this.isSetUp) this.#remove(this.#queued);
  }

  /** Store the record, then call `pump`. */
  add(alert: Alert): void {
    if (!this.isSetUp) return;
    const { record, logger } = this.#host;
    const waiting = this.#queued.find((other) => other.alert.id === alert.id && other.alert.state === alert.state);
    // A reminder of what has not been sent yet only keeps that from growing too old.
    if (waiting) Object.assign(waiting, { alert, queuedMs: record.nowMs() });
    else record.data.queue.push({ channel: this.channel, alert, queuedMs: record.nowMs() });
    if (alert.priority === 5) this.#endBackoff();
    const queued = this.#queued;
    if (queued.length <= MAX_QUEUED) return;
    this.#remove(queued.sort((a, b) => a.alert.priority - b.alert.priority).slice(0, 1));
    logger.warn(`${MAX_QUEUED} alerts are waiting for ${this.channel}, so the oldest of the least urgent is dropped.`);
  }

  pump(): void {
    if (this.#sending || this.#retry || this.#closing.signal.aborted) return;
    const [next] = this.#queued.sort((a, b) => b.alert.priority - a.alert.priority);
    if (!next) return;
    this.#sending = this.#deliver(next).finally(() => {
      this.#sending = undefined;
      this.pump();
    });
  }

  /** One try, past the queue. */
  async sendNow(alert: Alert): Promise<Failure | undefined> {
    const failure = await this.#send(alert);
    if (failure) return failure;
    this.#host.onOutcome(this.channel, undefined);
    this.#endBackoff();
    this.pump();
    return undefined;
  }

  /** What has not been sent stays stored. */
  async close(): Promise<void> {
    this.#closing.abort();
    this.#retry?.cancel();
    await this.#sending;
  }

  #send(alert: Alert): Promise<Failure | undefined> {
    const title = this.#host.titleOf(alert);
    return send(() => postFor(this.channel, alert, this.#settings, title), this.#host.clock, this.#closing.signal);
  }

  async #deliver(delivery: Delivery): Promise<void> {
    const { record, logger } = this.#host;
    const failure = await this.#send(delivery.alert);
    if (failure && this.#closing.signal.aborted) return;
    if (failure && failure.reason !== this.#lastReason) {
      logger.warn(`An alert was not sent by ${this.channel}. ${failure.reason}`);
    }
    this.#lastReason = failure?.reason;
    let ended = [delivery];
    if (failure && !failure.isFinal) {
      ended = this.#queued.filter(({ queuedMs }) => record.nowMs() - queuedMs >= MAX_AGE_MS);
      this.#retryLater(failure);
    } else this.#backoff.reset();
    if (ended.length === 0) return;
    this.#remove(ended);
    record.save();
    this.#host.onOutcome(this.channel, failure?.reason);
  }

  #retryLater({ retryAfterMs = 0 }: Failure): void {
    const delayMs = Math.max(this.#backoff.nextDelayMs(), Math.min(retryAfterMs, MAX_RETRY_AFTER_MS));
    this.#retry = this.#host.clock.after(delayMs, () => {
      this.#retry = undefined;
      this.pump();
    });
  }

  #endBackoff(): void {
    this.#retry?.cancel();
    this.#retry = undefined;
    this.#backoff.reset();
  }

  #remove(deliveries: readonly Delivery[]): void {
    const { data } = this.#host.record;
    data.queue = data.queue.filter((other) => !deliveries.includes(other));
  }
}
