import { InputError, quote } from "@hvac/core";

const WIRE_MAC = /^[0-9a-f]{12}([0-9a-f]{2})?$/;

/** As `normalizeMac`, but gives `null` for what is no MAC. */
export function parseMac(value: unknown): string | null {
  if (typeof value !== "string") return null;
  if (WIRE_MAC.test(value)) return value;
  const digits = value.replace(/[\s:.-]/g, "").toLowerCase();
  return WIRE_MAC.test(digits) ? digits : null;
}

/** Whether a module has answered with its MAC in place of its name, as some firmware does (G29). */
export const isMacForName = (column: string, value: unknown, moduleMac: string): boolean =>
  column === "name" && parseMac(value) === moduleMac;

/**
 * A MAC as the protocol spells it: 12 lower-case hex digits, or 14 for a unit behind a gateway. Takes colons, dashes,
 * dots and capitals, and throws an `InputError` for anything else.
 */
export function normalizeMac(mac: string): string {
  const parsed = parseMac(mac);
  if (parsed !== null) return parsed;
  throw new InputError(`${quote(mac)} is not a MAC; give 12 hex digits (14 for a sub-unit), like 02:aa:00:00:00:01`);
}
