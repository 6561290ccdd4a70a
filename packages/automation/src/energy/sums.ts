import { RUN, RUN_IN, SPREAD, WH } from "./day-row.js";
import type { Ledger } from "./ledger.js";
import type { Periods } from "./periods.js";
import type { DeviceEnergy } from "./report.js";

/** A sum for each period. NaN is no data. */
type Sums = Float64Array;

function add(sums: Sums, period: number, amount: number): void {
  sums[period] = (sums[period] || 0) + amount;
}

const inUnitsOf = (sums: Sums, size: number): (number | null)[] =>
  Array.from(sums, (sum) => (Number.isNaN(sum) ? null : sum / size));

/** Adds up one device's ledger for each period. */
export function sumDevice(ledger: Ledger, id: string, periods: Periods): DeviceEnergy {
  const { names, firstQuarter, periodOf, priceOf } = periods;
  const noData = (): Sums => new Float64Array(names.length).fill(NaN);
  const bySeries = new Map<string, Sums>();
  const milliCost = noData();
  ledger.read(id, firstQuarter, firstQuarter + periodOf.length, (series, startQuarter, amounts) => {
    const sums = bySeries.get(series) ?? noData();
    bySeries.set(series, sums);
    const isEnergy = series === WH;
    const start = startQuarter - firstQuarter;
    const end = Math.min(start + amounts.length, periodOf.length);
    for (let index = Math.max(0, start); index < end; index++) {
      const amount = amounts[index - start] ?? NaN;
      if (Number.isNaN(amount)) continue;
      const period = periodOf[index] ?? 0;
      add(sums, period, amount);
      const price = isEnergy ? (priceOf[index] ?? NaN) : NaN;
      if (!Number.isNaN(price)) add(milliCost, period, amount * price);
    }
  });

  const runs = [...bySeries].filter(([series]) => series === RUN || series.startsWith(RUN_IN));
  const seconds = noData();
  for (const [, sums] of runs) sums.forEach((sum, period) => Number.isNaN(sum) || add(seconds, period, sum));
  // In a period with any data, a mode that was not seen ran for no time.
  const hoursIn = (sums: Sums): (number | null)[] =>
    Array.from(seconds, (all, period) => (Number.isNaN(all) ? null : (sums[period] || 0) / 3600));
  const modes = runs.filter(([series, sums]) => series !== RUN && sums.some((sum) => sum > 0));
  const kWh = inUnitsOf(bySeries.get(WH) ?? noData(), 1000);
  return {
    id,
    metered: kWh.some((amount) => amount !== null),
    kWh,
    cost: inUnitsOf(milliCost, 1000),
    hours: inUnitsOf(seconds, 3600),
    hoursByMode: Object.fromEntries(modes.map(([series, sums]) => [series.slice(RUN_IN.length), hoursIn(sums)])),
    estimated: Array.from(bySeries.get(SPREAD) ?? noData(), (sum) => !Number.isNaN(sum)),
  };
}
