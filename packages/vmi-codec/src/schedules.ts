import { InputError } from "@hvac/core";
import { BYTE, flag, LIMITS, requireList, requireObject, speedNumber, SPEEDS, whole, type Speed } from "./values.js";

/** One hour of the 24-slot schedule. */
export interface ScheduleSlot {
  readonly preheatC: number;
  /** Always there when decoded. An encoder uses it only where `speed` is `null`, to carry an unknown byte through. */
  readonly modeByte?: number;
  readonly speed: Speed | null;
}

/** One change in a day of the weekly programme. */
export interface WeekSlot {
  readonly startHour: number;
  /** `null` for an unknown byte, which cannot be written. */
  readonly speed: Speed | null;
  /** `null` for no preheat. */
  readonly preheatC: number | null;
}

/** The weekly programme of an Urban. */
export interface WeekProgramme {
  readonly enabled: boolean;
  /** Seven lists of at most five, Monday first. */
  readonly days: readonly (readonly WeekSlot[])[];
}

const HOURS = 24;
const MODE_BYTES = [0x28, 0x32, 0x3c];
const DAY_NAMES = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const SLOTS_A_DAY = 5;
const SLOT_BYTES = 3;
const NONE = 0xff;
const EMPTY_SLOT = [NONE, 0, 0];
// Writes number the speeds from 1, and the unit reports them from 0.
const LOW_SPEED = { written: 1, reported: 0 };

export function readSchedule(view: DataView): ScheduleSlot[] {
  return Array.from({ length: HOURS }, (_, hour) => {
    const modeByte = view.getUint8(7 + 2 * hour);
    return { preheatC: view.getUint8(6 + 2 * hour), modeByte, speed: SPEEDS[MODE_BYTES.indexOf(modeByte)] ?? null };
  });
}

/**
 * `known` says whether a temperature was read from the unit. Such a one may be written back even if it is outside the
 * limits.
 */
export function schedulePayload(
  slots: readonly ScheduleSlot[],
  firstByte: number,
  known: (hour: number, preheatC: number) => boolean,
): number[] {
  requireList("The schedule's hourly slots", slots, { min: HOURS, max: HOURS });
  // Spread first, as `flatMap` would skip the holes of a sparse list.
  const pairs = [...slots].flatMap((slot, hour) => {
    requireObject(`The slot of hour ${hour}`, slot);
    const { preheatC, speed, modeByte } = slot;
    return [
      whole(`The preheat of hour ${hour}`, preheatC, known(hour, preheatC) ? BYTE : LIMITS.preheatC),
      speed === null && modeByte !== undefined
        ? whole(`The mode byte of hour ${hour}`, modeByte, BYTE)
        : (MODE_BYTES[speedNumber(`The speed of hour ${hour}`, speed)] as number),
    ];
  });
  return [firstByte, ...pairs];
}

function readDay(view: DataView, dayOffset: number, lowSpeed: number): WeekSlot[] {
  return Array.from({ length: SLOTS_A_DAY }, (_, slot) => dayOffset + slot * SLOT_BYTES)
    .filter((at) => view.getUint8(at) !== NONE)
    .map((at) => ({
      startHour: view.getUint8(at),
      speed: SPEEDS[view.getUint8(at + 1) - lowSpeed] ?? null,
      preheatC: view.getUint8(at + 2) === NONE ? null : view.getUint8(at + 2),
    }));
}

export function readWeek(view: DataView): WeekProgramme {
  return {
    enabled: view.getUint8(5) === 1,
    days: DAY_NAMES.map((_, day) => readDay(view, 6 + day * SLOTS_A_DAY * SLOT_BYTES, LOW_SPEED.reported)),
  };
}

export function readWeekDay(view: DataView): { day: number; slots: WeekSlot[] } {
  return { day: view.getUint8(5), slots: readDay(view, 6, LOW_SPEED.written) };
}

function dayBytes(dayIndex: number, slots: readonly WeekSlot[], way: keyof typeof LOW_SPEED): number[] {
  const day = String(DAY_NAMES[dayIndex]);
  const reported = way === "reported";
  requireList(`The slots of ${day}`, slots, { min: 0, max: SLOTS_A_DAY });
  const byHour = new Map<number, number[]>();
  for (const slot of slots) {
    requireObject(`A slot of ${day}`, slot);
    const hour = whole(`A start hour of ${day}`, slot.startHour, { min: 0, max: HOURS - 1 });
    if (byHour.has(hour)) throw new InputError(`${day} has two slots that start at hour ${hour}.`);
    const { speed, preheatC } = slot;
    const where = `of ${day}, hour ${hour}`;
    byHour.set(hour, [
      hour,
      reported && speed === null ? NONE : speedNumber(`The speed ${where}`, speed) + LOW_SPEED[way],
      preheatC === null ? NONE : whole(`The preheat ${where}`, preheatC, reported ? BYTE : LIMITS.preheatC),
    ]);
  }
  const sorted = [...byHour].sort(([a], [b]) => a - b);
  return Array.from({ length: SLOTS_A_DAY }, (_, slot) => sorted[slot]?.[1] ?? EMPTY_SLOT).flat();
}

export function weekDayPayload(day: number, slots: readonly WeekSlot[]): number[] {
  whole("The day (1 is Monday)", day, { min: 1, max: DAY_NAMES.length });
  return [day, ...dayBytes(day - 1, slots, "written")];
}

export function weekPayload({ enabled, days }: WeekProgramme): number[] {
  requireList("The days of the week", days, { min: DAY_NAMES.length, max: DAY_NAMES.length });
  return [flag("enabled", enabled), ...[...days].flatMap((slots, index) => dayBytes(index, slots, "reported"))];
}
