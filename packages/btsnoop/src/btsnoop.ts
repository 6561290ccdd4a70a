import { CAPTURE_LIMITS, damaged, notACapture } from "./limits.js";
import type { HciRecord, RecordSink } from "./record.js";
import type { CaptureLog } from "./types.js";

const FILE_HEADER_BYTES = 16;
const RECORD_HEADER_BYTES = 24;
// Timestamps are 64-bit counts of microseconds from year 0. These are the two halves of the count at 1970. Subtracting
// them half by half keeps the result exact without BigInt.
const EPOCH_HIGH = 0x00dcddb3;
const EPOCH_LOW = 0x0f2f8000;

const H4_KINDS: readonly HciRecord["kind"][] = ["other", "command", "acl", "other", "event"];
const MONITOR_KINDS: readonly HciRecord["kind"][] = ["other", "other", "command", "event", "acl", "acl"];

function openLog(header: Buffer, sink: RecordSink): CaptureLog {
  const version = header.readUInt32BE(8);
  const datalink = header.readUInt32BE(12);
  if (version !== 1) throw notACapture(`This is btsnoop version ${version}; only version 1 can be read.`);
  if (![1001, 1002, 2001].includes(datalink))
    throw notACapture(`This btsnoop file has datalink ${datalink}; only 1001, 1002 and 2001 can be read.`);
  return sink.openLog({ format: "btsnoop", version, datalink });
}

/** Hands over the whole records in `bytes` from `at` on, and gives the offset of what is left. */
function readRecords(bytes: Buffer, at: number, log: CaptureLog, sink: RecordSink): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  while (at + RECORD_HEADER_BYTES <= bytes.length) {
    const length = view.getUint32(at + 4);
    if (length > CAPTURE_LIMITS.recordBytes)
      throw damaged(
        `Record ${log.records + 1} claims ${length} bytes, over the limit of ${CAPTURE_LIMITS.recordBytes}: the file is damaged from there on.`,
      );
    let start = at + RECORD_HEADER_BYTES;
    const end = start + length;
    if (end > bytes.length) break;

    const flags = view.getUint32(at + 8);
    let kind: HciRecord["kind"] = "other";
    let isReceived = (flags & 1) === 1;
    let adapter = 0;
    if (log.datalink === 2001) {
      kind = MONITOR_KINDS[flags & 0xffff] ?? "other";
      isReceived = kind === "event" || (flags & 0xffff) === 5;
      adapter = flags >>> 16;
    } else if (log.datalink === 1001) kind = (flags & 2) === 0 ? "acl" : isReceived ? "event" : "command";
    else if (length > 0) kind = H4_KINDS[view.getUint8(start++)] ?? "other";

    const isCut = length < view.getUint32(at);
    const unixMicros = (view.getInt32(at + 16) - EPOCH_HIGH) * 2 ** 32 + (view.getUint32(at + 20) - EPOCH_LOW);
    sink.take({ log, kind, adapter, isReceived, isCut, unixMicros, view, start, end });
    at = end;
  }
  return at;
}

export async function* readBtsnoop(chunks: AsyncIterable<Buffer>, sink: RecordSink): AsyncGenerator<void> {
  // One buffer is reused for the whole file: a new one for each chunk would pile up until the next garbage collection.
  let window = Buffer.alloc(0);
  let filled = 0;
  let log: CaptureLog | undefined;
  for await (const chunk of chunks) {
    if (filled + chunk.length > window.length)
      window = Buffer.concat([window.subarray(0, filled)], 2 * (filled + chunk.length));
    filled += chunk.copy(window, filled);
    if (!log && filled < FILE_HEADER_BYTES) continue;
    const from = log ? 0 : FILE_HEADER_BYTES;
    log ??= openLog(window, sink);
    const used = readRecords(window.subarray(0, filled), from, log, sink);
    window.copyWithin(0, used, filled);
    filled -= used;
    yield;
  }
  if (!log) throw damaged("The file ends inside its btsnoop header.");
  if (filled > 0) sink.warn(`The log ends inside record ${log.records + 1}; the records before it were read.`);
}
