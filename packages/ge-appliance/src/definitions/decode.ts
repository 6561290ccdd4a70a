import { toHex } from "@hvac/core";
import { readBigEndian } from "../erds/field.js";
import { decodeText } from "../erds/text.js";
import type { GeValue } from "../erds/types.js";
import type { ErdDefinition, FieldDefinition } from "./types.js";

const INTEGER_TYPE = /^([ui](8|16|32|64)|bool|enum)$/;

function decode({ type, bits, values }: FieldDefinition, bytes: Uint8Array): GeValue {
  if (type === "string") return decodeText(bytes);
  if (!INTEGER_TYPE.test(type)) return toHex(bytes);
  const signed = type.startsWith("i");
  let integer = readBigEndian(bytes, signed);
  if (bits) {
    const shifted = integer >> BigInt(bits.offset);
    integer = signed ? BigInt.asIntN(bits.size, shifted) : BigInt.asUintN(bits.size, shifted);
  }
  if (type === "bool" && integer <= 1n) return integer === 1n;
  return values?.[String(integer)] ?? (Number.isSafeInteger(Number(integer)) ? Number(integer) : String(integer));
}

/** The fields that fit `data`. A name that comes again gets " (2)", " (3)" and so on. */
export function decodeDefinedFields({ fields }: ErdDefinition, data: Uint8Array): Record<string, GeValue> {
  const decoded = new Map<string, GeValue>();
  const names = new Set<string>();
  for (const field of fields) {
    let name = field.name;
    for (let copy = 2; names.has(name); copy++) name = `${field.name} (${copy})`;
    names.add(name);
    const end = field.offset + field.size;
    // Text is often shorter than documented.
    const fits = field.type === "string" ? field.offset < data.length : end <= data.length;
    if (fits) decoded.set(name, decode(field, data.subarray(field.offset, end)));
  }
  return Object.fromEntries(decoded);
}
