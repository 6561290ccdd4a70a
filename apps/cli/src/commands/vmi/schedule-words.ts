// The hours, days and speeds of a schedule as people write them, in English or French. What could mean two things is
// refused.
import { InputError, quote, requireName } from "@hvac/core";
import { WEEKDAYS } from "@hvac/hub";

const MAX_TEXT_LENGTH = 100;
const FRENCH_DAYS = ["lundi", "mardi", "mercredi", "jeudi", "vendredi", "samedi", "dimanche"];
const DAY_GROUPS: readonly (readonly [RegExp, readonly number[]])[] = [
  [/^(weekdays?|ensemaine|joursouvres)$/, [0, 1, 2, 3, 4]],
  [/^weekends?$/, [5, 6]],
  [/^(daily|everyday|all(days)?|tous(lesjours)?)$/, [0, 1, 2, 3, 4, 5, 6]],
];
const SPEEDS: readonly (readonly [RegExp, string | null])[] = [
  [/^(faible|bas(se)?|lente?|petite?)$/, "low"],
  [/^(moyen(ne)?|med)$/, "medium"],
  [/^(forte?|haute?|elevee?|rapide|grande?)$/, "high"],
  [/^(unchanged|inchangee?)$/, null],
];
const RANGE_MARK = /[-–—−→]|\s(?:to|a|au)\s/;
const RANGE_LEAD = /^(?:from|de|du) /;
const CLOCK_TIME = /^(\d{1,2})(?:[:h.]?(00|59)(?::00|:59)?|[.,]0+)?(?:h|hrs?|heures?)?(?:([ap])\.?m\.?)?$/;
const NAMED_HOURS = new Map([
  ["midnight", "0"],
  ["minuit", "0"],
  ["noon", "12pm"],
  ["midi", "12pm"],
]);

/** In lower case, without accents, and with plain single spaces. */
export const plain = (text: string): string =>
  text.slice(0, MAX_TEXT_LENGTH).normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ").trim();

const cycle = (from: number, length: number, period: number): number[] =>
  Array.from({ length }, (_, step) => (from + step) % period);

/** The usual name of a speed, or null for "unchanged". Any other text is left for the schedule's own check. */
export function speedInEnglish(text: string): string | null {
  const known = SPEEDS.find(([words]) => words.test(plain(text)));
  return known ? known[1] : text;
}

function parseDay(text: string): number {
  const name = text.trim().replace(/\.$/, "");
  // French needs three letters, because "di" is Sunday in French but Tuesday in German and Dutch.
  const day = WEEKDAYS.findIndex(
    (english, index) =>
      (name.length >= 2 && english.toLowerCase().startsWith(name)) ||
      (name.length >= 3 && FRENCH_DAYS[index]?.startsWith(name)),
  );
  return day >= 0 ? day : WEEKDAYS.indexOf(requireName("day", name, WEEKDAYS));
}

/** A day, a range such as `mon-fri`, a group such as `weekend`, or a list of these. Monday is 0. */
export function parseDays(text: string): number[] {
  return plain(text)
    .split(/[,;+&]| (?:and|et) /)
    .flatMap((part) => {
      const group = DAY_GROUPS.find(([words]) => words.test(part.replace(/[ -]/g, "")));
      if (group) return group[1];
      const [from = 0, to = from, ...rest] = part.trim().replace(RANGE_LEAD, "").split(RANGE_MARK).map(parseDay);
      if (rest.length > 0) throw new InputError(`${quote(text)} is not a range of days. Write it like mon-fri.`);
      return cycle(from, ((to - from + 7) % 7) + 1, 7);
    });
}

interface ClockTime {
  hour: number;
  /** Whether it was written with AM or PM. */
  hasHalf: boolean;
  /** Whether it could be in either half of the day, if a 12-hour clock is meant. */
  fitsBothHalves: boolean;
}

/** Only the end of a range may be 24:00, or a time such as 7:59, which means up to 8:00. */
function parseTime(text: string, isEnd: boolean): ClockTime {
  const compact = text.replaceAll(" ", "");
  const [, digits, minutes, half] = CLOCK_TIME.exec(NAMED_HOURS.get(compact) ?? compact) ?? [];
  const shown = Number(digits ?? NaN);
  const fitsBothHalves = shown >= 1 && shown <= 12;
  const hour = (half ? (shown % 12) + (half === "p" ? 12 : 0) : shown) + (minutes === "59" ? 1 : 0);
  const max = isEnd ? 24 : 23;
  if (hour <= max && (!half || fitsBothHalves) && (isEnd || minutes !== "59"))
    return { hour, hasHalf: !!half && !NAMED_HOURS.has(compact), fitsBothHalves: fitsBothHalves && !half };
  const advice = shown === 24 && !isEnd ? " The hour that starts at midnight is 0." : "";
  throw new InputError(`${quote(text.trim())} is not a whole hour from 0 to ${max}.${advice}`);
}

/** The hours that a time such as `7h00` or `7 AM`, or a range such as `22-6`, covers. A range stops at its end. */
export function parseHours(text: string): number[] {
  const [first = "", last, ...rest] = plain(text).replace(RANGE_LEAD, "").split(RANGE_MARK);
  const from = parseTime(first, false);
  if (last === undefined) return [from.hour];
  const to = parseTime(last, true);
  if ((from.hasHalf && to.fitsBothHalves) || (to.hasHalf && from.fitsBothHalves))
    throw new InputError(`${quote(text)} needs AM or PM on both of its times.`);
  if (rest.length > 0 || to.hour === from.hour)
    throw new InputError(`${quote(text)} is not a range of hours. The whole day is 0-24.`);
  return cycle(from.hour, to.hour - from.hour + (to.hour > from.hour ? 0 : 24), 24);
}
