import type { Device, Hub } from "@hvac/hub";
import type { Plan } from "../plan.js";
import { isFrostRule } from "../rules/defaults.js";
import type { AlertBook } from "./book.js";
import { checksOf, TIMINGS, type Check } from "./checks.js";
import type { AlertRecord } from "./record.js";
import type { SteadyRecord } from "./steady-record.js";

/** A device lists some properties only a while after it connects, so one counts as gone only after this long. */
const GONE_AFTER_MS = 3_600_000;

const PREFIX = "problem ";

/** Raises the alerts that devices' own readings call for: leaks, faults, filters and frost. */
export class ProblemWatch {
  /** The earliest end of a wait that `look` has seen since `lookAtAll` began. */
  dueMs = Infinity;
  readonly #record: SteadyRecord<AlertRecord>;
  readonly #book: AlertBook;
  readonly #missingSinceMs = new Map<string, number>();
  #rules: Plan["rules"] = [];

  constructor(record: SteadyRecord<AlertRecord>, book: AlertBook) {
    this.#record = record;
    this.#book = book;
  }

  configure({ rules }: Plan): void {
    this.#rules = rules.filter(({ enabled, alert }) => enabled && alert !== undefined);
  }

  lookAtAll(hub: Hub): void {
    this.dueMs = Infinity;
    for (const device of hub.devices) this.look(device);
    const waits = this.#record.data.problemWaits;
    for (const key of Object.keys(waits)) {
      if (!hub.find(key.slice(PREFIX.length, key.lastIndexOf(" ")))) Reflect.deleteProperty(waits, key);
    }
    this.#withdrawGone(hub);
  }

  /** Gives whether a wait has begun or ended. */
  look(device: Device): boolean {
    let hasChanged = false;
    for (const check of checksOf(device)) {
      // The hub itself knows that it left a heat pump off, most often because the unit has stopped answering.
      if (device.available || check.kind === "leftOff") hasChanged = this.#judge(device, check) || hasChanged;
    }
    return hasChanged;
  }

  #judge(device: Device, check: Check): boolean {
    const { name, unit } = check.property;
    const value = device.state[name] ?? null;
    if (value === null) return false;
    const key = `${PREFIX}${device.id} ${name}`;
    const waits = this.#record.data.problemWaits;
    const wasWaiting = key in waits;
    const entry = this.#book.get(key);
    const isOpen = entry !== undefined && !entry.isCauseGone;
    const isBad = check.isBad(value, isOpen, device.state) && (isOpen || !this.#isLeftToRule(device, check));
    if (isBad !== isOpen) {
      const { startAfterMs, endAfterMs, ...manner } = TIMINGS[check.kind];
      const dueMs = (waits[key] ??= this.#record.nowMs()) + (isBad ? startAfterMs : endAfterMs);
      if (dueMs > this.#record.nowMs()) {
        this.dueMs = Math.min(this.dueMs, dueMs);
        return !wasWaiting;
      }
      const words = { message: `${device.name} ${check.problem(value)}`, endMessage: `${device.name} ${check.end}` };
      const about = { rule: check.kind, device: device.id, property: name, value, unit };
      if (isBad) this.#book.raise(key, { ...about, ...words, ...manner });
      else this.#book.clear(key, value);
    }
    Reflect.deleteProperty(waits, key);
    return wasWaiting;
  }

  /** The owner's own frost alert on a reading takes the place of ours. */
  #isLeftToRule({ id }: Device, { kind, property }: Check): boolean {
    return (
      kind === "frost" &&
      this.#rules.some((rule) => rule.device === id && rule.property === property.name && isFrostRule(rule, property))
    );
  }

  /** A replaced device may lack the property that its forerunner had an alert on, which then could never clear. */
  #withdrawGone(hub: Hub): void {
    const nowMs = this.#record.nowMs();
    for (const entry of this.#book.entries) {
      if (!entry.key.startsWith(PREFIX)) continue;
      const { id, device: deviceId, property } = entry.alert;
      const device = hub.find(deviceId ?? "");
      const isMissing = device?.available && !device.properties.some(({ name }) => name === property);
      const sinceMs = this.#missingSinceMs.get(id) ?? nowMs;
      this.#missingSinceMs.delete(id);
      if (!isMissing) continue;
      if (nowMs - sinceMs >= GONE_AFTER_MS) this.#book.withdraw(entry);
      else this.#missingSinceMs.set(id, sinceMs);
    }
  }
}
