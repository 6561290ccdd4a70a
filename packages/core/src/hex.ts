import { InputError } from "./errors.js";
import { quote } from "./names.js";

const BYTE_HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

/** Lower-case hex, two digits a byte. */
export function toHex(bytes: Uint8Array, separator = ""): string {
  return Array.from(bytes, (byte) => BYTE_HEX[byte]).join(separator);
}

/** Reads hex as people paste it: either case, with or without `0x`, split by spaces, colons, commas or dashes. */
export function fromHex(text: string): Uint8Array {
  const bytes: number[] = [];
  for (const group of text.split(/[\s:,-]+/)) {
    if (group === "") continue;
    // "0x5" can only be one byte; a bare odd group has more likely lost a digit.
    const digits = /^0x.$/i.test(group) ? `0${group.slice(2)}` : group.replace(/^0x/i, "");
    if (!/^[0-9a-f]+$/i.test(digits)) throw new InputError(`${quote(group)} is not hex; use the digits 0-9 and a-f`);
    if (digits.length % 2) throw new InputError(`${quote(group)} has an odd number of hex digits; a byte takes two`);
    for (let at = 0; at < digits.length; at += 2) bytes.push(parseInt(digits.slice(at, at + 2), 16));
  }
  return Uint8Array.from(bytes);
}
