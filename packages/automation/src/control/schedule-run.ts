import type { Device } from "@hvac/hub";
import type { Occurrence } from "../calendar/calendar.js";
import { formatTimeOfDay } from "../config/times.js";
import type { DeviceSchedule, ScheduleEntry } from "../plan.js";
import type { ControlContext } from "./context.js";
import type { Layers } from "./layers.js";
import { isEmpty, type Cause, type ControlRecord, type Values } from "./record.js";
import { shows, toState, tryParse } from "./values.js";
import { laidOver } from "./views.js";

/** Every entry comes round within a week, so looking back further finds nothing new. */
const LOOK_BACK_MS = 8 * 86_400_000;

const causeOf = ({ minute }: ScheduleEntry): Cause => ({
  origin: "schedule",
  reason: `the schedule's ${formatTimeOfDay(minute)} entry`,
});

/** Follows one device's schedule. Each entry is laid over the lowest layer exactly once, however late. */
export class ScheduleRun {
  readonly #device: Device;
  readonly #record: ControlRecord;
  readonly #layers: Layers;
  readonly #context: ControlContext;
  /** Kept, since working out a time in a zone is slow. */
  #next: { afterMs: number; occurrence: Occurrence | undefined } | undefined;
  #followed: DeviceSchedule | undefined;

  constructor(device: Device, record: ControlRecord, layers: Layers, context: ControlContext) {
    this.#device = device;
    this.#record = record;
    this.#layers = layers;
    this.#context = context;
  }

  /** `undefined` if the device has no schedule, or it is disabled. */
  get schedule(): DeviceSchedule | undefined {
    const schedule = this.#context.plan().schedules.get(this.#device.id);
    return schedule?.enabled && schedule.entries.length > 0 ? schedule : undefined;
  }

  /** The first entry that has not been laid over yet. It lies in the past if it was missed. */
  get next(): Occurrence | undefined {
    const [{ schedule }, run] = [this, this.#record.schedule];
    if (!schedule || !run) return undefined;
    if (this.#next?.afterMs !== run.lastEntryMs) {
      const afterMs = Math.max(run.lastEntryMs, this.#context.clock.wallMs() - LOOK_BACK_MS);
      this.#next = { afterMs: run.lastEntryMs, occurrence: this.#context.calendar()?.next(schedule.entries, afterMs) };
    }
    return this.#next.occurrence;
  }

  /** Takes in a schedule that is new, edited or no longer enabled. One that is as it was before a restart does nothing. */
  followPlan(): void {
    const [{ schedule }, record] = [this, this.#record];
    if (!schedule) {
      record.owed = Object.fromEntries(Object.entries(record.owed).filter(([, { origin }]) => origin !== "schedule"));
      this.skipDueEntry("The schedule was switched off.");
      record.schedule = this.#followed = undefined;
      return;
    }
    if (schedule === this.#followed || !this.#context.isClockTrusted()) return;
    this.#followed = schedule;
    this.#next = undefined;
    const signature = JSON.stringify([this.#context.plan().timeZone, schedule.entries]);
    const before = record.schedule;
    if (signature === before?.signature) return;
    const wallMs = this.#context.clock.wallMs();
    const inForce = this.#pastWeek().at(-1);
    const values = inForce ? this.#layers.read(inForce.entry.set) : {};
    record.schedule = { signature, lastEntryMs: wallMs, inForce: values };
    // An edit that leaves the entry in force as it was must not undo what a person has done since.
    if (!inForce || JSON.stringify(values) === JSON.stringify(before?.inForce)) return;
    if (!before) record.hold = undefined;
    this.#layOver(inForce, values);
  }

  /** Lays over the next entry if it is due by `wallMs`, and gives whether it was. */
  runNext(wallMs: number): boolean {
    const [{ next }, run] = [this, this.#record.schedule];
    if (!next || !run || next.atMs > wallMs || !this.#context.isClockTrusted()) return false;
    run.lastEntryMs = next.atMs;
    run.inForce = this.#layers.read(next.entry.set);
    if (this.#record.hold?.endsAtEntry) this.#record.hold = undefined;
    this.#layOver(next, run.inForce);
    this.#context.onResume(this.#device.id);
    return true;
  }

  /** What the schedule would have made of these properties by now, had nobody changed them, and the entry in force. */
  valuesToResume(names: readonly string[]): Values {
    const week = this.#pastWeek().map(({ entry }) =>
      Object.fromEntries(Object.entries(this.#layers.read(entry.set)).filter(([name]) => names.includes(name))),
    );
    return [...week, this.#record.schedule?.inForce ?? {}].reduce((all, next) => laidOver(this.#device, all, next));
  }

  /** The owner says that the clock is right, although it is behind the last entry that was run. */
  rewind(): void {
    const run = this.#record.schedule;
    if (run) run.lastEntryMs = Math.min(run.lastEntryMs, this.#context.clock.wallMs());
  }

  /** Once nothing more is owed for the entry that came due, the log says why no command was needed. */
  concludeDueEntry(): void {
    const { dueEntry, owed } = this.#record;
    if (!dueEntry || Object.values(owed).some(({ origin }) => origin === "schedule")) return;
    const differing = Object.entries(dueEntry.set).filter(([name, value]) => {
      const change = tryParse(this.#device, name, value);
      return !change || !shows(this.#device, change);
    });
    const layer = differing.map(([name]) => this.#layers.deciderOf(name)?.kind).find(Boolean);
    if (layer) this.skipDueEntry(`It gives way to ${layer === "away" ? "away" : `a ${layer}`}.`);
    else this.skipDueEntry(differing.length === 0 ? "The device was set so already." : "A newer change replaced it.");
  }

  skipDueEntry(detail: string): void {
    const { dueEntry } = this.#record;
    if (!dueEntry) return;
    this.#record.dueEntry = undefined;
    const [entryAt, changes] = [new Date(dueEntry.atMs).toISOString(), toState(this.#device, dueEntry.set)];
    this.#context.log({ device: this.#device.id, origin: "schedule", outcome: "skipped", changes, detail, entryAt });
  }

  #layOver({ atMs, entry }: Occurrence, values: Values): void {
    this.skipDueEntry("It was not applied in time, and is merged with the next entry.");
    this.#record.dueEntry = { atMs, set: values };
    this.#layers.layOnBase(values);
    const won = Object.keys(values).filter((name) => !this.#layers.deciderOf(name));
    this.#layers.update(causeOf(entry), won);
    if (isEmpty(values)) this.skipDueEntry("It asks for nothing that automation may do to this device.");
  }

  #pastWeek(): Occurrence[] {
    const wallMs = this.#context.clock.wallMs();
    const entries = this.schedule?.entries ?? [];
    return this.#context.calendar()?.between(entries, wallMs - LOOK_BACK_MS, wallMs) ?? [];
  }
}
