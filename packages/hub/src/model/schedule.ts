import { InputError, quote, requireName } from "@hvac/core";
import { readQuantity } from "./typed-values.js";

export type ScheduleSpeed = "low" | "medium" | "high";

/** One hour. */
export interface ScheduleSlot {
  /** In a read, `null` is a speed that we have no name for. In a write, it keeps the speed that the unit has. */
  readonly speed: ScheduleSpeed | null;
  /** 12 to 18. On a daily schedule `null` keeps what the unit has; on a weekly one it is no preheating. */
  readonly preheatC: number | null;
}

/** Ventilation by the hour. */
export interface Schedule {
  readonly kind: "daily" | "weekly";
  readonly enabled: boolean;
  /** 24 slots for each day: one day if daily, else seven, from Monday. */
  readonly days: readonly (readonly ScheduleSlot[])[];
}

export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"] as const;

/**
 * What a slot may hold. These are the VMI's limits. They are repeated here so that a hub without a VMI loads none of
 * its code, and the VMI driver has the compiler check that the two agree.
 */
export const SLOT_LIMITS = { speeds: ["low", "medium", "high"], preheatC: { min: 12, max: 18 } } as const;

const { speeds: SPEEDS, preheatC: PREHEAT_C } = SLOT_LIMITS;

export const isPreheatC = (value: number | null | undefined): value is number =>
  Number.isInteger(value) && Number(value) >= PREHEAT_C.min && Number(value) <= PREHEAT_C.max;

/** Reads a slot as people type it. `where` starts each message, such as "Hour 7". */
export function parseScheduleSlot(input: unknown, where: string): ScheduleSlot {
  if (typeof input !== "object" || input === null) throw new InputError(`${where} is missing.`);
  const { speed, preheatC = null, ...rest } = input as Record<string, unknown>;
  try {
    const [unknown] = Object.keys(rest);
    if (unknown !== undefined) throw new InputError(`Unknown field ${quote(unknown)}. Allowed: speed, preheatC.`);
    const quantity = readQuantity(preheatC);
    if (preheatC !== null && !(isPreheatC(quantity?.amount) && /^°? ?c?$/i.test(quantity.unit))) {
      const allowed = `${PREHEAT_C.min} to ${PREHEAT_C.max} °C, in whole degrees`;
      throw new InputError(`Preheat cannot be ${quote(preheatC)}. Allowed: ${allowed}.`);
    }
    return { speed: speed === null ? null : requireName("speed", speed, SPEEDS), preheatC: quantity?.amount ?? null };
  } catch (thrown) {
    throw thrown instanceof InputError ? new InputError(`${where}: ${thrown.message}`) : thrown;
  }
}

/** Checks a whole schedule's `days`, or throws an `InputError` that names the hour. */
export function parseScheduleDays(days: unknown): Schedule["days"] {
  if (!Array.isArray(days) || (days.length !== 1 && days.length !== WEEKDAYS.length)) {
    throw new InputError("A schedule's days must be a list of one day, or of seven from Monday.");
  }
  return days.map((day: unknown, index) => {
    const hourName = (hour: number): string =>
      days.length === 1 ? `Hour ${hour}` : `${WEEKDAYS[index] ?? ""}, hour ${hour}`;
    const slots: unknown[] = Array.isArray(day) ? day : [];
    if (slots.length > 24) throw new InputError(`${hourName(24)} is one too many: a day has the hours 0 to 23.`);
    return Array.from({ length: 24 }, (_, hour) => parseScheduleSlot(slots[hour], hourName(hour)));
  });
}
