import { InputError, quote } from "@hvac/core";
import { parseScheduleSlot, type Schedule, type ScheduleSlot } from "@hvac/hub";
import { parseDays, parseHours, speedInEnglish } from "./schedule-words.js";

/** `[DAY[-DAY]:]FROM[-TO]=SPEED[,PREHEAT]`. What the slot leaves `null` stays as it is. */
export interface ScheduleEdit {
  readonly days: readonly number[] | undefined;
  readonly hours: readonly number[];
  readonly slot: ScheduleSlot;
}

export function parseEdit([range, value]: readonly [string, string]): ScheduleEdit {
  const [, days, hours = range] = /^([a-z]+(?:-[a-z]+)?):(.*)$/i.exec(range) ?? [];
  const [, speed, preheatC] = /^(\D*?)[\s,:]*(\d.*)?$/s.exec(value) ?? [];
  if (!speed && !preheatC)
    throw new InputError(`${quote(range)} needs a speed or a preheat temperature, as in 7-9=high,16`);
  return {
    days: days === undefined ? undefined : parseDays(days),
    hours: parseHours(hours),
    slot: parseScheduleSlot({ speed: speed ? speedInEnglish(speed) : null, preheatC }, `Hours ${hours}`),
  };
}

export function applyEdit(days: Schedule["days"], { days: only, hours, slot }: ScheduleEdit): Schedule["days"] {
  if (only && days.length === 1) throw new InputError("This schedule is the same for every day; leave the day out.");
  return days.map((slots, day) =>
    slots.map((old, hour) =>
      hours.includes(hour) && (only?.includes(day) ?? true)
        ? { speed: slot.speed ?? old.speed, preheatC: slot.preheatC ?? old.preheatC }
        : old,
    ),
  );
}
