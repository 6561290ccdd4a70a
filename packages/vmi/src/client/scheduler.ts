import { isDeepStrictEqual } from "node:util";
import { afterApplying, ExpiredError, InputError, isExpired, NoReplyError, NotAppliedError, sleep } from "@hvac/core";
import { LIMITS } from "@hvac/vmi-codec";
import { toChange } from "./changes.js";
import type { ReplyOf } from "./channel.js";
import { failedPartWay, notResent, notSent, unknownOutcome } from "./failures.js";
import type { Link, SendLimits } from "./link.js";
import type { Settings } from "./options.js";
import { DAYS, type DailySlot, type VmiSchedule, type VmiScheduleInput, type WeeklySlot } from "./schedule.js";
import { apply } from "./setters.js";

type RawSlots = ReplyOf<"SCHEDULE">;

// The wait for a reply that may never come. No reply has been seen to take over 430 ms.
const BRIEF_WAIT_MS = 1000;
// A unit may drop the link soon after a schedule is written, so wait this long before reading it back.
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

  async write(schedule: VmiScheduleInput, limits: SendLimits): Promise<VmiSchedule> {
    const { signal } = limits;
    const slots = await this.#findSlots(signal).catch(notSent);
    let written: VmiSchedule;
    if (schedule.kind === "daily" && slots) {
      const { scheduleEnabled: enabled } = await this.#link.readState(signal).catch(notSent);
      written = { kind: "daily", enabled, slots: toDaily(await this.#writeSlots(slots, schedule.slots, limits)) };
    } else if (schedule.kind === "weekly" && !slots) written = await this.#writeWeek(schedule.days, limits);
    else throw new InputError(`This unit has a ${slots ? "daily" : "weekly"} schedule, not a ${schedule.kind} one.`);

    const { enabled = written.enabled } = schedule;
    if (enabled === written.enabled) return written;
    await apply(this.#link, toChange("scheduleEnabled", enabled), this.#settings.retries, limits).catch(
      (e: unknown) => {
        throw failedPartWay([schedule.kind === "daily" ? "slots" : "days"], e);
      },
    );
    return { ...written, enabled };
  }

  /**
   * Reads the daily schedule. Gives `undefined` if the unit answers other requests but not this one, which means that
   * it has the weekly programme.
   */
  async #findSlots(signal: AbortSignal): Promise<RawSlots | undefined> {
    if (this.#kind === "weekly") return undefined;
    const { model } = await this.#link.readFreshState(signal);
    const retryOptions = model === "urban" && !this.#kind ? { retries: 1, timeoutMs: BRIEF_WAIT_MS } : {};
    try {
      const slots = await this.#link.ask({ name: "readSchedule" }, "SCHEDULE", signal, retryOptions);
      this.#kind = "daily";
      return slots;
    } catch (thrown) {
      // A Purevent always has the daily schedule, so its silence means only that replies were lost.
      if (!(thrown instanceof NoReplyError) || this.#kind || model === "purevent") throw thrown;
      if (model === "urban") this.#kind = "weekly";
      return undefined;
    }
  }

  async #writeSlots(old: RawSlots, wanted: readonly DailySlot[], limits: SendLimits): Promise<RawSlots> {
    const { signal } = limits;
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
        .sendChange({ name: "writeSchedule", slots, previous: old.payload }, "ACK", limits)
        .catch((thrown: unknown) => notResent(notTaken, thrown));
      await sleep(clock, SETTLE_MS, signal);
      await this.#link.disconnectIfReplyPending();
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

  /**
   * The unit sends its weekly programme only in reply to being switched on or off, so this switches it to what it
   * already is.
   */
  async #readWeek(signal: AbortSignal): Promise<VmiSchedule & { kind: "weekly" }> {
    const { scheduleEnabled: enabled } = await this.#link.readFreshState(signal);
    const { days } = (await this.#link.ask({ name: "timeSlots", on: enabled }, "WEEK_PROGRAMME", signal)).fields;
    const toSlots = (day: (typeof days)[number]): WeeklySlot[] =>
      day.map(({ startHour: hour, speed, preheatC }) => ({ hour, speed, preheatC })).sort((a, b) => a.hour - b.hour);
    return { kind: "weekly", enabled, days: days.map(toSlots) };
  }

  async #writeWeek(days: readonly WeeklySlot[][], limits: SendLimits): Promise<VmiSchedule> {
    const { clock, retries } = this.#settings;
    const before = await this.#readWeek(limits.signal).catch(notSent);
    let actual = before;
    let isSent = false;
    for (let tries = 0; ; tries++) {
      const isWrongIn = (week: typeof before, index: number): boolean =>
        !isDeepStrictEqual(days[index], week.days[index]);
      const wrong = [...days.entries()].filter(([index]) => isWrongIn(actual, index));
      if (wrong.length === 0) return actual;
      if (tries > retries || (isSent && isExpired(clock, limits.sendByMs))) {
        const names = wrong.map(([index]) => DAYS[index]).join(", ");
        throw afterApplying(
          DAYS.filter((_, index) => isWrongIn(before, index) && !isWrongIn(actual, index)),
          new NotAppliedError(`The unit did not take the programme for ${names}.`, { days: actual.days }),
        );
      }
      try {
        for (const [index, day] of wrong) {
          // Out of time: send no more days. The read below shows which ones were written.
          if (isSent && isExpired(clock, limits.sendByMs)) break;
          const slots = day.map(({ hour, speed, preheatC }) => ({ startHour: hour, speed, preheatC }));
          await this.#link.post({ name: "writeWeekDay", day: index + 1, slots }, BRIEF_WAIT_MS, limits);
          isSent = true;
        }
        actual = await this.#readWeek(limits.signal);
      } catch (thrown) {
        if (!isSent && thrown instanceof ExpiredError) throw thrown;
        throw unknownOutcome("the programme", false, thrown);
      }
    }
  }
}
