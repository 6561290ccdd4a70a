import { decodeText } from "./text.js";
import type { GeValue } from "./types.js";

/** One value inside an ERD. Integers are big-endian. */
export interface Field {
  readonly type: "number" | "boolean" | "enum" | "text" | "version";
  readonly at: number;
  /** In bytes. Text takes whatever there is. */
  readonly size: number;
  readonly signed?: boolean;
  /** What the integer is divided by. */
  readonly scale?: number;
  /** Makes it a flag: true when any of these bits is set. */
  readonly mask?: number;
  /** What integers stand for. `null` is the appliance's way to say that it does not know. */
  readonly meanings?: Readonly<Record<number, GeValue>>;
  /** GE defines more values than `meanings` has. */
  readonly incomplete?: boolean;
  /** The integer that says this part is not fitted. */
  readonly notFitted?: number;
}

type Extras = Partial<Field>;

const integer =
  (size: number, signed: boolean) =>
  (at = 0, extras: Extras = {}): Field => ({ type: "number", at, size, signed, ...extras });

export const u8 = integer(1, false);
export const i8 = integer(1, true);
export const u16 = integer(2, false);
export const i16 = integer(2, true);
export const u32 = integer(4, false);

export const bool = (at = 0, extras: Extras = {}): Field =>
  u8(at, { type: "boolean", meanings: [false, true], ...extras });

/** A byte of named values; a list names 0, 1, 2 and so on. */
export const choice = (meanings: Readonly<Record<number, string | null>>, extras: Extras = {}): Field =>
  u8(0, { type: "enum", meanings, ...extras });

/** Flags of one byte, from its lowest bit up. */
export function flags(names: readonly string[], at = 0): Record<string, Field> {
  return Object.fromEntries(names.map((name, bit) => [name, u8(at, { type: "boolean", mask: 1 << bit })]));
}

export function fits(field: Field, data: Uint8Array): boolean {
  return field.type === "text" || field.at + field.size <= data.length;
}

export function canHold({ size, signed, scale = 1 }: Field, value: number): boolean {
  const raw = BigInt(Math.round(value * scale));
  return raw === (signed ? BigInt.asIntN(8 * size, raw) : BigInt.asUintN(8 * size, raw));
}

export function readBigEndian(bytes: Uint8Array, signed = false): bigint {
  const unsigned = bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return signed ? BigInt.asIntN(8 * bytes.length, unsigned) : unsigned;
}

export function readInteger({ at, size, signed }: Field, data: Uint8Array): number {
  return Number(readBigEndian(data.subarray(at, at + size), signed));
}

/** The value of a field that fits. An integer without a meaning stays a number. */
export function decodeField(field: Field, data: Uint8Array): GeValue {
  if (field.type === "text") return decodeText(data);
  if (field.type === "version") return data.subarray(field.at, field.at + field.size).join(".");
  const raw = readInteger(field, data);
  if (field.mask !== undefined) return (raw & field.mask) !== 0;
  if (raw === field.notFitted) return null;
  const meaning = field.meanings?.[raw];
  return meaning === undefined ? raw / (field.scale ?? 1) : meaning;
}

/** The named values of an enum, each once. */
export function optionsOf(field: Field): string[] {
  return [...new Set(Object.values(field.meanings ?? {}))].filter((meaning) => typeof meaning === "string");
}

/** A copy of `data` with one field changed. Where several integers share a meaning, the lowest is written. */
export function encodeField(field: Field, value: boolean | number | string, data: Uint8Array): Uint8Array {
  const raw =
    typeof value === "number"
      ? Math.round(value * (field.scale ?? 1))
      : Number(Object.entries(field.meanings ?? {}).find(([, meaning]) => meaning === value)?.[0]);
  if (Number.isNaN(raw)) throw new RangeError(`The field has no value ${String(value)}`);
  const changed = Uint8Array.from(data);
  for (let index = 0; index < field.size; index++) changed[field.at + index] = raw >> (8 * (field.size - 1 - index));
  return changed;
}
