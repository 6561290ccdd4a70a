import { CAPTURE_LIMITS, damaged } from "./limits.js";
import { isHciLink, packetTaker, wrongLinkType } from "./link-types.js";
import type { RecordSink } from "./record.js";
import type { CaptureLog } from "./types.js";
import { recordTooLong, slideWindow, warnOfCut } from "./window.js";

const FILE_HEADER_BYTES = 24;
const RECORD_HEADER_BYTES = 16;
const NANOSECOND_MAGIC = 0xa1b23c4d;
/** A packet may have four bytes of direction before it. */
const MAX_LENGTH = CAPTURE_LIMITS.recordBytes + 4;

interface PcapFile {
  log: CaptureLog;
  isLittle: boolean;
  ticksPerMicro: number;
  linkType: number;
}

export const isPcap = (head: Buffer): boolean => /^(a1b2c3d4|d4c3b2a1|a1b23c4d|4d3cb2a1)/.test(head.toString("hex"));

function openFile(header: DataView, sink: RecordSink): PcapFile {
  const isLittle = header.getUint8(0) !== 0xa1;
  // The upper half of this field holds flags.
  const linkType = header.getUint32(20, isLittle) & 0xffff;
  if (!isHciLink(linkType)) throw wrongLinkType(linkType);
  const version = header.getUint16(4, isLittle);
  const log = sink.openLog({ format: "btsnoop", container: "pcap", version, datalink: linkType });
  return { log, isLittle, linkType, ticksPerMicro: header.getUint32(0, isLittle) === NANOSECOND_MAGIC ? 1000 : 1 };
}

export async function* readPcap(chunks: AsyncIterable<Buffer>, sink: RecordSink): AsyncGenerator<void> {
  const take = packetTaker(sink);
  let file: PcapFile | undefined;
  const left = yield* slideWindow(chunks, (view) => {
    if (!file && view.byteLength < FILE_HEADER_BYTES) return 0;
    let at = file ? 0 : FILE_HEADER_BYTES;
    const { log, isLittle, ticksPerMicro, linkType } = (file ??= openFile(view, sink));
    while (at + RECORD_HEADER_BYTES <= view.byteLength) {
      const length = view.getUint32(at + 8, isLittle);
      if (length > MAX_LENGTH) throw recordTooLong(log.records + 1, length, MAX_LENGTH);
      const start = at + RECORD_HEADER_BYTES;
      const end = start + length;
      if (end > view.byteLength) break;
      const micros = Math.floor(view.getUint32(at + 4, isLittle) / ticksPerMicro);
      const unixMicros = view.getUint32(at, isLittle) * 1e6 + micros;
      take({
        log,
        linkType,
        adapter: 0,
        isCut: length < view.getUint32(at + 12, isLittle),
        unixMicros,
        view,
        start,
        end,
      });
      at = end;
    }
    return at;
  });
  if (!file) throw damaged("The file ends inside its pcap header.");
  if (left > 0) warnOfCut(sink, file.log.records);
}
