import { randomUUID } from "node:crypto";
import type { Clock } from "@hvac/core";
import type { Value } from "@hvac/hub";
import type { Alert } from "./alert.js";
import type { AlertRecord, Entry } from "./record.js";
import type { SteadyRecord } from "./steady-record.js";

/** What an alert is opened with. */
export interface Draft extends Pick<Alert, "rule" | "device" | "message" | "priority"> {
  readonly property?: string | undefined;
  readonly value?: Value | undefined;
  readonly unit?: string | undefined;
  readonly needsAcknowledging?: boolean | undefined;
  /** The message for when it is resolved. Default: its own, marked as over. */
  readonly endMessage?: string | undefined;
  readonly remindEveryMs?: number | undefined;
  readonly members?: string[] | undefined;
}

/** What has happened since the last `takeNews`. */
export interface News {
  readonly firedOrResolved: Alert[];
  readonly reminders: Alert[];
}

/** The open alerts. It neither stores nor sends, so that many changes can be stored in one write. */
export class AlertBook {
  readonly #record: SteadyRecord<AlertRecord>;
  readonly #clock: Clock;
  readonly #byKey: Map<string, Entry>;
  #news: News | undefined;

  constructor(record: SteadyRecord<AlertRecord>, clock: Clock) {
    this.#record = record;
    this.#clock = clock;
    this.#byKey = new Map(record.data.open.map((entry) => [entry.key, entry]));
  }

  get entries(): readonly Entry[] {
    return this.#record.data.open;
  }

  get(key: string): Entry | undefined {
    return this.#byKey.get(key);
  }

  /** An alert that is open already only takes the new message, and is not sent again. */
  raise(key: string, draft: Draft): void {
    const { rule, device, message, priority, members, remindEveryMs: everyMs } = draft;
    const open = this.get(key);
    if (open) {
      open.isCauseGone = undefined;
      this.reword(open, message);
      return;
    }
    const { property = null, value = null, unit = null, needsAcknowledging = false } = draft;
    const about = { id: randomUUID(), rule, state: "firing" as const, device, property, value, unit };
    const entry = {
      key,
      alert: { ...about, message, at: this.#now(), priority, acknowledged: false, needsAcknowledging },
      endMessage: draft.endMessage ?? `Over now: ${message}`,
      reminder: everyMs === undefined ? undefined : { everyMs, atMs: this.#record.nowMs() + everyMs },
      members,
    };
    this.#byKey.set(key, entry);
    this.#record.data.open = [...this.entries, entry];
    this.#noteChange().firedOrResolved.push(entry.alert);
  }

  reword(entry: Entry, message: string): void {
    if (entry.alert.message === message) return;
    entry.alert = { ...entry.alert, message };
    this.#noteChange();
  }

  /** Its cause has gone. `value` is the reading that shows so. */
  clear(key: string, value: Value = null): void {
    const entry = this.get(key);
    if (!entry || entry.isCauseGone) return;
    const { needsAcknowledging, acknowledged, message } = entry.alert;
    entry.alert = { ...entry.alert, value };
    if (needsAcknowledging && !acknowledged) {
      entry.isCauseGone = true;
      this.reword(entry, `${message} It is no longer reported: check, then acknowledge this alert.`);
    } else this.#resolve(entry, entry.endMessage);
  }

  /** Ends an alert whose device or rule is gone, without claiming that all is well. */
  withdraw(entry: Entry): void {
    this.#resolve(entry, `No longer watched: ${entry.alert.message}`);
  }

  acknowledge(entry: Entry): void {
    if (entry.alert.acknowledged) return;
    entry.alert = { ...entry.alert, acknowledged: true };
    entry.reminder = undefined;
    this.#noteChange();
    if (entry.isCauseGone) this.#resolve(entry, entry.endMessage);
  }

  remind(): void {
    const nowMs = this.#record.nowMs();
    for (const { reminder, alert } of this.entries) {
      if (!reminder || reminder.atMs > nowMs) continue;
      reminder.atMs = nowMs + reminder.everyMs;
      this.#noteChange().reminders.push(alert);
    }
  }

  /** `undefined` if nothing has changed. */
  takeNews(): News | undefined {
    const news = this.#news;
    this.#news = undefined;
    return news;
  }

  #resolve(entry: Entry, message: string): void {
    this.#byKey.delete(entry.key);
    this.#record.data.open = this.entries.filter((other) => other !== entry);
    this.#noteChange().firedOrResolved.push({ ...entry.alert, state: "resolved", message, at: this.#now() });
  }

  #noteChange(): News {
    return (this.#news ??= { firedOrResolved: [], reminders: [] });
  }

  #now(): string {
    return new Date(this.#clock.wallMs()).toISOString();
  }
}
