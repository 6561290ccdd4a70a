import { randomUUID } from "node:crypto";
import { Emitter, InputError, quote, type Clock, type Logger, type Timer } from "@hvac/core";
import type { Device, DeviceChange, Hub, Memory, Value } from "@hvac/hub";
import type { Plan } from "../plan.js";
import type { Alert, Channel, TestResult } from "./alert.js";
import { AlertBook, type Draft } from "./book.js";
import { Outbox } from "./outbox.js";
import { ProblemWatch } from "./problem-watch.js";
import { recordSchema, type AlertRecord } from "./record.js";
import { SilenceWatch } from "./silence-watch.js";
import { SteadyRecord } from "./steady-record.js";

const LOOK_EVERY_MS = 60_000;
const CHANNELS: readonly Channel[] = ["ntfy", "webhook"];
const RULE_PREFIX = "rule ";

const deliveryKey = (channel: Channel): string => `delivery ${channel}`;

export interface AlertEvents {
  /** `open` has changed. */
  change: [];
  /** An alert has fired or been resolved. */
  alert: [alert: Alert];
}

/** The open alerts of a hub. It watches every device with no set-up, and sends alerts by ntfy and webhook. */
export class Alerts extends Emitter<AlertEvents> {
  readonly #hub: Hub;
  readonly #clock: Clock;
  readonly #logger: Logger;
  readonly #record: SteadyRecord<AlertRecord>;
  readonly #book: AlertBook;
  readonly #problems: ProblemWatch;
  readonly #silences: SilenceWatch;
  readonly #outboxes: readonly Outbox[];
  #stops: (() => void)[] | undefined;
  #wake: { timer: Timer; atMs: number } | undefined;
  #closed = false;

  /** @internal */
  constructor({ hub, store, clock, logger }: { hub: Hub; store: Memory; clock: Clock; logger: Logger }) {
    super(logger);
    const record = (this.#record = new SteadyRecord(store, clock, "alerts", recordSchema));
    this.#hub = hub;
    this.#clock = clock;
    this.#logger = logger;
    this.#book = new AlertBook(record, clock);
    this.#problems = new ProblemWatch(record, this.#book);
    this.#silences = new SilenceWatch(record, this.#book);
    const host = {
      record,
      clock,
      logger,
      titleOf: ({ device }: Alert) => hub.find(device ?? "")?.name ?? "Your home",
      onOutcome: (channel: Channel, problem: string | undefined) => this.#noteDelivery(channel, problem),
    };
    this.#outboxes = CHANNELS.map((channel) => new Outbox(channel, host));
  }

  /** The most urgent first, and of those the newest. */
  get open(): Alert[] {
    return this.#book.entries
      .map(({ alert }) => alert)
      .reverse()
      .sort((a, b) => b.priority - a.priority);
  }

  /** @internal */
  configure(plan: Plan): void {
    for (const outbox of this.#outboxes) {
      outbox.configure(plan.alerts ?? {});
      const refusal = this.#book.get(deliveryKey(outbox.channel));
      if (refusal && !outbox.isSetUp) this.#book.withdraw(refusal);
    }
    for (const entry of this.#book.entries) {
      // A room sensor that was taken out of the plan while the hub was down leaves nobody to clear its alerts.
      const isAboutRoom = /^report (sensor|regulation) /.test(entry.key);
      if (isAboutRoom && !plan.devices.get(entry.alert.device ?? "")?.roomSensor) this.#book.withdraw(entry);
    }
    this.#problems.configure(plan);
    this.#silences.configure(plan);
    this.#stops ??= [
      this.#hub.on("change", (device, change) => this.#onChange(device, change)),
      this.#hub.on("added", (device) => this.#silences.look(device)),
      this.#hub.on("removed", () => this.#lookAtAll()),
    ];
    this.#lookAtAll();
  }

  /** @internal Raises an alert for another part, or clears it if there is no message. Repeating it sends nothing. */
  report({ kind, device }: { kind: string; device: string | null }, message: string | undefined): void {
    const key = `report ${kind} ${device ?? ""}`;
    if (message === undefined) this.#book.clear(key);
    else if (device === null || this.#hub.find(device))
      this.#book.raise(key, { rule: kind, device, message, priority: 3 });
    this.#publish();
  }

  /**
   * @internal Makes the rules' open alerts those of `wanted`, by key. `endOf` gives the reading that ended one, or
   * `undefined` if its rule is gone.
   */
  followRules(wanted: ReadonlyMap<string, Draft>, endOf: (alert: Alert) => Value | undefined): void {
    for (const entry of this.#book.entries) {
      if (!entry.key.startsWith(RULE_PREFIX) || wanted.has(entry.key.slice(RULE_PREFIX.length))) continue;
      const value = endOf(entry.alert);
      if (value === undefined) this.#book.withdraw(entry);
      else this.#book.clear(entry.key, value);
    }
    for (const [key, draft] of wanted) this.#book.raise(RULE_PREFIX + key, draft);
    this.#publish();
  }

  /** Says that someone has seen an alert, which ends its reminders. Throws an `InputError` if it is not open. */
  acknowledge(id: string): void {
    const entry = this.#book.entries.find(({ alert }) => alert.id === id);
    if (!entry) throw new InputError(`There is no open alert ${quote(id)}.`, { code: "UNKNOWN_ALERT" });
    this.#book.acknowledge(entry);
    this.#publish();
  }

  /** Sends a test message, once, by each channel that is set up. */
  sendTest(): Promise<TestResult[]> {
    const alert: Alert = {
      id: randomUUID(),
      rule: "test",
      state: "firing",
      device: null,
      property: null,
      value: null,
      unit: null,
      message: "This is a test. Your home's alerts will arrive here.",
      at: new Date(this.#clock.wallMs()).toISOString(),
      priority: 3,
      acknowledged: false,
      needsAcknowledging: false,
    };
    const test = async (outbox: Outbox): Promise<TestResult> => {
      const failure = await outbox.sendNow(alert);
      return { channel: outbox.channel, ok: !failure, error: failure?.reason ?? null };
    };
    return Promise.all(this.#outboxes.filter(({ isSetUp }) => isSetUp).map(test));
  }

  /** @internal */
  async close(): Promise<void> {
    this.#closed = true;
    this.#wake?.timer.cancel();
    for (const stop of this.#stops ?? []) stop();
    await Promise.all(this.#outboxes.map((outbox) => outbox.close()));
  }

  #onChange(device: Device, { health }: DeviceChange): void {
    // This wait is stored at the next look, so that a thousand devices that connect do not make a thousand writes.
    if (health) this.#silences.look(device);
    const hasNewWait = this.#problems.look(device);
    this.#publish();
    if (hasNewWait) this.#record.save();
    this.#wakeAt(this.#problems.dueMs);
  }

  #lookAtAll(): void {
    this.#wake?.timer.cancel();
    this.#wake = undefined;
    for (const entry of this.#book.entries) {
      const { device } = entry.alert;
      if (device !== null && !entry.members && !this.#hub.find(device)) this.#book.withdraw(entry);
    }
    this.#problems.lookAtAll(this.#hub);
    this.#silences.lookAtAll(this.#hub);
    this.#book.remind();
    this.#publish();
    this.#record.save();
    for (const outbox of this.#outboxes) outbox.pump();
    this.#wakeAt(Math.min(this.#problems.dueMs, this.#record.nowMs() + LOOK_EVERY_MS));
  }

  #wakeAt(atMs: number): void {
    if (this.#closed || atMs >= (this.#wake?.atMs ?? Infinity)) return;
    this.#wake?.timer.cancel();
    this.#wake = { atMs, timer: this.#clock.after(atMs - this.#record.nowMs(), () => this.#lookAtAll()) };
  }

  #noteDelivery(channel: Channel, problem: string | undefined): void {
    const message = `An alert could not be sent by ${channel}. ${problem ?? ""}`;
    const draft = { rule: "delivery", device: null, message, endMessage: `Alerts are sent by ${channel} again.` };
    if (problem === undefined) this.#book.clear(deliveryKey(channel));
    else this.#book.raise(deliveryKey(channel), { ...draft, priority: 3 });
    this.#publish();
  }

  /** Stores what has happened before anyone hears of it, so that a restart repeats nothing. */
  #publish(): void {
    const news = this.#closed ? undefined : this.#book.takeNews();
    if (!news) return;
    for (const alert of [...news.firedOrResolved, ...news.reminders]) {
      // That a channel fails is shown only on the page and MQTT: sending it would fail in turn.
      const isAboutChannel = alert.rule === "delivery" && alert.device === null;
      if (!isAboutChannel) for (const outbox of this.#outboxes) outbox.add(alert);
    }
    this.#record.save();
    for (const alert of news.firedOrResolved) {
      if (alert.state === "firing") this.#logger.warn(`Alert: ${alert.message}`);
      else this.#logger.info(`Alert resolved: ${alert.message}`);
      this.emit("alert", alert);
    }
    this.emit("change");
    for (const outbox of this.#outboxes) outbox.pump();
  }
}
