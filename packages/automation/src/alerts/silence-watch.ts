import type { Device, Hub } from "@hvac/hub";
import { EMPTY_PLAN, type Plan } from "../plan.js";
import { staleLimitMs } from "../rules/reading.js";
import type { AlertBook } from "./book.js";
import type { AlertRecord, Entry } from "./record.js";
import type { SteadyRecord } from "./steady-record.js";

const OFFLINE_MS = 15 * 60_000;
const BACK_MS = 5 * 60_000;
/** Devices that fail together are found out some minutes apart, since each is asked at its own pace. */
const TOGETHER_MS = 5 * 60_000;
/** Every device is offline just after a start, so a wait from before it cannot end until they have had this long. */
const CONNECTING_MS = 2 * 60_000;
const MAX_NAMES = 10;

type Kind = "offline" | "stale";

const WORDS = {
  offline: {
    one: "is offline. Check its power and its connection.",
    several: "are offline. Check the power and the network.",
  },
  stale: {
    one: "has stopped sending readings. Check its battery.",
    several: "have stopped sending readings. Check their batteries and their gateway.",
  },
};

function listOf(devices: readonly Device[]): string {
  const names = devices.slice(0, MAX_NAMES).map(({ name }) => name);
  if (devices.length > MAX_NAMES) names.push(`${devices.length - MAX_NAMES} more`);
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
}

const messageFor = (kind: Kind, devices: readonly Device[]): string =>
  `${listOf(devices)} ${WORDS[kind][devices.length === 1 ? "one" : "several"]}`;

const waitKey = (deviceId: string): string => `device ${deviceId}`;

/** Raises one alert for the devices that go offline together, or the sensors that fall silent together. */
export class SilenceWatch {
  readonly #record: SteadyRecord<AlertRecord>;
  readonly #book: AlertBook;
  readonly #startedMs: number;
  /** The devices that have an alert. */
  #alerted: Set<string>;
  #plan = EMPTY_PLAN;
  /** Regulation raises its own alert when a room's reading is stale. */
  #inRegulation = new Set<string>();

  constructor(record: SteadyRecord<AlertRecord>, book: AlertBook) {
    this.#record = record;
    this.#book = book;
    this.#startedMs = record.nowMs();
    this.#alerted = new Set(book.entries.flatMap(({ members = [] }) => members));
  }

  configure(plan: Plan): void {
    this.#plan = plan;
    this.#inRegulation = new Set(
      [...plan.devices].flatMap(([id, { roomSensor }]) => (roomSensor ? [id, roomSensor] : [])),
    );
  }

  /** Begins or ends the device's wait. */
  look(device: Device): void {
    const waits = this.#record.data.silenceWaits;
    const isWaiting = this.#alerted.has(device.id)
      ? device.available && this.#overdueMs(device) < 0
      : !device.available;
    if (isWaiting) waits[waitKey(device.id)] ??= this.#record.nowMs();
    else Reflect.deleteProperty(waits, waitKey(device.id));
  }

  lookAtAll(hub: Hub): void {
    const { devices } = hub;
    const waits = this.#record.data.silenceWaits;
    for (const key of Object.keys(waits)) {
      if (!hub.find(key.slice(waitKey("").length))) Reflect.deleteProperty(waits, key);
    }
    for (const device of devices) this.look(device);
    for (const entry of this.#book.entries) this.#releaseMembers(entry, hub);
    const upMs = this.#record.nowMs() - this.#startedMs;
    if (upMs < CONNECTING_MS) return;
    this.#raise("offline", devices, (device) => (device.available ? -Infinity : this.#waitedMs(device) - OFFLINE_MS));
    this.#raise("stale", devices, (device) => (device.available ? this.#overdueMs(device, upMs) : -Infinity));
  }

  #raise(kind: Kind, devices: readonly Device[], lateMs: (device: Device) => number): void {
    const group = devices.filter((device) => !this.#alerted.has(device.id) && lateMs(device) >= -TOGETHER_MS);
    const due = group.find((device) => lateMs(device) >= 0);
    if (!due) return;
    const members = group.map(({ id }) => id);
    for (const id of members) {
      this.#alerted.add(id);
      Reflect.deleteProperty(this.#record.data.silenceWaits, waitKey(id));
    }
    this.#book.raise(`${kind} ${this.#record.nowMs()} ${due.id}`, {
      rule: kind,
      device: group.length === 1 ? due.id : null,
      message: messageFor(kind, group),
      endMessage: `${listOf(group)} ${group.length === 1 ? "is" : "are"} back.`,
      priority: 3,
      members,
    });
  }

  /** Takes out the devices that are back or have been removed. The alert ends with the last. */
  #releaseMembers(entry: Entry, hub: Hub): void {
    const { members } = entry;
    if (!members) return;
    const present = members.flatMap((id) => hub.find(id) ?? []);
    const silent = present.filter((device) => this.#waitedMs(device) < BACK_MS);
    if (silent.length === members.length) return;
    entry.members = silent.map(({ id }) => id);
    for (const id of members.filter((member) => !entry.members?.includes(member))) {
      this.#alerted.delete(id);
      Reflect.deleteProperty(this.#record.data.silenceWaits, waitKey(id));
    }
    if (present.length < members.length) entry.endMessage = "The devices that were silent are back, or were removed.";
    if (silent.length > 0)
      this.#book.reword(entry, messageFor(entry.alert.rule === "stale" ? "stale" : "offline", silent));
    else if (present.length > 0) this.#book.clear(entry.key);
    else this.#book.withdraw(entry);
  }

  #waitedMs({ id }: Device): number {
    const nowMs = this.#record.nowMs();
    return nowMs - (this.#record.data.silenceWaits[waitKey(id)] ?? nowMs);
  }

  /**
   * By how much the newest reading is past its limit. A retained one has no known age, and counts as `maxAgeMs` old.
   * Contacts report only changes, so they are never overdue.
   */
  #overdueMs(device: Device, maxAgeMs = Infinity): number {
    if (this.#inRegulation.has(device.id)) return -Infinity;
    let ageMs: number | undefined;
    for (const { name, role } of device.properties) {
      if (role === "door") return -Infinity;
      if (role !== "currentTemperature" && role !== "humidity") continue;
      ageMs = Math.min(ageMs ?? maxAgeMs, device.ageOf(name));
      if (ageMs === 0) return -Infinity;
    }
    return ageMs === undefined ? -Infinity : ageMs - staleLimitMs(this.#plan, device);
  }
}
