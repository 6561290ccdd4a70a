import { readBtsnoop } from "./btsnoop.js";
import { readBtsnooz, readBtsnoozText } from "./btsnooz.js";
import { notACapture } from "./limits.js";
import type { LogReader } from "./record.js";

const CONVERT = "Convert it with: editcap -F btsnoop IN OUT";
const OTHER_KINDS: readonly (readonly [start: RegExp, message: string])[] = [
  [/^$/, "The file is empty."],
  [/^0a0d0d0a/, `This is a pcapng file, not btsnoop. ${CONVERT}`],
  [/^(a1b2c3d4|d4c3b2a1|a1b23c4d|4d3cb2a1)/, `This is a pcap file, not btsnoop. ${CONVERT}`],
  [/^1f8b/, "This is a gzip file. Unpack it first."],
  [/^(fffe|feff)/, "This is UTF-16 text. If it is a bug report, save it as UTF-8."],
];

export const isZip = (head: Buffer): boolean => /^504b(0304|0506)/.test(head.toString("hex"));

export const isBtsnoop = (head: Buffer): boolean => head.toString("latin1", 0, 8) === "btsnoop\0";

/** The reader for a log that starts with `head`, or an error that says what the file is instead. */
export function readerFor(head: Buffer): LogReader {
  if (isBtsnoop(head)) return readBtsnoop;
  const hex = head.toString("hex");
  // A btsnooz summary starts with its version (1 or 2), an 8-byte time, and then a zlib header.
  if (/^0[12].{14}0078(01|5e|9c|da)/.test(hex)) return readBtsnooz;
  const other = OTHER_KINDS.find(([start]) => start.test(hex));
  if (other) throw notACapture(other[1]);
  if (head.every((byte) => byte >= 0x09)) return readBtsnoozText;
  throw notACapture("This is not a btsnoop log, a btsnooz summary or an Android bug report.");
}
