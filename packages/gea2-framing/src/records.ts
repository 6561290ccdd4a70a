import { MAX_PAYLOAD_BYTES, requireBytes, requireUpTo } from "./frame.js";

/** One ERD and its value. GEA2 and GEA3 both send it as a record: the ERD, a size byte, and the data. */
export interface ErdValue {
  readonly erd: number;
  readonly data: Uint8Array;
}

const MAX_DATA_BYTES = 243;

/** An ERD number's two bytes. Throws an `InputError` if it is not one. */
export function erdBytes(erd: number): number[] {
  requireUpTo("An ERD", erd, 0xffff);
  return [erd >> 8, erd & 0xff];
}

/** One record's bytes. Throws an `InputError` for a bad ERD or over 243 bytes of data. */
export function recordBytes({ erd, data }: ErdValue): number[] {
  requireBytes("An ERD's data", data, MAX_DATA_BYTES);
  return [...erdBytes(erd), data.length, ...data];
}

/** `bytes` as a payload. Throws an `InputError` if one is no byte, or if they do not fit in a frame. */
export function buildPayload(bytes: readonly number[]): Uint8Array {
  const payload = Uint8Array.from(bytes);
  requireBytes("A payload", payload, MAX_PAYLOAD_BYTES);
  for (const byte of bytes) requireUpTo("A message's one-byte field", byte, 0xff);
  return payload;
}

/** Copies of the `count` records in `bytes`, or `undefined` unless they fill it exactly. */
export function decodeRecords(bytes: Uint8Array, count: number): ErdValue[] | undefined {
  const values: ErdValue[] = [];
  let at = 0;
  while (values.length < count) {
    const [high = 0, low = 0, size] = bytes.subarray(at, at + 3);
    if (size === undefined) return undefined;
    at += 3 + size;
    values.push({ erd: (high << 8) | low, data: Uint8Array.from(bytes.subarray(at - size, at)) });
  }
  return at === bytes.length ? values : undefined;
}
