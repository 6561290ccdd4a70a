// Apple's PacketLogger files have no file header. A record is the length of its rest, Unix seconds and microseconds
// (32 bits each, in either byte order), a type byte, and an HCI packet without its H4 byte.
import { CAPTURE_LIMITS, damaged } from "./limits.js";
import type { HciRecord, RecordSink } from "./record.js";
import type { CaptureLog } from "./types.js";
import { recordTooLong, slideWindow, warnOfCut } from "./window.js";

const LENGTH_BYTES = 4;
const HEADER_BYTES = 13;
const MIN_LENGTH = HEADER_BYTES - LENGTH_BYTES;
const MAX_LENGTH = MIN_LENGTH + CAPTURE_LIMITS.recordBytes;
const YEAR_2001_SECONDS = 978_307_200;
const TYPE = { command: 0, event: 1, aclSent: 2, aclReceived: 3, lastPacket: 0x13, firstNote: 0xf0 };
const KINDS: readonly HciRecord["kind"][] = ["command", "event", "acl", "acl"];

/** A first record is shorter than 64 KiB, so the upper half of its length is zero. */
const isLittleEndian = (view: DataView): boolean => view.getUint16(0) !== 0;

/** The size that the HCI packet at `start` gives itself. */
function packetBytes(view: DataView, start: number, type: number): number | undefined {
  if (start + (type === TYPE.event ? 2 : type === TYPE.command ? 3 : 4) > view.byteLength) return undefined;
  if (type === TYPE.command) return 3 + view.getUint8(start + 2);
  if (type === TYPE.event) return 2 + view.getUint8(start + 1);
  return 4 + view.getUint16(start + 2, true);
}

/**
 * With no magic number to go by, the first records must be possible, and one must be convincing: a packet that agrees
 * with its record about its length, or another known type of record with a likely date.
 */
export function isPklg(head: Buffer): boolean {
  if (head.length < HEADER_BYTES) return false;
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const isLittle = isLittleEndian(view);
  let isLikely = false;
  for (let at = 0; at + HEADER_BYTES <= head.length;) {
    const length = view.getUint32(at, isLittle);
    if (length < MIN_LENGTH || length > 0xffff || view.getUint32(at + 8, isLittle) > 1e6) return false;
    const type = view.getUint8(at + 12);
    if (type <= TYPE.aclReceived) {
      if (packetBytes(view, at + HEADER_BYTES, type) === length - MIN_LENGTH) return true;
    } else if (type <= TYPE.lastPacket || type >= TYPE.firstNote)
      isLikely ||= view.getUint32(at + 4, isLittle) >= YEAR_2001_SECONDS;
    at += LENGTH_BYTES + length;
  }
  return isLikely;
}

function readRecords(view: DataView, isLittle: boolean, log: CaptureLog, sink: RecordSink): number {
  let at = 0;
  while (at + HEADER_BYTES <= view.byteLength) {
    const length = view.getUint32(at, isLittle);
    if (length > MAX_LENGTH) throw recordTooLong(log.records + 1, length, MAX_LENGTH);
    if (length < MIN_LENGTH)
      throw damaged(`Record ${log.records + 1} is shorter than its own header: the file is damaged from there on.`);
    const end = at + LENGTH_BYTES + length;
    if (end > view.byteLength) break;
    const type = view.getUint8(at + 12);
    const kind = KINDS[type] ?? "other";
    const isReceived = type === TYPE.event || type === TYPE.aclReceived;
    const unixMicros = view.getUint32(at + 4, isLittle) * 1e6 + view.getUint32(at + 8, isLittle);
    sink.take({ log, kind, adapter: 0, isReceived, isCut: false, unixMicros, view, start: at + HEADER_BYTES, end });
    at = end;
  }
  return at;
}

export async function* readPklg(chunks: AsyncIterable<Buffer>, sink: RecordSink): AsyncGenerator<void> {
  const log = sink.openLog({ format: "btsnoop", container: "pklg", version: 0, datalink: null });
  let isLittle: boolean | undefined;
  const left = yield* slideWindow(chunks, (view) =>
    view.byteLength < HEADER_BYTES ? 0 : readRecords(view, (isLittle ??= isLittleEndian(view)), log, sink),
  );
  if (left > 0) warnOfCut(sink, log.records);
}
