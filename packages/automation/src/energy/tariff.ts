import { DAY_MS, MINUTE_MS, weekdayOf } from "../calendar/zone.js";
import { QUARTER_MS } from "./day-row.js";

/** Times that have a price of their own. */
export interface TariffZone {
  /** Since midnight, on the hub's wall clock. */
  readonly fromMinute: number;
  /** Up to 1440. If it is before `fromMinute`, the zone ends on the next day. */
  readonly toMinute: number;
  /** The days on which it begins: 0 is Monday and 6 is Sunday. Default: all. */
  readonly days?: readonly number[] | undefined;
  /** The months in which it begins: 1 is January. Default: all. */
  readonly months?: readonly number[] | undefined;
  readonly price: number;
}

export interface Tariff {
  /** Three capitals, such as `EUR`. */
  readonly currency: string;
  /** Of a kWh, outside the zones. */
  readonly price: number;
  /** The first day of these prices, as YYYY-MM-DD. Default: from when the hub is given them. */
  readonly from?: string | undefined;
  /** Where several apply, the first counts. */
  readonly zones: readonly TariffZone[];
}

const MINUTES_A_QUARTER = QUARTER_MS / MINUTE_MS;

function beginsOn({ days, months }: TariffZone, localDayMs: number): boolean {
  const date = new Date(localDayMs);
  return (days?.includes(weekdayOf(localDayMs)) ?? true) && (months?.includes(date.getUTCMonth() + 1) ?? true);
}

/** The price of a kWh in each quarter hour of a local day. One that a zone cuts through gets its mean price. */
export function pricesOn({ price, zones }: Tariff, localDayMs: number): number[] {
  const byMinute = new Float64Array(DAY_MS / MINUTE_MS).fill(price);
  for (const zone of [...zones].reverse()) {
    const crossesMidnight = zone.toMinute < zone.fromMinute;
    if (beginsOn(zone, localDayMs)) {
      byMinute.fill(zone.price, zone.fromMinute, crossesMidnight ? undefined : zone.toMinute);
    }
    if (crossesMidnight && beginsOn(zone, localDayMs - DAY_MS)) byMinute.fill(zone.price, 0, zone.toMinute);
  }
  const prices: number[] = [];
  for (let start = 0; start < byMinute.length; start += MINUTES_A_QUARTER) {
    let sum = 0;
    for (let minute = start; minute < start + MINUTES_A_QUARTER; minute++) sum += byMinute[minute] ?? 0;
    prices.push(sum / MINUTES_A_QUARTER);
  }
  return prices;
}
