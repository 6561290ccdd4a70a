import type { ScheduleEntry } from "../plan.js";
import { DAY_MS, MINUTE_MS, parseTimeZone, startOfDay, toInstantMs, weekdayOf } from "./zone.js";

/** One coming due of a schedule's entry. */
export interface Occurrence {
  /** In Unix milliseconds. */
  readonly atMs: number;
  readonly entry: ScheduleEntry;
}

/** Enough for two weeks in which every minute has an entry. */
const MAX_CACHED_INSTANTS = 20_160;

/**
 * Says when weekly entries come due in one time zone. A time that the clock skips comes due at the jump, and one that
 * it repeats comes due once, the first time.
 */
export class Calendar {
  readonly #timeZone: string | undefined;
  /** By local time. Looking one up in a zone is slow, and most devices share their times. */
  readonly #instants = new Map<number, number>();

  constructor(timeZone: string | undefined) {
    this.#timeZone = timeZone;
  }

  /** The first occurrence strictly after `afterMs`, or `undefined` if there are no entries. */
  next(entries: readonly ScheduleEntry[], afterMs: number): Occurrence | undefined {
    return (
      this.between(entries, afterMs, afterMs + DAY_MS)[0] ?? this.between(entries, afterMs, afterMs + 8 * DAY_MS)[0]
    );
  }

  /**
   * The occurrences after `afterMs`, up to and including `untilMs`, oldest first. Where a jump of the clock puts
   * several entries on one instant, they make one occurrence, in which the later entry wins.
   */
  between(entries: readonly ScheduleEntry[], afterMs: number, untilMs: number): Occurrence[] {
    const byTime = entries.toSorted((a, b) => a.minute - b.minute);
    const found: Occurrence[] = [];
    // No zone is a whole day from UTC, so these local days cover the span.
    for (let dayMs = startOfDay(afterMs - DAY_MS); dayMs <= untilMs + DAY_MS; dayMs += DAY_MS) {
      const weekday = weekdayOf(dayMs);
      for (const entry of byTime.filter(({ days }) => days.includes(weekday))) {
        const atMs = this.#instantOf(dayMs + entry.minute * MINUTE_MS);
        if (atMs <= afterMs || atMs > untilMs) continue;
        const earlier = found.at(-1)?.atMs === atMs ? found.pop() : undefined;
        found.push({ atMs, entry: earlier ? { ...entry, set: { ...earlier.entry.set, ...entry.set } } : entry });
      }
    }
    return found;
  }

  #instantOf(localMs: number): number {
    let atMs = this.#instants.get(localMs);
    if (atMs === undefined) {
      if (this.#instants.size >= MAX_CACHED_INSTANTS) this.#instants.clear();
      this.#instants.set(localMs, (atMs = toInstantMs(localMs, this.#timeZone)));
    }
    return atMs;
  }
}

/** The calendar of a zone, by default the machine's. Rejects with an `InputError` for an unknown zone. */
export function loadCalendar(timeZone?: string): Promise<Calendar> {
  return new Promise((resolve) => resolve(new Calendar(timeZone === undefined ? undefined : parseTimeZone(timeZone))));
}
