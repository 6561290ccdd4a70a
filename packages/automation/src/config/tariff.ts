import { quote } from "@hvac/core";
import type { Tariff } from "../energy/tariff.js";
import { withoutGaps, type Field } from "./field.js";
import { formatTimeOfDay, MINUTES_A_DAY, parseDate, parseDays, parseHours, parseMonths } from "./times.js";
import { shortDayNames } from "./times.js";

type Zone = Tariff["zones"][number];

const ZONE_EXAMPLE = '- { hours: "22:00-06:00", price: 0.17 }';
/** Only the signs that mean one currency. */
const SIGNS = new Map([
  ["€", "EUR"],
  ["£", "GBP"],
]);

function parseCurrency(field: Field): string {
  const text = field.required("currency: EUR").text();
  const code = SIGNS.get(text) ?? text.toUpperCase();
  if (/^[A-Z]{3}$/.test(code)) return code;
  throw field.error(`Unknown currency ${quote(text)}. Write its three letters, like EUR or USD.`);
}

function parsePrice(field: Field): number {
  const text = field.required("price: 0.25").text();
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) throw field.error(`The price ${text} is unclear. Write it with no comma.`);
  if (/^(\d{1,9}([.,]\d+)?|\.\d+)$/.test(text)) return Number(text.replace(",", "."));
  throw field.error(`The price cannot be ${quote(field.value)}. Write what a kWh costs as a plain number, like 0.25.`);
}

function parseZone(field: Field): Zone {
  const { hours, days, months, price } = field.members(["hours", "days", "months", "price"], ZONE_EXAMPLE);
  if (!hours.isGiven && !days.isGiven && !months.isGiven) throw field.error("A zone needs hours, days or months.");
  return withoutGaps({
    ...(hours.ifGiven?.read(parseHours) ?? { fromMinute: 0, toMinute: MINUTES_A_DAY }),
    days: days.ifGiven?.read(parseDays),
    months: months.ifGiven?.read(parseMonths),
    price: parsePrice(price),
  });
}

export function parseTariff(field: Field): Tariff {
  const keys = field.members(["currency", "price", "from", "zones"], "{ currency: EUR, price: 0.25 }");
  return withoutGaps({
    currency: parseCurrency(keys.currency),
    price: parsePrice(keys.price),
    from: keys.from.ifGiven && new Date(keys.from.read(parseDate)).toISOString().slice(0, 10),
    zones: keys.zones.items(ZONE_EXAMPLE).map(parseZone),
  });
}

export function usualTariff({ currency, price, from, zones }: Tariff): object {
  const usualZone = (zone: Zone): object =>
    withoutGaps({
      hours: `${formatTimeOfDay(zone.fromMinute)}-${formatTimeOfDay(zone.toMinute)}`,
      days: zone.days && shortDayNames(zone.days),
      months: zone.months,
      price: zone.price,
    });
  return withoutGaps({ currency, price, from, zones: zones.map(usualZone) });
}
