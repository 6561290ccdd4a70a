import { decodeFrame, directionOf, type Frame } from "@hvac/vmi-codec";
import { readBytes } from "./bytes.js";
import type { Chunk, Framing } from "./lines.js";
import { Skipped } from "./skipped.js";

const MAGIC = Buffer.of(0xa5, 0xb6);
const LENGTH_OFFSET = 4;
/** The header and the checksum. */
const OVERHEAD_BYTES = 6;

const VMI: Framing = {
  startsAt: (bytes, index) => bytes[index] === MAGIC[0] && (bytes[index + 1] ?? MAGIC[1]) === MAGIC[1],
  follow() {
    let frame: number[] = [];
    return (bytes) => {
      for (const byte of bytes) {
        if (frame.length < MAGIC.length && byte !== MAGIC[frame.length]) frame = byte === MAGIC[0] ? [byte] : [];
        else frame.push(byte);
        if (frame.length === OVERHEAD_BYTES + (frame[LENGTH_OFFSET] ?? NaN)) frame = [];
      }
      return frame.length > 0;
    };
  },
};

const decode = (bytes: Uint8Array): Frame => decodeFrame(bytes, directionOf(bytes));

/** The frames of one direction, each with the line that it starts on. */
function split(chunks: readonly Chunk[], skipped: Skipped): { line: number; frame: Frame }[] {
  const bytes = Buffer.from(chunks.flatMap((chunk) => chunk.bytes));
  const lines = chunks.flatMap((chunk) => chunk.bytes.map(() => chunk.line));
  const nextMagic = (from: number): number => {
    const at = bytes.indexOf(MAGIC, from);
    return at < 0 ? bytes.length : at;
  };
  if (bytes.length > 0 && nextMagic(0) === bytes.length) return [{ line: lines[0] ?? 1, frame: decode(bytes) }];
  const frames: { line: number; frame: Frame }[] = [];
  for (let at = 0; at < bytes.length;) {
    const start = nextMagic(at);
    // Zeros after a frame are its padding.
    for (; at < start; at++) if (bytes[at] !== 0 || frames.length === 0) skipped.add("stray", lines[at] ?? 1);
    if (start === bytes.length) break;
    const next = nextMagic(start + MAGIC.length);
    at = start + OVERHEAD_BYTES + (bytes[start + LENGTH_OFFSET] ?? 0);
    // The magic may occur in a payload. It ends the frame early only if the frame is damaged, or a sound one starts there.
    if (
      next < at &&
      (!decode(bytes.subarray(start, at)).ok || (lines[next] !== lines[next - 1] && decode(bytes.subarray(next)).ok))
    )
      at = next;
    frames.push({ line: lines[start] ?? 1, frame: decode(bytes.subarray(start, at)) });
  }
  return frames;
}

function isSound(chunks: Chunk[]): boolean {
  const first = chunks.find(({ bytes }) => bytes.length > 0)?.bytes ?? [];
  return VMI.startsAt(first, 0) && split(chunks, new Skipped()).every(({ frame }) => frame.ok);
}

export function readVmi(text: string, skipped: Skipped): Frame[] {
  const chunks = readBytes(text, VMI, isSound, skipped);
  return [...new Set(chunks.map(({ direction }) => direction))]
    .flatMap((direction) =>
      split(
        chunks.filter((chunk) => chunk.direction === direction),
        skipped,
      ),
    )
    .sort((a, b) => a.line - b.line)
    .map(({ frame }) => frame);
}
