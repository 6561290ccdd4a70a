// Units fill side fields with anything, so a bad one reads as missing and does not spoil the message.

export function optionalText(value: unknown): string | null {
  if (typeof value === "string") return value.trim() || null;
  return Number.isFinite(value) ? String(value) : null;
}

export function optionalCount(value: unknown): number | null {
  if (typeof value === "string") return /^\d{1,9}$/.test(value) ? Number(value) : null;
  return isWhole(value) && value >= 0 ? value : null;
}

export const isWhole = (value: unknown): value is number => Number.isSafeInteger(value);

/** Its items are checked as they are paired, which spares each poll a copy. */
export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);
