import { FrameDecoder, type FrameEvent } from "@hvac/gea2-framing";
import { readBytes } from "./bytes.js";
import type { Chunk, Framing } from "./lines.js";
import type { Skipped } from "./skipped.js";

const [ACK, STX] = [0xe1, 0xe2];

const GEA: Framing = {
  startsAt: (bytes, index) =>
    bytes[index] === STX || (bytes[index] === ACK && [undefined, ACK, STX].includes(bytes[index + 1])),
  follow() {
    const decoder = new FrameDecoder();
    return (bytes) => {
      decoder.push(Uint8Array.from(bytes));
      return decoder.inFrame;
    };
  },
};

interface GeaReading {
  events: FrameEvent[];
  endsInFrame: boolean;
}

function decode(chunks: readonly Chunk[]): GeaReading {
  const decoders = new Map<string, FrameDecoder>();
  const events: FrameEvent[] = [];
  for (const { bytes, direction } of chunks) {
    const decoder = decoders.get(direction) ?? new FrameDecoder();
    decoders.set(direction, decoder);
    for (const event of decoder.push(Uint8Array.from(bytes))) {
      const last = events.at(-1);
      // Noise that spans lines is one stretch of noise.
      if (isNoise(event) && last && isNoise(last))
        events[events.length - 1] = { ...event, byteCount: last.byteCount + event.byteCount };
      else events.push(event);
    }
  }
  return { events, endsInFrame: [...decoders.values()].some(({ inFrame }) => inFrame) };
}

export const isNoise = (event: FrameEvent): event is FrameEvent & { type: "discarded"; reason: "noise" } =>
  event.type === "discarded" && event.reason === "noise";

function isSound(chunks: Chunk[]): boolean {
  const { events, endsInFrame } = decode(chunks);
  return !endsInFrame && events.every(({ type }) => type !== "discarded");
}

export const readGea = (text: string, skipped: Skipped): GeaReading => decode(readBytes(text, GEA, isSound, skipped));
