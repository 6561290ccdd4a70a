import { describeFault, type Timer } from "@hvac/core";
import { withRole, type CommandReport, type Device, type DeviceChange } from "@hvac/hub";
import type { Changes } from "../plan.js";
import type { ControlContext } from "./context.js";
import { Countdown } from "./countdown.js";
import { Intents } from "./intents.js";
import { Layers } from "./layers.js";
import { Observer, type Found } from "./observer.js";
import { isEmpty, readRecord, without, type ControlRecord, type StoredTimer, type Values } from "./record.js";
import { ScheduleRun } from "./schedule-run.js";
import { asShown, inDeviceNames, shows, toState, tryParse } from "./values.js";
import { Writer } from "./writer.js";

const MEMORY_KEY = "automation";

/** A command from any other origin is a person's. */
export const OWN_ORIGINS = ["schedule", "timer", "away", "rule", "window", "regulator"];

/** The wall clock can be set at any time, so a wait for a time of day is checked this often. */
export const LOOK_AT_CLOCK_MS = 60_000;

/**
 * Runs one device. Every event leads to one `step`, which takes in what has happened in the order that it happened,
 * works out the layers, stores the record, and writes what is owed.
 */
export class DeviceControl {
  readonly device: Device;
  readonly record: ControlRecord;
  readonly layers: Layers;
  readonly run: ScheduleRun;
  readonly #context: ControlContext;
  readonly #observer: Observer;
  readonly #intents: Intents;
  readonly #writer: Writer;
  readonly #countdown: Countdown;
  #wake: { timer: Timer; atMs: number } | undefined;
  #saved: string | undefined;
  #closed = false;

  constructor(device: Device, context: ControlContext, latestMs: number) {
    const stored = context.memory.get(device.id, MEMORY_KEY) ?? undefined;
    const { record, lost } = readRecord(stored);
    this.record = record;
    this.device = device;
    this.#context = context;
    this.#saved = stored === undefined ? undefined : JSON.stringify(lost.length > 0 ? stored : record);
    if (lost.length > 0) {
      const detail = `What the hub had stored about this device was damaged, and is lost: ${lost.join(", ")}.`;
      context.logger.warn(`${device.name}: ${detail}`);
      context.log({
        device: device.id,
        origin: lost.includes("timer") ? "timer" : "schedule",
        outcome: "skipped",
        detail,
      });
    }
    this.layers = new Layers(device, record, context);
    this.run = new ScheduleRun(device, record, this.layers, context);
    this.#observer = new Observer(device, record, context.clock);
    this.#intents = new Intents(device, record, this.layers, this.run, context);
    this.#countdown = new Countdown(record, context.clock, latestMs);
    this.#writer = new Writer(device, record, context, {
      onGivenUp: (names, why) => this.#giveUp(names, why),
      onWritten: () => this.step(),
    });
  }

  onChange({ health, description }: DeviceChange): void {
    if (!this.device.available) {
      this.#observer.noteGap();
      this.#writer.noteOffline();
    }
    const hasReturned = this.device.available && this.#observer.isAfterGap;
    // Not from within the event, whose later listeners would hear of our write before they hear of its cause.
    this.#wakeAt(hasReturned || (description && !health) ? 0 : this.#observer.dueMs);
  }

  onStall(): void {
    this.#observer.noteGap();
  }

  onCommand(report: CommandReport): void {
    const { origin, applied, outcome, error, raw } = report;
    this.#observer.noteCommand(report);
    const changes = asShown(this.device, report.changes, this.#seen(applied));
    const { dueEntry } = this.record;
    const cause = OWN_ORIGINS.includes(origin) ? this.#writer.cause : undefined;
    const settlesEntry = cause?.origin === "schedule" && outcome === "applied" && dueEntry !== undefined;
    if (settlesEntry) this.record.dueEntry = undefined;
    const entryAt = settlesEntry ? new Date(dueEntry.atMs).toISOString() : null;
    const line = { origin, changes, outcome, entryAt, cause: cause?.reason ?? raw, detail: error?.message ?? null };
    // The regulator asks for the target again, and what that changes is the unit's own setpoint.
    const { unitSetpoint = null } = this.device.state;
    const regulation = origin === "regulator" && { cause: "keeping the room at its target", changes: { unitSetpoint } };
    this.#context.log({ device: this.device.id, ...line, ...regulation });
    if (!OWN_ORIGINS.includes(origin) && applied.length > 0) {
      // Entries that were due before this command are older than it, so they are taken in first.
      this.#followPlan();
      this.#intents.personChanged(this.#seen(applied), origin);
    }
    this.#save();
    this.#wakeAt(0);
  }

  onTakenBack(report: CommandReport): void {
    const { origin, outcome, error } = report;
    const changes = asShown(this.device, report.changes, this.#seen(Object.keys(report.changes)));
    this.#context.log({ device: this.device.id, origin, changes, outcome, detail: error?.message ?? null });
    for (const name of this.#writer.noteTakenBack(report)) this.#observer.accept(name);
    this.#wakeAt(0);
  }

  setTimer(kind: StoredTimer["kind"], set: Changes, lengthMs: number): void {
    this.#act(() => {
      this.#countdown.start({ kind, set: inDeviceNames(this.device, set) }, lengthMs);
      this.#intents.timerChanged();
    });
  }

  cancelTimer(): void {
    this.#act(() => {
      this.record.timer = undefined;
      this.#intents.timerChanged();
    });
  }

  resume(): void {
    this.#act(() => {
      if (this.record.timer?.kind === "for") this.record.timer = undefined;
      this.#intents.endHold({ origin: "schedule", reason: "resuming" });
      this.#context.onResume(this.device.id);
    });
  }

  close(): void {
    this.#closed = true;
    this.#wake?.timer.cancel();
  }

  step(): void {
    this.#act(() => undefined);
  }

  #act(action: () => void): void {
    if (this.#closed) return;
    this.#wake?.timer.cancel();
    this.#wake = undefined;
    try {
      this.#catchUp();
      action();
      // Stored first, so that a kill in the middle of the write leaves it owed.
      this.#save();
      this.#writer.flush();
      if (!this.#writer.cause && this.device.available) this.run.concludeDueEntry();
      this.#save();
    } catch (thrown) {
      this.#context.logger.error(`Automation failed for ${this.device.name}: ${describeFault(thrown)}`);
      this.#wakeAt(this.#context.clock.nowMs() + LOOK_AT_CLOCK_MS);
      return;
    }
    this.#wakeAt(this.#nextDueMs());
    this.#context.onStatus(this.device.id);
  }

  #catchUp(): void {
    if (this.#observer.noteHardware()) this.#intents.hardwareReplaced();
    // A change that was just seen is older than whatever is due now. One found after a gap could be of any age.
    if (!this.#observer.isAfterGap) this.#takeIn(this.#observer.take());
    this.layers.followViews();
    this.#followPlan();
    if (this.#observer.isAfterGap) this.#takeIn(this.#observer.take());
    this.layers.followViews();
    if (this.#isDescribed()) this.#intents.followAway();
    if (this.#isDescribed()) this.layers.followOverrides();
  }

  /** What is safe depends on what a device is, so its entries and timers wait until that is known. */
  #isDescribed(): boolean {
    return this.device.isDescribed;
  }

  /** Runs the entries, the timer and the end of the hold that are due, oldest first. */
  #followPlan(): void {
    if (!this.#isDescribed()) return;
    const { clock } = this.#context;
    this.run.followPlan();
    if (!this.run.schedule && !this.record.away && this.record.hold) this.record.hold = undefined;
    for (;;) {
      const timerLateMs = clock.nowMs() - this.#countdown.dueMs;
      const holdLateMs = clock.wallMs() - (this.record.hold?.untilMs ?? Infinity);
      if (this.run.runNext(clock.wallMs() - Math.max(0, timerLateMs, holdLateMs))) continue;
      if (timerLateMs >= 0 && timerLateMs >= holdLateMs) this.#intents.timerEnded(timerLateMs);
      else if (holdLateMs >= 0) this.#intents.endHold({ origin: "schedule", reason: "the end of a hold" });
      else return;
    }
  }

  #takeIn(found: Found | undefined): void {
    if (!found) return;
    const { device, record } = this;
    const isOurs = (name: string): boolean => {
      const wanted = name in record.owed ? record.result[name] : undefined;
      const change = wanted === undefined ? undefined : tryParse(device, name, wanted);
      return change !== undefined && shows(device, change);
    };
    // A write whose answer was lost may have landed all the same.
    const byPerson = without(found.byPerson, Object.keys(found.byPerson).filter(isOurs));
    if (!isEmpty(byPerson))
      this.#context.log({ device: device.id, origin: "remote", outcome: "seen", changes: byPerson });
    const byDevice = without(found.byDevice, ["modeTimeLeft"]);
    if (!isEmpty(byDevice))
      this.#context.log({ device: device.id, origin: "device", outcome: "seen", changes: byDevice });

    const firstKept = Object.keys(found.first).filter((name) => name in record.base);
    this.layers.absorbUnchosen({ ...without(found.first, firstKept), ...found.byDevice });
    this.#renewBoost(found.byDevice);
    // What came due during a gap wins over a change that was made at some time during it.
    const chosen = found.afterGap ? without(byPerson, Object.keys(record.owed)) : byPerson;
    if (found.afterGap && record.dueEntry) this.layers.absorbUnchosen(chosen);
    else if (!isEmpty(chosen)) this.#intents.personChanged(chosen, "remote");
  }

  /** A unit ends a boost after a while. If a rule still wants it, it is begun again. */
  #renewBoost(byDevice: Values): void {
    const name = withRole(this.device, "boost")?.name ?? "";
    const layer = byDevice[name] === false ? this.layers.deciderOf(name) : undefined;
    if (layer?.kind !== "rule") return;
    this.layers.update({ origin: "rule", reason: `the rule "${layer.name ?? ""}"` }, [name]);
  }

  #giveUp(names: readonly string[], detail: string): void {
    const { record, device } = this;
    const { origin = "schedule", reason = null } = record.owed[names[0] ?? ""] ?? {};
    const wanted = Object.fromEntries(Object.entries(record.result).filter(([name]) => names.includes(name)));
    if (origin === "schedule" && record.dueEntry) this.run.skipDueEntry(detail);
    else {
      const changes = toState(device, wanted);
      this.#context.log({ device: device.id, origin, outcome: "skipped", changes, cause: reason, detail });
    }
    record.owed = without(record.owed, names);
    if (origin === "timer" && record.hold) record.hold.changes = without(record.hold.changes, names);
    if (record.hold && isEmpty(record.hold.changes)) record.hold = undefined;
    this.layers.absorbUnchosen(this.#seen(names));
  }

  #seen(names: readonly string[]): Values {
    return Object.fromEntries(Object.entries(this.record.seen).filter(([name]) => names.includes(name)));
  }

  #nextDueMs(): number {
    const { clock } = this.#context;
    if (!this.#isDescribed()) return Infinity;
    const entryMs = this.#context.isClockTrusted() ? (this.run.next?.atMs ?? Infinity) : Infinity;
    const waitMs = Math.min(entryMs, this.record.hold?.untilMs ?? Infinity) - clock.wallMs();
    return Math.min(clock.nowMs() + waitMs, this.#countdown.dueMs, this.#writer.dueMs, this.#observer.dueMs);
  }

  /** `atMs` is on the monotonic clock. If the wall clock is set meanwhile, the house calls `step`. */
  #wakeAt(atMs: number): void {
    if (this.#closed || atMs >= (this.#wake?.atMs ?? Infinity)) return;
    const { clock } = this.#context;
    this.#wake?.timer.cancel();
    this.#wake = { atMs, timer: clock.after(Math.max(0, atMs - clock.nowMs()), () => this.step()) };
  }

  /** A device that nothing automates is not stored, so that a large hub with no schedules writes nothing. */
  #save(): void {
    const { schedule, timer, away, overrides, owed } = this.record;
    const isAutomated = Boolean(schedule ?? timer ?? away) || !isEmpty(overrides) || !isEmpty(owed);
    const json = isAutomated ? JSON.stringify(this.record) : undefined;
    if (json === this.#saved) return;
    this.#saved = json;
    this.#context.memory.set(this.device.id, MEMORY_KEY, isAutomated ? this.record : null);
  }
}
