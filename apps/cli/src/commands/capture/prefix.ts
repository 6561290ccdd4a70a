// The start of each output line. It is put together from tables of ready-made text, because formatting each date and
// number took a tenth of the time on a long log.
import type { CapturedPacket } from "@hvac/vmi/capture";

const THREE_DIGITS = Array.from({ length: 1000 }, (_, number) => String(number).padStart(3, "0"));
const SECONDS = THREE_DIGITS.slice(0, 60).map((digits) => `${digits.slice(1)}.`);

let lastThousands = { thousands: NaN, text: "" };
let lastMinute = { minute: NaN, text: "" };

function recordText(record: number): string {
  if (record < 1000) return String(record).padStart(7);
  const thousands = Math.floor(record / 1000);
  if (thousands !== lastThousands.thousands) lastThousands = { thousands, text: thousands.toFixed(0).padStart(4) };
  return lastThousands.text + (THREE_DIGITS[record % 1000] ?? "");
}

/** The time as the log stores it, with no time zone applied. */
function timeText(unixMicros: number): string {
  const minute = Math.floor(unixMicros / 60e6);
  if (minute !== lastMinute.minute) {
    const date = new Date(minute * 60_000);
    if (Number.isNaN(date.getTime())) return "(invalid time)";
    lastMinute = { minute, text: date.toISOString().replace("T", " ").slice(0, -7) };
  }
  const ms = Math.floor((unixMicros - minute * 60e6) / 1000);
  return lastMinute.text + (SECONDS[Math.floor(ms / 1000)] ?? "") + (THREE_DIGITS[ms % 1000] ?? "");
}

/** The record, time and direction, with a space after. */
export function prefixText({ record, unixMicros, direction }: CapturedPacket): string {
  return recordText(record) + "  " + timeText(unixMicros) + (direction === "toDevice" ? "  -> " : "  <- ");
}
