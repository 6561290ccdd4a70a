import { InputError, quote } from "@hvac/core";
import { DAY_MS, startOfDay, toInstantMs, toLocalMs } from "../calendar/zone.js";
import { parseDate } from "../config/times.js";
import { QUARTER_MS, QUARTERS_A_DAY } from "./day-row.js";
import type { EnergyQuery } from "./report.js";
import { pricesOn, type Tariff } from "./tariff.js";
import type { Era } from "./tariff-history.js";

const DEFAULT_DAYS = 30;
const DEFAULT_MONTHS = 12;
/** Ten years, and the rest of the months at both ends. */
const MAX_DAYS = 3720;

/** The quarter hours of a report, each with its period and price. */
export interface Periods {
  readonly names: string[];
  readonly firstQuarter: number;
  /** For each quarter hour from the first: a position in `names`. */
  readonly periodOf: Uint16Array;
  /** For each quarter hour from the first: the price of a kWh, or NaN if it has none in the report's currency. */
  readonly priceOf: Float64Array;
}

export interface Pricing {
  readonly timeZone: string | undefined;
  readonly eras: readonly Era[];
  readonly currency: string | null;
}

function startOfMonth(localMs: number, monthsLater: number): number {
  const date = new Date(localMs);
  return date.setUTCMonth(date.getUTCMonth() + monthsLater, 1);
}

/** The local times at which the first day starts and the last one ends. */
function rangeOf({ by, from, to }: EnergyQuery, todayMs: number): [number, number] {
  if (!["day", "month"].includes(by)) throw new InputError(`Energy is given by day or month, not by ${quote(by)}.`);
  const lastMs = to === undefined ? todayMs : parseDate(to);
  const usualFirstMs = by === "day" ? lastMs - (DEFAULT_DAYS - 1) * DAY_MS : startOfMonth(lastMs, 1 - DEFAULT_MONTHS);
  const firstMs = from === undefined ? usualFirstMs : parseDate(from);
  if (firstMs > lastMs) throw new InputError(`The first day, ${from}, is after the last, ${to ?? "today"}.`);
  if (lastMs - firstMs > MAX_DAYS * DAY_MS) throw new InputError("A report covers at most ten years.");
  if (lastMs < 0) throw new InputError(`The ledger has no days before 1970, such as ${to}.`);
  return by === "day" ? [firstMs, lastMs + DAY_MS] : [startOfMonth(firstMs, 0), startOfMonth(lastMs, 1)];
}

/** Throws an `InputError` for a bad query. */
export function periodsOf(query: EnergyQuery, { timeZone, eras, currency }: Pricing, wallMs: number): Periods {
  const [startMs, endMs] = rangeOf(query, startOfDay(toLocalMs(wallMs, timeZone)));
  const quarterAt = (localMs: number): number => Math.ceil(toInstantMs(localMs, timeZone) / QUARTER_MS);
  const firstQuarter = quarterAt(startMs);
  const names: string[] = [];
  const periodOf = new Uint16Array(quarterAt(endMs) - firstQuarter);
  const priceOf = new Float64Array(periodOf.length).fill(NaN);
  let first = firstQuarter;
  // How many eras have begun, and the tariff of the last of them.
  let begun = 0;
  let tariff: Tariff | null | undefined;
  for (let dayMs = startMs; dayMs < endMs; dayMs += DAY_MS) {
    const name = new Date(dayMs).toISOString().slice(0, query.by === "day" ? 10 : 7);
    if (name !== names.at(-1)) names.push(name);
    const end = quarterAt(dayMs + DAY_MS);
    periodOf.fill(names.length - 1, first - firstQuarter, end - firstQuarter);
    let priced: { tariff: Tariff; prices: number[] } | undefined;
    for (let quarter = first; quarter < end; quarter++) {
      while (begun < eras.length && (eras[begun]?.fromMs ?? 0) <= quarter * QUARTER_MS) tariff = eras[begun++]?.tariff;
      if (!tariff || tariff.currency !== currency) continue;
      if (priced?.tariff !== tariff) priced = { tariff, prices: pricesOn(tariff, dayMs) };
      // Asking the zone is slow, and needed only on the day of a clock change.
      const isPlainDay = end - first === QUARTERS_A_DAY;
      const index = isPlainDay ? quarter - first : (toLocalMs(quarter * QUARTER_MS, timeZone) - dayMs) / QUARTER_MS;
      priceOf[quarter - firstQuarter] = priced.prices[index] ?? tariff.price;
    }
    first = end;
  }
  return { names, firstQuarter, periodOf, priceOf };
}
