import { InputError, quote } from "@hvac/core";

/** In the order of their numbers on the wire. */
export const SPEEDS = ["low", "medium", "high"] as const;
export type Speed = "low" | "medium" | "high";

/** What `encodeCommand` accepts: whole numbers, both ends included. */
export const LIMITS = {
  preheatC: { min: 12, max: 18 },
  summerLimitC: { min: 22, max: 37 },
  holidayDays: { min: 0, max: 255 },
} as const;

export const BYTE = { min: 0, max: 0xff };
export const SIGNED_BYTE = { min: -0x80, max: 0x7f };
export const WORD = { min: 0, max: 0xffff };

/** `what` begins the sentence, as "The summer limit" does. */
export function whole(what: string, value: unknown, { min, max }: { min: number; max: number }): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) return value;
  throw new InputError(`${what} must be a whole number from ${min} to ${max}, not ${quote(value)}.`);
}

export function flag(what: string, value: unknown): number {
  if (typeof value === "boolean") return Number(value);
  throw new InputError(`${what} must be true or false, not ${quote(value)}.`);
}

export function speedNumber(what: string, value: unknown): number {
  const index = SPEEDS.findIndex((speed) => speed === value);
  if (index >= 0) return index;
  throw new InputError(`${what} must be low, medium or high, not ${quote(value)}.`);
}

/** For callers without types, so that a missing part is named and is no `TypeError`. */
export function requireObject(what: string, value: unknown): void {
  if (typeof value !== "object" || value === null) {
    throw new InputError(`${what} must be an object, not ${quote(value)}.`);
  }
}

export function requireList(what: string, value: unknown, { min, max }: { min: number; max: number }): void {
  if (Array.isArray(value) && value.length >= min && value.length <= max) return;
  const found = Array.isArray(value) ? value.length : quote(value);
  throw new InputError(`${what} must be a list of ${min === max ? max : `at most ${max}`}, not ${found}.`);
}

export function formatId(id: number): string {
  return id.toString(16).toUpperCase().padStart(8, "0");
}

export function parseId(what: string, id: string): number {
  if (/^[0-9a-f]{8}$/i.test(id)) return parseInt(id, 16);
  throw new InputError(`${what} must be 8 hex digits, not ${quote(id)}.`);
}
