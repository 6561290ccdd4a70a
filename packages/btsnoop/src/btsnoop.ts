import { CAPTURE_LIMITS, damaged, notACapture } from "./limits.js";
import { H4_KINDS, type HciRecord, type RecordSink } from "./record.js";
import type { CaptureLog } from "./types.js";
import { recordTooLong, slideWindow, warnOfCut } from "./window.js";

const FILE_HEADER_BYTES = 16;
const RECORD_HEADER_BYTES = 24;
// Timestamps are 64-bit counts of microseconds from year 0. These are the two halves of the count at 1970. Subtracting
// them half by half keeps the result exact without BigInt.
const EPOCH_HIGH = 0x00dcddb3;
const EPOCH_LOW = 0x0f2f8000;

const MONITOR_KINDS: readonly HciRecord["kind"][] = ["other", "other", "command", "event", "acl", "acl"];

function openLog(header: DataView, sink: RecordSink): CaptureLog {
  const version = header.getUint32(8);
  const datalink = header.getUint32(12);
  if (version !== 1) throw notACapture(`This is btsnoop version ${version}; only version 1 can be read.`);
  if (![1001, 1002, 2001].includes(datalink))
    throw notACapture(`This btsnoop file has datalink ${datalink}; only 1001, 1002 and 2001 can be read.`);
  return sink.openLog({ format: "btsnoop", version, datalink });
}

/** Hands over the whole records in `view` from `at` on, and gives the offset of what is left. */
function readRecords(view: DataView, at: number, log: CaptureLog, sink: RecordSink): number {
  const size = view.byteLength;
  while (at + RECORD_HEADER_BYTES <= size) {
    const length = view.getUint32(at + 4);
    if (length > CAPTURE_LIMITS.recordBytes) throw recordTooLong(log.records + 1, length);
    let start = at + RECORD_HEADER_BYTES;
    const end = start + length;
    if (end > size) break;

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
  let log: CaptureLog | undefined;
  const left = yield* slideWindow(chunks, (view) => {
    if (log) return readRecords(view, 0, log, sink);
    if (view.byteLength < FILE_HEADER_BYTES) return 0;
    log = openLog(view, sink);
    return readRecords(view, FILE_HEADER_BYTES, log, sink);
  });
  if (!log) throw damaged("The file ends inside its btsnoop header.");
  if (left > 0) warnOfCut(sink, log.records);
}
