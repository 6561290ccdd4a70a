import { InputError, quote } from "@hvac/core";
import { crc16 } from "./crc.js";

export const ESC = 0xe0;
/** Sent bare, outside any frame, by the addressee of a GEA2 frame. */
export const ACK = 0xe1;
export const STX = 0xe2;
export const ETX = 0xe3;

/** STX, dst, len, src, two bytes of CRC, and ETX. */
const OVERHEAD_BYTES = 7;
export const MAX_PAYLOAD_BYTES = 0xff - OVERHEAD_BYTES;

/** What one frame carries. */
export interface Packet {
  readonly dst: number;
  readonly src: number;
  /** Up to 248 bytes. The first is the command. */
  readonly payload: Uint8Array;
}

export function requireUpTo(what: string, value: number, max: number): void {
  if (!Number.isInteger(value) || value < 0 || value > max)
    throw new InputError(`${what} must be a whole number from 0 to ${max}, not ${quote(value)}.`);
}

export function requireBytes(what: string, bytes: Uint8Array, maxBytes: number): void {
  if (!(bytes instanceof Uint8Array)) throw new InputError(`${what} must be a Uint8Array, not ${quote(bytes)}.`);
  if (bytes.length > maxBytes) throw new InputError(`${what} must be at most ${maxBytes} bytes, not ${bytes.length}.`);
}

/** The bytes to put on the wire. Throws an `InputError` for an address or payload that does not fit. */
export function encodeFrame({ dst, src, payload }: Packet): Uint8Array {
  requireUpTo("The destination address", dst, 0xff);
  requireUpTo("The source address", src, 0xff);
  requireBytes("A payload", payload, MAX_PAYLOAD_BYTES);
  const body = Uint8Array.of(dst, payload.length + OVERHEAD_BYTES, src, ...payload);
  const crc = crc16(body);
  const wire = [STX];
  for (const byte of [...body, crc >> 8, crc & 0xff]) {
    if (byte >= ESC && byte <= ETX) wire.push(ESC);
    wire.push(byte);
  }
  return Uint8Array.of(...wire, ETX);
}
