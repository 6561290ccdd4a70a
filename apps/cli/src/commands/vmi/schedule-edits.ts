import { InputError, quote, requireName } from "@hvac/core";
import { parseScheduleSlot, WEEKDAYS, type Schedule, type ScheduleSlot } from "@hvac/hub";

/** `[DAY[-DAY]:]FROM[-TO]=SPEED[,PREHEAT]`. What the slot leaves `null` stays as it is. */
export interface ScheduleEdit {
  readonly days: readonly number[] | undefined;
  readonly hours: readonly number[];
  readonly slot: ScheduleSlot;
}

export function parseDay(text: string): number {
  const short = WEEKDAYS.findIndex((day) => text.length >= 2 && day.toLowerCase().startsWith(text.toLowerCase()));
  return short >= 0 ? short : WEEKDAYS.indexOf(requireName("day", text, WEEKDAYS));
}

/** `7`, `07`, `7h`, or `7:00` as a spreadsheet shows it. */
export function parseHour(text: string, max: number): number {
  const hour = Number(/^(\d{1,2})(?:h|(?::00){1,2}|[.,]0+)?$/i.exec(text.trim())?.[1] ?? NaN);
  if (hour <= max) return hour;
  throw new InputError(`${quote(text)} is not a whole hour from 0 to ${max}.`);
}

const cycle = (from: number, length: number, period: number): number[] =>
  Array.from({ length }, (_, step) => (from + step) % period);

function parseHours(text: string): number[] {
  const [first = "", last, ...rest] = text.split(/[-–]/);
  const from = parseHour(first, 23);
  if (last === undefined) return [from];
  const to = parseHour(last, 24);
  if (rest.length > 0 || to === from)
    throw new InputError(`${quote(text)} is not a range of hours. The whole day is 0-24.`);
  return cycle(from, to > from ? to - from : to + 24 - from, 24);
}

export function parseEdit([range, value]: readonly [string, string]): ScheduleEdit {
  const [, fromDay, toDay = fromDay, hours = range] = /^([a-z]+)(?:-([a-z]+))?:(.*)$/i.exec(range) ?? [];
  const [from, to] = [fromDay, toDay].map((day) => (day === undefined ? undefined : parseDay(day)));
  const [, speed, preheatC] = /^(\D*?)[\s,:]*(\d.*)?$/s.exec(value) ?? [];
  if (!speed && !preheatC)
    throw new InputError(`${quote(range)} needs a speed or a preheat temperature, as in 7-9=high,16`);
  return {
    days: from === undefined || to === undefined ? undefined : cycle(from, ((to - from + 7) % 7) + 1, 7),
    hours: parseHours(hours),
    slot: parseScheduleSlot({ speed: speed || null, preheatC }, `Hours ${hours}`),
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
