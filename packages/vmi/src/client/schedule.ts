import { InputError, quote, requireName } from "@hvac/core";
import { LIMITS, SPEEDS, type Speed } from "@hvac/vmi-codec";
import { checkFlag, checkMembers, checkSpeed, checkWhole } from "./changes.js";

/**
 * One hour. In a read, `null` stands for a value that we could not write back. In a write, it keeps what the unit has.
 */
export interface DailySlot {
  speed: Speed | null;
  /** 12 to 18 °C. */
  preheatC: number | null;
}

/** The same 24 hours every day, as on a Purevent. */
export interface DailySchedule {
  kind: "daily";
  /** Always there when read. Left out of a write, it stays as it is. */
  enabled?: boolean;
  slots: DailySlot[];
}

/** Lasts from `hour` until the next slot. */
export interface WeeklySlot {
  hour: number;
  /** `null` is read for an unknown value, and cannot be written. */
  speed: Speed | null;
  /** 12 to 18 °C, or `null` for no preheating. */
  preheatC: number | null;
}

/** Seven days, Monday first, of up to five slots each, as on an Urban. */
export interface WeeklySchedule {
  kind: "weekly";
  /** Always there when read. Left out of a write, it stays as it is. */
  enabled?: boolean;
  days: WeeklySlot[][];
}

/** A schedule to write. */
export type VmiScheduleInput = DailySchedule | WeeklySchedule;

/** A schedule as the unit has it. */
export type VmiSchedule = VmiScheduleInput & { enabled: boolean };

export const HOURS = 24;
export const DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const SLOTS_A_DAY = 5;

/** What a schedule may hold. `slotsADay` applies to a weekly one. */
export const SCHEDULE_LIMITS = { speeds: SPEEDS, preheatC: LIMITS.preheatC, slotsADay: SLOTS_A_DAY } as const;

function at<T>(place: string, check: () => T): T {
  try {
    return check();
  } catch (thrown) {
    throw thrown instanceof InputError ? new InputError(`${place}: ${thrown.message}`) : thrown;
  }
}

function checkList(name: string, value: unknown): unknown[] {
  if (Array.isArray(value)) return Array.from(value as unknown[]);
  throw new InputError(`${name} must be a list, not ${quote(value)}.`);
}

export const checkHour = (value: unknown): number => checkWhole("hour", value, { min: 0, max: HOURS - 1 });

const checkPreheat = (value: unknown): number | null =>
  value === null ? null : checkWhole("preheatC", value, LIMITS.preheatC);

export function checkDailySlot(slot: unknown, hour: number): DailySlot {
  return at(`Hour ${hour}`, () => {
    const { speed, preheatC } = checkMembers("The slot", slot, ["speed", "preheatC"]);
    if (speed === undefined && preheatC === undefined) throw new InputError("Give speed, preheatC or both.");
    return { speed: (speed ?? null) === null ? null : checkSpeed(speed), preheatC: checkPreheat(preheatC ?? null) };
  });
}

function checkSlots(input: unknown): DailySlot[] {
  const slots = checkList("slots", input);
  if (slots.length === HOURS) return slots.map(checkDailySlot);
  const fault = slots.length < HOURS ? `hour ${slots.length} is missing` : `there is no hour ${HOURS}`;
  throw new InputError(`A daily schedule has ${HOURS} slots, not ${slots.length}: ${fault}.`);
}

function checkDay(input: unknown): WeeklySlot[] {
  const slots = checkList("The day", input).map((slot) => {
    const { hour: typed, speed, preheatC = null } = checkMembers("A slot", slot, ["hour", "speed", "preheatC"]);
    const hour = checkHour(typed);
    return at(`hour ${hour}`, () => ({ hour, speed: checkSpeed(speed), preheatC: checkPreheat(preheatC) }));
  });
  if (slots.length > SLOTS_A_DAY) throw new InputError(`A day has at most ${SLOTS_A_DAY} slots, not ${slots.length}.`);
  const twin = slots.sort((a, b) => a.hour - b.hour).find(({ hour }, index) => hour === slots[index + 1]?.hour);
  if (twin) throw new InputError(`hour ${twin.hour} is given twice.`);
  return slots;
}

function checkDays(input: unknown): WeeklySlot[][] {
  const days = checkList("days", input);
  if (days.length === DAYS.length) return DAYS.map((name, index) => at(name, () => checkDay(days[index])));
  const fault = days.length < DAYS.length ? `: ${DAYS[days.length]} is missing` : "";
  throw new InputError(`A weekly schedule has ${DAYS.length} days, not ${days.length}${fault}.`);
}

/** Gives a copy in the usual spelling and in hour order, or throws an `InputError` that names the hour or day. */
export function checkSchedule(input: unknown): VmiScheduleInput {
  const { kind, enabled, slots, days } = checkMembers("A schedule", input, ["kind", "enabled", "slots", "days"]);
  if (slots !== undefined && days !== undefined) throw new InputError("A schedule has slots or days, not both.");
  const switched = enabled === undefined ? {} : { enabled: checkFlag("enabled", enabled) };
  return requireName("kind of schedule", kind, ["daily", "weekly"]) === "daily"
    ? { kind: "daily", ...switched, slots: checkSlots(slots) }
    : { kind: "weekly", ...switched, days: checkDays(days) };
}
