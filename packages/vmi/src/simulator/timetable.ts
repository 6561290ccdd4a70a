import { InputError, type Clock } from "@hvac/core";
import {
  decodeFrame,
  encodeReply,
  type LocalTime,
  type ScheduleSlot,
  type Speed,
  type WeekSlot,
} from "@hvac/vmi-codec";
import type { SimulatedModel } from "./options.js";

const HOUR_MS = 3_600_000;

/** The unit's own clock, and the schedule or weekly programme that runs on it. */
export class Timetable {
  readonly #model: SimulatedModel;
  readonly #clock: Clock;
  // Local time is kept as if it were UTC: the unit knows no time zones, and misses daylight-saving changes.
  #offsetMs: number;
  #schedule: readonly ScheduleSlot[] = [];
  #week: readonly (readonly WeekSlot[])[] = Array.from({ length: 7 }, () => []);
  #revision = 0;

  constructor(model: SimulatedModel, clock: Clock) {
    this.#model = model;
    this.#clock = clock;
    const wallMs = clock.wallMs();
    this.#offsetMs = wallMs - new Date(wallMs).getTimezoneOffset() * 60_000 - clock.nowMs();
    this.schedule = Array.from({ length: 24 }, (_, hour) => ({
      preheatC: 16,
      speed: hour >= 9 && hour < 18 ? "medium" : "low",
    }));
  }

  get #now(): Date {
    return new Date(this.#clock.nowMs() + this.#offsetMs);
  }

  get time(): LocalTime {
    const now = this.#now;
    return {
      year: now.getUTCFullYear(),
      month: now.getUTCMonth() + 1,
      day: now.getUTCDate(),
      hour: now.getUTCHours(),
      minute: now.getUTCMinutes(),
      second: now.getUTCSeconds(),
    };
  }

  set time({ year, month, day, hour, minute, second }: LocalTime) {
    const localMs = Date.UTC(year, month - 1, day, hour, minute, second);
    if (Number.isNaN(localMs)) throw new InputError("A time needs a year, month, day, hour, minute and second.");
    this.#offsetMs = localMs - this.#clock.nowMs();
  }

  get schedule(): readonly ScheduleSlot[] {
    return this.#schedule;
  }

  // Encoding and decoding the value checks it, copies it, and leaves it exactly as a client would read it.
  set schedule(slots: readonly ScheduleSlot[]) {
    const frame = decodeFrame(encodeReply({ name: "SCHEDULE", fields: { slots } }), "fromDevice");
    if (frame.ok && frame.name === "SCHEDULE") this.#schedule = frame.fields.slots;
    this.#revision++;
  }

  get week(): readonly (readonly WeekSlot[])[] {
    return this.#week;
  }

  set week(days: readonly (readonly WeekSlot[])[]) {
    const frame = decodeFrame(encodeReply({ name: "WEEK_PROGRAMME", fields: { enabled: false, days } }), "fromDevice");
    if (frame.ok && frame.name === "WEEK_PROGRAMME") this.#week = frame.fields.days;
    this.#revision++;
  }

  /** A key that changes every hour and with every write, so that the unit can tell when to apply a slot afresh. */
  get period(): string {
    return `${this.#revision}/${Math.floor(this.#now.getTime() / HOUR_MS)}`;
  }

  /** The slot in force. A weekly one lasts until the next, even across days; an empty week means low speed. */
  get slot(): { speed: Speed | null; preheatC: number | null } {
    const now = this.#now;
    const hour = now.getUTCHours();
    const today = (now.getUTCDay() + 6) % 7;
    const slot =
      this.#model === "purevent"
        ? this.#schedule[hour]
        : ([...this.#week.slice(0, today).flat(), ...(this.#week[today] ?? []).filter((s) => s.startHour <= hour)].at(
            -1,
          ) ?? this.#week.flat().at(-1));
    return slot ?? { speed: "low", preheatC: null };
  }
}
