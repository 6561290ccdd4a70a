import { z } from "zod";

// A space stands for the + of a time zone, because that is what an unescaped + in a query becomes.
const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+ -]\d\d:?\d\d)?)?$/i;
const TIME_ERROR = "must be Unix milliseconds or ISO 8601, such as 2026-01-15T12:00:00Z";
const isoDate = z.iso.date();

function parseTimeMs(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const [, date = "", time = "00:00", zone = "Z"] = ISO_TIME.exec(text) ?? [];
  // Date.parse alone would take 30 February.
  return isoDate.safeParse(date).success ? Date.parse(`${date}T${time}${zone.replace(" ", "+")}`) : NaN;
}

/** A query parameter that takes an instant, and gives it in Unix milliseconds. */
export const timeSchema = z
  .string({ error: TIME_ERROR })
  .transform(parseTimeMs)
  .pipe(z.number({ error: TIME_ERROR }));
