// A frame is `a5 b6 | type | 06 | n | n payload bytes | checksum`. Every layout in this package counts its offsets
// from the first magic byte, as the protocol notes do.

export type Direction = "toDevice" | "fromDevice";

/** Why bytes are not a valid frame. `length` means that the checksum is right, but the payload is too short for its type. */
export type FrameError = "magic" | "truncated" | "checksum" | "length";

/** `full` covers the type through the last payload byte. `short`, which units send, stops one byte earlier. */
export type ChecksumRule = "full" | "short";

export const PAYLOAD_OFFSET = 5;
const MAGIC = [0xa5, 0xb6] as const;
const USUAL_BYTE_3 = 0x06;

export const TYPES = {
  STATE: 0x01,
  SENSORS: 0x02,
  PROBES: 0x03,
  WEEK_PROGRAMME: 0x05,
  REQUEST: 0x10,
  BYPASS: 0x18,
  WEEK_DAY_WRITE: 0x19,
  CLOCK: 0x1a,
  ACK: 0x23,
  SCHEDULE_WRITE: 0x40,
  SCHEDULE: 0x46,
  SCHEDULE_INFO: 0x47,
} as const;

/** The usual sizes. SENSORS and PROBES are read at any size. */
export const PAYLOAD_BYTES = {
  STATE: 55,
  SENSORS: 122,
  PROBES: 25,
  WEEK_PROGRAMME: 106,
  REQUEST: 5,
  BYPASS: 18,
  WEEK_DAY_WRITE: 16,
  CLOCK: 6,
  SCHEDULE: 49,
} as const;

function checksum(bytes: Uint8Array, checksumOffset: number, rule: ChecksumRule): number {
  const end = rule === "full" ? checksumOffset : checksumOffset - 1;
  let sum = 0;
  for (let at = MAGIC.length; at < end; at++) sum ^= bytes[at] ?? 0;
  return sum;
}

/** A copy of the header and payload, or what is wrong. Padding is ignored. */
export function unframe(bytes: Uint8Array, direction: Direction): Uint8Array | FrameError {
  if (MAGIC.some((byte, at) => at < bytes.length && bytes[at] !== byte)) return "magic";
  const end = PAYLOAD_OFFSET + (bytes[4] ?? 0);
  if (bytes.length <= end) return "truncated";
  const holds = (rule: ChecksumRule): boolean => checksum(bytes, end, rule) === bytes[end];
  if (!holds("full") && !(direction === "fromDevice" && holds("short"))) return "checksum";
  // Not `slice`, which on a Buffer shares memory that the caller may reuse.
  return new Uint8Array(bytes.subarray(0, end));
}

/** Never export this from the package: it would get around the allow-list of commands. */
export function frame(type: number, payload: ArrayLike<number>, rule: ChecksumRule, byte3 = USUAL_BYTE_3): Uint8Array {
  const end = PAYLOAD_OFFSET + payload.length;
  const bytes = new Uint8Array(end + 1);
  bytes.set([...MAGIC, type, byte3, payload.length]);
  bytes.set(payload, PAYLOAD_OFFSET);
  bytes[end] = checksum(bytes, end, rule);
  return bytes;
}

/** A payload of zeros, changed by `write` at frame offsets. */
export function payloadOf(byteCount: number, write: (view: DataView) => void): Uint8Array {
  const bytes = new Uint8Array(PAYLOAD_OFFSET + byteCount);
  write(new DataView(bytes.buffer));
  return bytes.subarray(PAYLOAD_OFFSET);
}
