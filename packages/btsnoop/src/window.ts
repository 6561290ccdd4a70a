import { CAPTURE_LIMITS, damaged } from "./limits.js";
import type { RecordSink } from "./record.js";

/**
 * Shows `consume` the bytes that it has not used yet, each time more arrive. It answers with how many it used. The
 * result is the number of bytes left over at the end.
 */
export async function* slideWindow(
  chunks: AsyncIterable<Buffer>,
  consume: (view: DataView) => number,
): AsyncGenerator<void, number> {
  // One buffer is reused for the whole file: a new one for each chunk would pile up until the next garbage collection.
  let window = Buffer.alloc(0);
  let filled = 0;
  for await (const chunk of chunks) {
    if (filled + chunk.length > window.length)
      window = Buffer.concat([window.subarray(0, filled)], 2 * (filled + chunk.length));
    filled += chunk.copy(window, filled);
    const used = consume(new DataView(window.buffer, window.byteOffset, filled));
    if (used > 0) window.copyWithin(0, used, filled);
    filled -= used;
    yield;
  }
  return filled;
}

export function warnOfCut(sink: RecordSink, wholeRecords: number): void {
  sink.warn(`The log ends inside record ${wholeRecords + 1}; the records before it were read.`);
}

export function recordTooLong(record: number, length: number, limitBytes: number = CAPTURE_LIMITS.recordBytes): Error {
  return damaged(
    `Record ${record} claims ${length} bytes, over the limit of ${limitBytes}: the file is damaged from there on.`,
  );
}
