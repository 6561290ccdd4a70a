// A stored row holds one device's UTC day. It maps each series to its amounts, one for each quarter hour from
// midnight. `null` is no data, and a negative number -n repeats the item before it n more times.
import { DAY_MS } from "../calendar/zone.js";

export const QUARTER_MS = 900_000;
export const QUARTERS_A_DAY = DAY_MS / QUARTER_MS;

/** Energy, in Wh. */
export const WH = "wh";
/** Present where `WH` is a share of what a counter rose by during a gap. */
export const SPREAD = "spread";
/** Seconds of running in no known mode. It is 0 while the device is seen to rest. */
export const RUN = "run";
/** Followed by a mode: seconds of running in that mode. */
export const RUN_IN = "run:";

export interface Booking {
  readonly series: string;
  /** Counted from 1970-01-01 00:00 UTC. */
  readonly quarter: number;
  amount: number;
}

type Amounts = (number | null)[];

/** The series of a stored row. A row of the wrong shape has none. */
export function seriesOf(row: unknown): [series: string, packed: unknown[]][] {
  return Object.entries(row ?? {}).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
}

/** Fills `amounts` with a day's quarter hours. NaN is no data. */
export function unpack(packed: readonly unknown[], amounts: Float64Array): Float64Array {
  let index = 0;
  for (const item of packed) {
    if (typeof item !== "number") amounts[index++] = NaN;
    else if (item >= 0) amounts[index++] = item;
    else {
      const end = index - item;
      amounts.fill(amounts[index - 1] ?? NaN, index, end);
      index = end;
    }
  }
  return amounts.fill(NaN, index);
}

function pack(amounts: Amounts): Amounts {
  const packed: Amounts = [];
  for (let start = 0, end = 0; start < amounts.length; start = end) {
    const amount = amounts[start] ?? null;
    while (end < amounts.length && (amounts[end] ?? null) === amount) end++;
    packed.push(amount);
    if (end - start > 1) packed.push(start + 1 - end);
  }
  return packed;
}

/** A stored row with these bookings added, which must all be of its day. */
export function withBookings(row: unknown, bookings: readonly Booking[]): Record<string, Amounts> {
  const day = new Map<string, Amounts>();
  const add = (series: string, index: number, amount: number): void => {
    const amounts = day.get(series) ?? [];
    amounts[index] = Math.round(((amounts[index] ?? 0) + amount) * 1e6) / 1e6;
    day.set(series, amounts);
  };
  const stored = new Float64Array(QUARTERS_A_DAY);
  for (const [series, packed] of seriesOf(row)) {
    unpack(packed, stored).forEach((amount, index) => Number.isNaN(amount) || add(series, index, amount));
  }
  for (const { series, quarter, amount } of bookings) add(series, quarter % QUARTERS_A_DAY, amount);
  return Object.fromEntries([...day].map(([series, amounts]) => [series, pack(amounts)]));
}
