// Shared with the tests of both ERD clients.
import { fromHex, toHex } from "../../../packages/core/src/index.js";
import fc from "fast-check";
import { FrameDecoder } from "../../../packages/gea2-framing/src/index.js";

export const number = (hex) => parseInt(hex, 16);
export const hex = (value, digits = 2) => value.toString(16).padStart(digits, "0");
export const toPacket = ({ dst, src, payload }) => ({ dst: number(dst), src: number(src), payload: fromHex(payload) });
export const fromPacket = ({ dst, src, payload }) => ({ dst: hex(dst), src: hex(src), payload: toHex(payload) });

/** Ways to cut up to `length` bytes: whole, byte by byte, and in two at every position. */
export const cuts = (length) => [
  (bytes) => [bytes],
  (bytes) => Array.from(bytes, (byte) => Uint8Array.of(byte)),
  ...Array.from({ length: length + 1 }, (_, at) => (bytes) => [bytes.slice(0, at), bytes.slice(at)]),
];

export function decode(chunks) {
  const decoder = new FrameDecoder();
  const events = chunks.flatMap((chunk) => decoder.push(chunk));
  return {
    events,
    packets: events.filter(({ type }) => type === "packet").map(({ packet }) => packet),
    errors: events.filter(({ reason }) => reason && reason !== "noise").map(({ reason }) => reason),
  };
}

/** A vector's message, with numbers and bytes for its hex. */
export const toMessage = (message) =>
  JSON.parse(JSON.stringify(message), (key, value) => {
    if (key === "erds") return value.map(number);
    return key === "erd" ? number(value) : key === "data" ? fromHex(value) : value;
  });

export const anyByte = fc.oneof(fc.nat(255), fc.integer({ min: 0xe0, max: 0xe3 }));
export const anyBytes = (maxLength) =>
  fc.array(anyByte, { maxLength, size: "max" }).map((list) => Uint8Array.from(list));
export const anyErd = fc.nat(0xffff);
export const anyValues = (minLength) =>
  fc.array(fc.record({ erd: anyErd, data: anyBytes(30) }), { minLength, maxLength: 7 });

/** `bytes` with up to two bytes at one place replaced by up to two others. */
export const mutated = (bytes) =>
  fc
    .tuple(bytes, fc.nat(), fc.nat(2), anyBytes(2))
    .map(([whole, at, drop, add]) => Uint8Array.from([...whole].toSpliced(at % whole.length, drop, ...add)));
