// When a schedule's entries are due, worked out minute by minute from `Intl`, and so apart from the hub's own calendar.

/** @import { ScheduleEntry } from "../../packages/automation/dist/index.js" */

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;

/**
 * Each entry is due when the local clock first reaches its time on its day. So a time that is skipped is due at the
 * jump, and one that is repeated is due once.
 * @param {readonly ScheduleEntry[]} entries
 * @param {string} timeZone
 * @param {number} fromMs A whole hour.
 * @param {number} toMs
 */
export function dueEntries(entries, timeZone, fromMs, toMs) {
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  /** @param {number} atMs */
  function offsetMs(atMs) {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(atMs)) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS);
  }
  const due = [];
  let offset = offsetMs(fromMs);
  let reachedMs = fromMs + offset;
  for (let atMs = fromMs; atMs < toMs; atMs += MINUTE_MS) {
    if (atMs % HOUR_MS === 0) offset = offsetMs(atMs);
    while (reachedMs < atMs + offset) {
      reachedMs += MINUTE_MS;
      const local = new Date(reachedMs);
      const [day, minute] = [(local.getUTCDay() + 6) % 7, local.getUTCHours() * 60 + local.getUTCMinutes()];
      for (const entry of entries) if (entry.minute === minute && entry.days.includes(day)) due.push({ atMs, entry });
    }
  }
  return due;
}
