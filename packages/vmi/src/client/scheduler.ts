import { isDeepStrictEqual } from "node:util";
import { afterApplying, ExpiredError, InputError, isExpired, NoReplyError, NotAppliedError, sleep } from "@hvac/core";
import { LIMITS } from "@hvac/vmi-codec";
import { toChange } from "./changes.js";
import type { ReplyOf } from "./channel.js";
import { failedPartWay, notResent, notSent, unknownOutcome } from "./failures.js";
import type { Link, Turn } from "./link.js";
import type { Settings } from "./options.js";
import { DAYS, type DailySlot, type VmiSchedule, type VmiScheduleInput, type WeeklySlot } from "./schedule.js";
import { apply } from "./setters.js";

type RawSlots = ReplyOf<"SCHEDULE">;

// No reply has been seen to take over 430 ms.
const BRIEF_WAIT_MS = 1000;
// The unit may drop the link in this time after a write (V7).
const SETTLE_MS = 2500;

const toDaily = ({ fields }: RawSlots): DailySlot[] =>
  fields.slots.map(({ speed, preheatC }) => ({
    speed,
    preheatC: preheatC >= LIMITS.preheatC.min && preheatC <= LIMITS.preheatC.max ? preheatC : null,
  }));

/** Reads and writes whichever kind of schedule the unit has. */
export class Scheduler {
  readonly #settings: Settings;
  readonly #link: Link;
  #kind: VmiSchedule["kind"] | undefined;

  constructor(settings: Settings, link: Link) {
    this.#settings = settings;
    this.#link = link;
  }

  async read(signal: AbortSignal): Promise<VmiSchedule> {
    const slots = await this.#findSlots(signal);
    if (!slots) return this.#readWeek(signal);
    return { kind: "daily", enabled: (await this.#link.readState(signal)).scheduleEnabled, slots: toDaily(slots) };
  }

  async write(schedule: VmiScheduleInput, turn: Turn): Promise<VmiSchedule> {
    const { signal } = turn;
    const slots = await this.#findSlots(signal).catch(notSent);
    let written: VmiSchedule;
    if (schedule.kind === "daily" && slots) {
      const { scheduleEnabled: enabled } = await this.#link.readState(signal).catch(notSent);
      written = { kind: "daily", enabled, slots: toDaily(await this.#writeSlots(slots, schedule.slots, turn)) };
    } else if (schedule.kind === "weekly" && !slots) written = await this.#writeWeek(schedule.days, turn);
    else throw new InputError(`This unit has a ${slots ? "daily" : "weekly"} schedule, not a ${schedule.kind} one.`);

    const { enabled = written.enabled } = schedule;
    if (enabled === written.enabled) return written;
    await apply(this.#link, toChange("scheduleEnabled", enabled), this.#settings.retries, turn).catch((e: unknown) => {
      throw failedPartWay([schedule.kind === "daily" ? "slots" : "days"], e);
    });
    return { ...written, enabled };
  }

  /** `undefined` for a unit that answers other requests but not this one, and so has the weekly programme. */
  async #findSlots(signal: AbortSignal): Promise<RawSlots | undefined> {
    if (this.#kind === "weekly") return undefined;
    const { model } = await this.#link.readFreshState(signal);
    const patience = model === "urban" && !this.#kind ? { retries: 1, timeoutMs: BRIEF_WAIT_MS } : {};
    try {
      const slots = await this.#link.ask({ name: "readSchedule" }, "SCHEDULE", signal, patience);
      this.#kind = "daily";
      return slots;
    } catch (thrown) {
      // A Purevent is known to have the slots, so its silence is only lost replies.
      if (!(thrown instanceof NoReplyError) || this.#kind || model === "purevent") throw thrown;
      if (model === "urban") this.#kind = "weekly";
      return undefined;
    }
  }

  async #writeSlots(old: RawSlots, wanted: readonly DailySlot[], turn: Turn): Promise<RawSlots> {
    const { signal } = turn;
    const { clock, retries } = this.#settings;
    const slots = old.fields.slots.map((slot, hour) => ({
      preheatC: wanted[hour]?.preheatC ?? slot.preheatC,
      speed: wanted[hour]?.speed ?? slot.speed,
      modeByte: slot.modeByte,
    }));
    const firstWrongHour = (actual: RawSlots): number =>
      slots.findIndex(({ preheatC, speed, modeByte }, hour) => {
        const other = actual.fields.slots[hour];
        return other?.preheatC !== preheatC || (speed ? other.speed !== speed : other.modeByte !== modeByte);
      });
    if (firstWrongHour(old) < 0) return old;
    let notTaken: NotAppliedError | undefined;
    for (let tries = 0; ; tries++) {
      const ack = await this.#link
        .tell({ name: "writeSchedule", slots, previous: old.payload }, "ACK", turn)
        .catch((thrown: unknown) => notResent(notTaken, thrown));
      await sleep(clock, SETTLE_MS, signal);
      await this.#link.dropIfLate();
      const actual = await this.#link.ask({ name: "readSchedule" }, "SCHEDULE", signal).catch((thrown: unknown) => {
        throw unknownOutcome("the schedule", ack !== undefined, thrown);
      });
      const hour = firstWrongHour(actual);
      if (hour < 0) return actual;
      const message = `The unit did not take the schedule: hour ${hour} reads back differently.`;
      notTaken = new NotAppliedError(message, { slots: toDaily(actual) });
      if (ack || tries >= retries) throw notTaken;
    }
  }

  /** The only way to get the programme is to switch it, so this switches it to what it already is. */
  async #readWeek(signal: AbortSignal): Promise<VmiSchedule & { kind: "weekly" }> {
    const { scheduleEnabled: enabled } = await this.#link.readFreshState(signal);
    const { days } = (await this.#link.ask({ name: "timeSlots", on: enabled }, "WEEK_PROGRAMME", signal)).fields;
    const toSlots = (day: (typeof days)[number]): WeeklySlot[] =>
      day.map(({ startHour: hour, speed, preheatC }) => ({ hour, speed, preheatC })).sort((a, b) => a.hour - b.hour);
    return { kind: "weekly", enabled, days: days.map(toSlots) };
  }

  async #writeWeek(days: readonly WeeklySlot[][], turn: Turn): Promise<VmiSchedule> {
    const { clock, retries } = this.#settings;
    const before = await this.#readWeek(turn.signal).catch(notSent);
    let actual = before;
    let isSent = false;
    for (let tries = 0; ; tries++) {
      const isWrongIn = (week: typeof before, index: number): boolean =>
        !isDeepStrictEqual(days[index], week.days[index]);
      const wrong = [...days.entries()].filter(([index]) => isWrongIn(actual, index));
      if (wrong.length === 0) return actual;
      if (tries > retries || (isSent && isExpired(clock, turn.sendByMs))) {
        const names = wrong.map(([index]) => DAYS[index]).join(", ");
        throw afterApplying(
          DAYS.filter((_, index) => isWrongIn(before, index) && !isWrongIn(actual, index)),
          new NotAppliedError(`The unit did not take the programme for ${names}.`, { days: actual.days }),
        );
      }
      try {
        for (const [index, day] of wrong) {
          // The read below tells how far it got.
          if (isSent && isExpired(clock, turn.sendByMs)) break;
          const slots = day.map(({ hour, speed, preheatC }) => ({ startHour: hour, speed, preheatC }));
          await this.#link.post({ name: "writeWeekDay", day: index + 1, slots }, BRIEF_WAIT_MS, turn);
          isSent = true;
        }
        actual = await this.#readWeek(turn.signal);
      } catch (thrown) {
        if (!isSent && thrown instanceof ExpiredError) throw thrown;
        throw unknownOutcome("the programme", false, thrown);
      }
    }
  }
}
