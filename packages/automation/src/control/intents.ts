import type { Device } from "@hvac/hub";
import { ownAwaySetting, plainAwaySetting } from "./away-values.js";
import type { ControlContext } from "./context.js";
import type { Layers } from "./layers.js";
import { isEmpty, without, type Cause, type ControlRecord, type Values } from "./record.js";
import type { ScheduleRun } from "./schedule-run.js";
import { powerIn } from "./values.js";
import { laidOver, rivalsOf } from "./views.js";

/** A timer that switches on is dropped if it is later than this. One that switches off runs however late. */
const MAX_LATE_ON_MS = 30 * 60_000;

const TIMER: Cause = { origin: "timer", reason: "a timer" };

/** What people ask for, now or for later, and how that enters the layers: changes, holds, timers and away. */
export class Intents {
  readonly #device: Device;
  readonly #record: ControlRecord;
  readonly #layers: Layers;
  readonly #run: ScheduleRun;
  readonly #context: ControlContext;

  constructor(device: Device, record: ControlRecord, layers: Layers, run: ScheduleRun, context: ControlContext) {
    this.#device = device;
    this.#record = record;
    this.#layers = layers;
    this.#run = run;
    this.#context = context;
  }

  /** A person has made these changes. No layer may write them back. */
  personChanged(shown: Values, by: string): void {
    const record = this.#record;
    const values = this.#layers.absorb(shown);
    this.#hold(values, by);
    this.#layers.setAside(Object.keys(values));
    if (record.timer && powerIn(this.#device, values) === false) this.#switchedOff();
    if (record.timer?.kind === "for")
      record.timer.set = without(record.timer.set, this.#withRivals(Object.keys(values)));
    if (record.timer && isEmpty(record.timer.set)) record.timer = undefined;
    this.#layers.acceptResult();
  }

  /** Ends the hold. The properties that it held get what the schedule would have made of them. */
  endHold(cause: Cause): void {
    const held = Object.keys(this.#record.hold?.changes ?? {});
    const values = this.#run.valuesToResume(this.#withRivals(held));
    this.#record.hold = undefined;
    this.#layers.layOnBase(values);
    const won = Object.keys(values).filter((name) => !this.#layers.deciderOf(name));
    this.#layers.update(cause, won);
  }

  /** A new unit gets what the schedule and the layers above it say, and keeps its other settings. */
  hardwareReplaced(): void {
    const record = this.#record;
    const scheduled = this.#run.schedule?.entries.map(({ set }) => this.#layers.read(set)) ?? [];
    const ruled = [...scheduled, ...this.#layers.upper.map(({ values }) => values)].flatMap(Object.keys);
    const others = Object.keys(record.base).filter((name) => !ruled.includes(name) && !(name in record.owed));
    record.base = without(record.base, others);
    const notOwedYet = ruled.filter((name) => !(name in record.owed));
    this.#layers.update({ origin: "schedule", reason: "the unit being replaced" }, notOwedYet);
  }

  /** A timer has been set or cancelled. */
  timerChanged(): void {
    const { timer } = this.#record;
    const names = timer?.kind === "for" ? Object.keys(timer.set) : [];
    this.#layers.setAside(names);
    this.#layers.update(timer ? TIMER : { origin: "timer", reason: "the end of a timer" }, names);
  }

  /** `lateMs` is how long ago it should have ended. */
  timerEnded(lateMs: number): void {
    const record = this.#record;
    const { timer } = record;
    record.timer = undefined;
    if (timer?.kind !== "after") {
      this.timerChanged();
      return;
    }
    const values = this.#layers.read(timer.set);
    this.#layers.layOnBase(values);
    this.#hold(values, "timer");
    const won = Object.keys(values).filter((name) => (this.#layers.deciderOf(name)?.kind ?? "hold") === "hold");
    this.#layers.update(TIMER, won);
    if (powerIn(this.#device, values) !== true) return;
    const dropAfterMs = this.#context.clock.wallMs() - lateMs + MAX_LATE_ON_MS;
    for (const name of won) record.owed[name] = { ...TIMER, dropAfterMs };
  }

  /** Takes in an absence that has begun, ended or been changed. */
  followAway(): void {
    const record = this.#record;
    const period = this.#context.away();
    if (!period) {
      if (!record.away) return;
      const names = Object.keys(record.away.changes);
      record.away = undefined;
      if (!this.#run.schedule) record.hold = undefined;
      // These are written even if nothing seems to differ: a VMI Urban does not end a holiday when its days run out.
      const won = names.filter((name) => name in record.base && !this.#layers.deciderOf(name));
      this.#layers.update({ origin: "away", reason: "the end of away" }, won);
      return;
    }
    const isNew = record.away?.fromMs !== period.fromMs;
    const scene = this.#context.plan().scenes.get("away");
    const given = scene?.[this.#device.id];
    // A device's own setting depends on its state, so it is chosen once, when the device can be seen.
    if (!given && !(isNew && this.#device.available)) return;
    const lengthMs = period.untilMs === undefined ? undefined : period.untilMs - this.#context.clock.wallMs();
    const own = given ? undefined : ownAwaySetting(this.#device, lengthMs);
    const changes = this.#layers.read(given ?? own ?? (scene ? undefined : plainAwaySetting(this.#device)) ?? {}, true);
    const cause = { origin: "away", reason: "away" };
    record.away = { fromMs: period.fromMs, changes, isOwnSetting: own !== undefined };
    if (isNew && record.hold) this.endHold(cause);
    const won = Object.keys(changes).filter((name) => this.#layers.deciderOf(name)?.kind === "away");
    this.#layers.update(cause, isNew ? won : []);
  }

  #withRivals(names: readonly string[]): string[] {
    return [...names, ...rivalsOf(this.#device, names)];
  }

  /** Only a schedule or away would undo a change, so only they need a hold. */
  #hold(values: Values, by: string): void {
    const { schedule } = this.#run;
    if (!schedule && isEmpty(this.#record.away?.changes ?? {})) return;
    const length = schedule?.hold ?? "nextEntry";
    this.#record.hold = {
      changes: laidOver(this.#device, this.#record.hold?.changes ?? {}, values),
      by,
      endsAtEntry: length === "nextEntry",
      untilMs: typeof length === "number" ? this.#context.clock.wallMs() + length : undefined,
    };
  }

  /** Switching off by hand cancels a timer, unless it is one that is meant to switch on later. */
  #switchedOff(): void {
    const { timer } = this.#record;
    if (timer?.kind !== "after" || powerIn(this.#device, timer.set) !== true) this.#record.timer = undefined;
  }
}
