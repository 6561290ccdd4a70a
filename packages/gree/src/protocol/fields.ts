// Readers for the optional fields of a message. Units put all sorts of values in them, so a bad one counts as missing
// and does not spoil the message.

export function optionalText(value: unknown): string | null {
  if (typeof value === "string") return value.trim() || null;
  return Number.isFinite(value) ? String(value) : null;
}

export function optionalCount(value: unknown): number | null {
  if (typeof value === "string") return /^\d{1,9}$/.test(value) ? Number(value) : null;
  return isWhole(value) && value >= 0 ? value : null;
}

export const isWhole = (value: unknown): value is number => Number.isSafeInteger(value);

/** Does not check the items. `pairColumns` does that as it goes, which saves copying the list at each poll. */
export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);
