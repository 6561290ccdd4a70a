import type { EnergyReport } from "@hvac/automation";
import { formatInZone, formatNumber } from "../format.js";

export type Usage = Omit<EnergyReport["devices"][number], "id">;
type Amounts = readonly (number | null)[];

/** Today's bar grows, so an open page reads the ledger again this often. */
export const REFRESH_MS = 60_000;

/** `null` if nothing is known, since no data is not 0. */
export function sumOf(amounts: Amounts): number | null {
  const known = amounts.filter((amount) => amount !== null);
  return known.length === 0 ? null : known.reduce((sum, amount) => sum + amount, 0);
}

/** What the bars show: kWh if there is a meter, else running hours. */
export const amountsOf = ({ metered, kWh, hours }: Usage): Amounts => (metered ? kWh : hours);

export const hasData = (usage: Usage): boolean => sumOf(amountsOf(usage)) !== null;

/** The sum of metered devices. */
export function together(usages: readonly Usage[], periods: readonly string[]): Usage {
  const add = (key: "kWh" | "cost"): (number | null)[] =>
    periods.map((_, index) => sumOf(usages.map((usage) => usage[key][index] ?? null)));
  const estimated = periods.map((_, index) => usages.some((usage) => usage.estimated[index]));
  return { metered: true, kWh: add("kWh"), cost: add("cost"), hours: [], hoursByMode: {}, estimated };
}

export function formatAmount(amount: number | null, metered: boolean): string {
  if (amount === null) return "No data";
  const shown = amount > 0 && amount < 0.05 ? `< ${formatNumber(0.1)}` : formatNumber(amount);
  return `${shown} ${metered ? "kWh" : "h"}`;
}

export function formatCost(cost: number | null, currency: string | null): string {
  if (cost === null || currency === null) return "–";
  // A tariff may name its currency by a symbol, which Intl refuses.
  if (/^[a-z]{3}$/i.test(currency)) return cost.toLocaleString(undefined, { style: "currency", currency });
  return `${cost.toLocaleString(undefined, { minimumFractionDigits: 2, maximumFractionDigits: 2 })} ${currency}`;
}

/** The hub has already put a period in its zone, so it is only spelt out here, and not converted again. */
export function formatPeriod(period: string, by: EnergyReport["by"], withWeekday = false): string {
  const parts: Intl.DateTimeFormatOptions =
    by === "day"
      ? { weekday: withWeekday ? "short" : undefined, day: "numeric", month: "short" }
      : { month: "short", year: "numeric" };
  return formatInZone(period, { ...parts, timeZone: "UTC" });
}
