const isPrintable = (byte: number): boolean => byte >= 0x20 && byte <= 0x7e;

function upTo(data: Uint8Array, ends: readonly number[]): Uint8Array {
  const end = data.findIndex((byte) => ends.includes(byte));
  return end < 0 ? data : data.subarray(0, end);
}

/** A string ERD, which may start with a length byte and be padded with 00 or FF. `null` if it is not text. */
export function decodeText(data: Uint8Array): string | null {
  const [first = 0] = data;
  const text = upTo(first >= 0x01 && first <= 0x1f ? data.subarray(1, 1 + first) : data, [0x00, 0xff]);
  return text.every(isPrintable) ? String.fromCharCode(...text).trim() : null;
}

/** A string ERD as part of an MQTT topic. A length byte becomes `_`, as in the ids that other bridges made. */
export function topicText(data: Uint8Array): string {
  const characters = Array.from(upTo(data, [0x00]), (byte) => (isPrintable(byte) ? String.fromCharCode(byte) : "_"));
  return characters.join("").replace(/[+#/$ ]/g, "_");
}
