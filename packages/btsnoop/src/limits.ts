import { InputError } from "@hvac/core";

const MIB = 1024 * 1024;

/** What a capture may hold. A btsnoop, pklg, pcap or pcapng file itself may be of any size. */
export const CAPTURE_LIMITS = Object.freeze({
  /** One record: the longest ACL packet, with its header and kind byte. */
  recordBytes: 65_540,
  /** Connections open at once. One adapter cannot have more. */
  connections: 4096,
  /** One ATT packet, or all parts of a long write. More is skipped with a warning; a legal value has at most 512. */
  attBytes: 2048,
  /** A btsnooz summary as stored. */
  summaryBytes: 8 * MIB,
  /** A btsnooz summary once inflated. */
  inflatedSummaryBytes: 32 * MIB,
  /** Text that is searched for a btsnooz summary. */
  textBytes: 1024 * MIB,
  /** All that is read from one zip, once inflated. */
  inflatedZipBytes: 1024 * MIB,
  /** Files in one zip. */
  zipEntries: 20_000,
  /** A zip that comes as a stream, and so must be held in memory. */
  streamedZipBytes: 128 * MIB,
});

export function overLimit(what: string, limitBytes: number, remedy = ""): InputError {
  const message = `${what} is over the limit of ${limitBytes / MIB} MiB. ${remedy}`.trimEnd();
  return new InputError(message, { code: "CAPTURE_TOO_LARGE" });
}

export const damaged = (message: string, cause?: unknown): InputError =>
  new InputError(message, { code: "DAMAGED_CAPTURE", cause });

export const notACapture = (message: string): InputError => new InputError(message, { code: "NOT_A_CAPTURE" });
