import { InputError, quote } from "@hvac/core";

const UNITS = [
  { symbol: "w", words: /^(w|wks?|weeks?)$/, ms: 604_800_000 },
  { symbol: "d", words: /^(d|days?)$/, ms: 86_400_000 },
  { symbol: "h", words: /^(h|hrs?|hours?)$/, ms: 3_600_000 },
  { symbol: "m", words: /^(m|mn|mins?|minutes?)$/, ms: 60_000 },
  { symbol: "s", words: /^(s|secs?|seconds?)$/, ms: 1000 },
];

const MAX_LENGTH = 60;
/** A comma is a decimal mark before one or two digits only, since "1,000" could mean either. */
const PART = /(\d+(?:\.\d+|,\d{1,2})?|\.\d+) ?([a-z]+)\.?,? ?(?:and )?/gy;

/** The length in milliseconds, or `undefined` if `typed` is not one. */
export function readDuration(typed: string): number | undefined {
  if (typed.length > MAX_LENGTH) return undefined;
  const text = typed
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/^0$/, "0s")
    .replace(/^(\d+):([0-5]\d):([0-5]\d)$/, "$1h$2m$3s")
    .replace(/^(\d+ ?h ?[0-5]\d)$/, "$1m");
  const parts = [...text.matchAll(PART)];
  if (text === "" || parts.map(([part]) => part).join("") !== text) return undefined;
  let totalMs = 0;
  let lastUnitMs = Infinity;
  for (const [, amount = "", word = ""] of parts) {
    const unit = UNITS.find(({ words }) => words.test(word));
    if (!unit || unit.ms >= lastUnitMs) return undefined;
    totalMs += Number(amount.replace(",", ".")) * unit.ms;
    lastUnitMs = unit.ms;
  }
  return Number.isSafeInteger(Math.round(totalMs)) ? Math.round(totalMs) : undefined;
}

/** Reads a length of time, such as `90 min`, `2h` or `1h30`, and gives milliseconds. Throws an `InputError`. */
export function parseDuration(typed: unknown): number {
  const text = typeof typed === "string" || typeof typed === "number" ? String(typed).trim() : "";
  const lengthMs = readDuration(text);
  if (lengthMs !== undefined) return lengthMs;
  if (/^\d{1,6}([.,]\d{1,2})?$/.test(text))
    throw new InputError(`The length of time ${quote(typed)} needs a unit, such as ${text} min or ${text} h.`);
  throw new InputError(`${quote(typed)} is not a length of time. Write it like 90s, 5 min, 2h, 1h30m or 3 days.`);
}

/** The usual way to write a length of time, such as `1h30m`. */
export function formatDuration(lengthMs: number): string {
  let restMs = lengthMs;
  const parts = UNITS.filter(({ symbol }) => symbol !== "w").map(({ symbol, ms }) => {
    const amount = symbol === "s" ? restMs / ms : Math.floor(restMs / ms);
    restMs -= amount * ms;
    return amount > 0 ? `${amount}${symbol}` : "";
  });
  return parts.join("") || "0s";
}
