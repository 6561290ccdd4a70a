import type { Clock } from "@hvac/core";
import type { Reply, StateFields } from "@hvac/vmi-codec";
import type { SimulatedModel, SimulatedSettings, SimulatedState } from "./options.js";
import type { VmiQuirks } from "./quirks.js";
import { Timetable } from "./timetable.js";

const DAY_MS = 86_400_000;
const BOOST_MS = 30 * 60_000;
const MANUAL_SPEED_MS = 30_000;
const AIR_CHANGES_MILLI = { low: 360, medium: 450, high: 550 };
const VOLUME_M3 = { purevent: 363, urban: 200 };
// Air with the same water in it loses about this share of its relative humidity for each degree of warming.
const DRYING_PER_C = 0.06;

const INITIAL: Omit<SimulatedSettings, "volumeM3"> = {
  speed: "medium",
  boost: false,
  nightBoost: false,
  preheatOn: false,
  preheatTargetC: 0,
  summerLimitC: 26,
  holidayDays: 0,
  scheduleEnabled: false,
  fixedFlow: false,
  bypassOpen: false,
  selfTestOk: true,
  season: "winter",
  operatingDays: 634,
  filterDays: 330,
  roomC: 21,
  roomHumidityPct: 52,
  outdoorC: 8,
  outdoorHumidityPct: 80,
  co2Ppm: null,
};

/** The ventilation unit without its radio. All that changes with time is worked out when it is read. */
export class Unit {
  readonly model: SimulatedModel;
  readonly timetable: Timetable;
  readonly #serial: string;
  readonly #clock: Clock;
  readonly #quirks: () => VmiQuirks;
  readonly #settings: SimulatedSettings;
  readonly #startMs: number;
  readonly #setAtMs = new Map<string, number>();
  /** The settings that will change back by themselves: the value that each returns to, and when. */
  readonly #takeBacks = new Map<string, { value: unknown; atMs: number }>();
  /** What a real unit reported, in place of what this one would work out. */
  #recorded: Partial<StateFields> = {};
  /** A recorded speed belongs to the hour of the recording, so the schedule waits until it is next switched on. */
  #isSchedulePaused = false;
  #lastTargetC = 16;
  #appliedPeriod: string | null = null;

  constructor(model: SimulatedModel, serial: string, clock: Clock, quirks: () => VmiQuirks) {
    this.model = model;
    this.timetable = new Timetable(model, clock);
    this.#serial = serial;
    this.#clock = clock;
    this.#quirks = quirks;
    this.#settings = { ...INITIAL, volumeM3: VOLUME_M3[model] };
    this.#startMs = clock.nowMs();
  }

  get state(): SimulatedState {
    this.#followTimetable();
    const settings = this.#settings;
    const days = (name: keyof SimulatedSettings): number => Math.floor(this.#ageMs(name) / DAY_MS);
    const swung = (name: "roomC" | "outdoorC", byC: number): number =>
      settings[name] + Math.round(byC * Math.sin((2 * Math.PI * this.#ageMs(name)) / DAY_MS));
    const holidayDays = Math.max(0, settings.holidayDays - days("holidayDays"));
    const airChangesPerHourMilli = AIR_CHANGES_MILLI[settings.speed];
    const outdoorC = swung("outdoorC", 4);
    const supplyC = Math.max(outdoorC + 1, settings.preheatOn ? Math.min(settings.preheatTargetC, 127) : -Infinity);
    return {
      ...settings,
      serial: this.#serial,
      model: this.model,
      firmware: "6.4.002",
      boost: settings.boost && this.#ageMs("boost") < BOOST_MS,
      holidayDays: this.model === "urban" ? Math.min(1, holidayDays) : holidayDays,
      operatingDays: Math.min(0xffff, settings.operatingDays + days("operatingDays")),
      filterDays: Math.max(0, settings.filterDays - days("filterDays")),
      airChangesPerHourMilli,
      airflowM3h: Math.round((airChangesPerHourMilli * settings.volumeM3) / 1000),
      roomC: swung("roomC", 1),
      outdoorC,
      supplyC,
      supplyHumidityPct: Math.round(settings.outdoorHumidityPct * (1 - DRYING_PER_C) ** (supplyC - outdoorC)),
      ...this.#recorded,
    };
  }

  /** Takes on the settings or the schedule in a real unit's reply. */
  restore(reply: Reply): void {
    if (reply.name === "SCHEDULE") this.timetable.schedule = reply.fields.slots;
    if (reply.name === "WEEK_PROGRAMME") this.timetable.week = reply.fields.days;
    if (reply.name !== "STATE") return;
    const { model, firmware, speed, season, holidayDays, airChangesPerHourMilli, airflowM3h } = reply.fields;
    const settings = Object.entries(reply.fields).filter(([name, value]) => name in this.#settings && value !== null);
    Object.assign(this.#settings, Object.fromEntries(settings));
    this.#lastTargetC = this.#settings.preheatTargetC || this.#lastTargetC;
    this.#recorded = { model, firmware, speed, season, holidayDays, airChangesPerHourMilli, airflowM3h };
    this.#isSchedulePaused = true;
  }

  /** With `forMs`, the old values return after that long. */
  set(changes: Partial<SimulatedSettings>, forMs?: number): void {
    this.#followTimetable();
    const before = Object.entries<unknown>({ ...this.#settings });
    this.#apply(changes);
    for (const [name, old] of before) {
      if (!(name in changes) && this.#settings[name as keyof SimulatedSettings] === old) continue;
      const { value } = this.#takeBacks.get(name) ?? { value: old };
      if (forMs === undefined) this.#takeBacks.delete(name);
      else this.#takeBacks.set(name, { value, atMs: this.#clock.nowMs() + forMs });
    }
    if (changes.scheduleEnabled) {
      this.#appliedPeriod = null;
      this.#isSchedulePaused = false;
      this.#forgetRecorded(["speed"]);
    }
    this.#followTimetable();
  }

  /** Changes the timetable, after first applying whatever the old one should have done by now. */
  reprogram(change: (timetable: Timetable) => void): void {
    this.#followTimetable();
    change(this.timetable);
  }

  #ageMs(name: keyof SimulatedSettings): number {
    return this.#clock.nowMs() - (this.#setAtMs.get(name) ?? this.#startMs);
  }

  #apply(changes: Partial<SimulatedSettings>): void {
    const settings = Object.assign(this.#settings, changes);
    for (const name of Object.keys(changes)) this.#setAtMs.set(name, this.#clock.nowMs());
    this.#forgetRecorded(Object.keys(changes));
    // The preheat switch and its target change each other, as on a real unit.
    const { preheatOn, preheatTargetC } = changes;
    if (preheatTargetC) this.#lastTargetC = preheatTargetC;
    if (preheatTargetC !== undefined) settings.preheatOn = preheatOn ?? preheatTargetC > 0;
    else if (preheatOn === false) settings.preheatTargetC = 0;
    else if (preheatOn && !this.#quirks().preheatWithoutTarget) settings.preheatTargetC = this.#lastTargetC;
  }

  #forgetRecorded(names: readonly string[]): void {
    const changesAirflow = names.includes("speed") || names.includes("volumeM3");
    const stale = changesAirflow ? [...names, "airChangesPerHourMilli", "airflowM3h"] : names;
    for (const name of stale) Reflect.deleteProperty(this.#recorded, name);
  }

  #takeBack(): void {
    for (const [name, { value, atMs }] of this.#takeBacks) {
      if (this.#clock.nowMs() < atMs) continue;
      Object.assign(this.#settings, { [name]: value });
      this.#takeBacks.delete(name);
    }
  }

  #followTimetable(): void {
    this.#takeBack();
    if (!this.#settings.scheduleEnabled || this.#isSchedulePaused) return;
    const { period, slot } = this.timetable;
    const isNew = period !== this.#appliedPeriod;
    this.#appliedPeriod = period;
    if (isNew && slot.preheatC !== null) this.#apply({ preheatTargetC: slot.preheatC });
    // While the schedule is enabled, it soon undoes a speed that was set by hand.
    if (slot.speed && (isNew || this.#ageMs("speed") >= MANUAL_SPEED_MS)) this.#settings.speed = slot.speed;
  }
}
