import { InputError } from "@hvac/core";
import { SCHEDULE_LIMITS, type VmiClient, type VmiSchedule } from "@hvac/vmi";
import type { ScheduleAccess } from "../../extensions.js";
import {
  isPreheatC,
  parseScheduleDays,
  SLOT_LIMITS,
  WEEKDAYS,
  type Schedule,
  type ScheduleSlot,
} from "../../model/schedule.js";

type Week = Extract<VmiSchedule, { kind: "weekly" }>["days"];

// This stops compiling if the hub's limits for a slot ever differ from the client's.
SLOT_LIMITS satisfies Pick<typeof SCHEDULE_LIMITS, "speeds" | "preheatC">;

const MAX_CHANGES_A_DAY = SCHEDULE_LIMITS.slotsADay;

const toSlot = ({ speed, preheatC }: ScheduleSlot): ScheduleSlot => ({
  speed,
  preheatC: isPreheatC(preheatC) ? preheatC : null,
});
const isSame = (a: ScheduleSlot | undefined, b: ScheduleSlot | undefined): boolean =>
  a?.speed === b?.speed && a?.preheatC === b?.preheatC;

/**
 * Turns a weekly programme, which lists changes, into 24 slots a day. Each change is taken to hold until the next, even
 * across midnight. An empty programme means low speed.
 */
function expandWeek(week: Week): ScheduleSlot[][] {
  let current = toSlot(week.flat().at(-1) ?? { speed: "low", preheatC: null });
  return week.map((changes) =>
    Array.from(
      { length: 24 },
      (_, hour) => (current = toSlot(changes.find((change) => change.hour === hour) ?? current)),
    ),
  );
}

/** The reverse of `expandWeek`. A day that the user left alone keeps its entries from `before`. */
function compressWeek(days: Schedule["days"], before: Week): Week {
  const held = expandWeek(before);
  return days.map((slots, index) => {
    const midnight = days.at(index - 1)?.at(-1);
    const isUntouched = slots.every((slot, hour) => isSame(slot, held[index]?.[hour]));
    if (isUntouched && isSame(midnight, held.at(index - 1)?.at(-1))) return before[index] ?? [];
    const changes = slots.flatMap((slot, hour) => {
      const speed = slot.speed ?? held[index]?.[hour]?.speed ?? "low";
      return hour > 0 && isSame(slot, slots[hour - 1]) ? [] : [{ hour, speed, preheatC: slot.preheatC }];
    });
    // It is not proven that a unit keeps its speed across midnight. So each day starts with an entry for hour 0, which
    // is left out only if the day has too many entries and it would change nothing.
    if (changes.length > MAX_CHANGES_A_DAY && isSame(slots[0], midnight)) changes.shift();
    const extra = changes[MAX_CHANGES_A_DAY];
    if (!extra) return changes;
    throw new InputError(
      `${WEEKDAYS[index] ?? ""}, hour ${extra.hour}: this unit takes at most ${MAX_CHANGES_A_DAY} changes a day.`,
    );
  });
}

function toSchedule(schedule: VmiSchedule): Schedule {
  const { kind, enabled } = schedule;
  return { kind, enabled, days: schedule.kind === "daily" ? [schedule.slots.map(toSlot)] : expandWeek(schedule.days) };
}

/** Shows both kinds of schedule as hourly slots, so that one editor serves both. */
export function scheduleAccess(client: VmiClient): ScheduleAccess {
  return {
    read: async (options) => toSchedule(await client.readSchedule(options)),
    async write(input, options) {
      const days = parseScheduleDays(input);
      const [first = []] = days;
      const before = await client.readSchedule(options);
      if (before.kind === "weekly") {
        const week = compressWeek(days.length === 1 ? WEEKDAYS.map(() => first) : days, before.days);
        return toSchedule(await client.writeSchedule({ kind: "weekly", days: week }, options));
      }
      if (days.length > 1) throw new InputError("This unit has one schedule for every day, and was given seven.");
      return toSchedule(await client.writeSchedule({ kind: "daily", slots: [...first] }, options));
    },
  };
}
