import { words } from "../format.js";

export const DAYS: readonly string[] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
export const WEEKDAYS = DAYS.slice(0, 5);
export const WEEKEND = DAYS.slice(5);

/** "Every day", "Mon–Fri" or "Mon, Wed". */
export function describeDays(days: readonly string[]): string {
  const chosen = DAYS.filter((day) => days.includes(day));
  if (chosen.length === DAYS.length) return "Every day";
  const [first = "", last = ""] = [chosen[0], chosen.at(-1)];
  const isRun = chosen.length > 2 && DAYS.indexOf(last) - DAYS.indexOf(first) === chosen.length - 1;
  return isRun ? `${words(first)}–${words(last)}` : chosen.map(words).join(", ");
}
