import { readBtsnoop } from "./btsnoop.js";
import { readBtsnooz, readBtsnoozText } from "./btsnooz.js";
import { notACapture } from "./limits.js";
import { isPcap, readPcap } from "./pcap.js";
import { isPcapng, readPcapng } from "./pcapng.js";
import { isPklg, readPklg } from "./pklg.js";
import type { LogReader } from "./record.js";

const OTHER_KINDS: readonly (readonly [start: RegExp, message: string])[] = [
  [/^$/, "The file is empty."],
  [/^(\xff\xfe|\xfe\xff)/, "This is UTF-16 text. If it is a bug report, save it as UTF-8."],
  [/^[\w./]{0,12}sysdiagnose_/, "This is a sysdiagnose archive. Unpack it, and give its logs/Bluetooth folder."],
];

export const isZip = (head: Buffer): boolean => /^504b(0304|0506)/.test(head.toString("hex"));

/** The reader for a log of whole packets that starts with `head`, if it is one. */
export function fullLogReaderFor(head: Buffer): LogReader | undefined {
  if (head.toString("latin1", 0, 8) === "btsnoop\0") return readBtsnoop;
  if (isPcap(head)) return readPcap;
  if (isPcapng(head)) return readPcapng;
  return isPklg(head) ? readPklg : undefined;
}

/** The reader for a log that starts with `head`, or an error that says what the file is instead. */
export function readerFor(head: Buffer): LogReader {
  const reader = fullLogReaderFor(head);
  if (reader) return reader;
  // A btsnooz summary starts with its version (1 or 2), an 8-byte time, and then a zlib header.
  if (/^0[12].{14}0078(01|5e|9c|da)/.test(head.toString("hex"))) return readBtsnooz;
  const other = OTHER_KINDS.find(([start]) => start.test(head.toString("latin1")));
  if (other) throw notACapture(other[1]);
  if (head.every((byte) => byte >= 0x09)) return readBtsnoozText;
  throw notACapture("This is not a btsnoop log, a PacketLogger, pcap or pcapng file, or an Android bug report.");
}
