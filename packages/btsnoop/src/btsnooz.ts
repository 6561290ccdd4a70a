import { constants, inflateSync } from "node:zlib";
import { toError } from "@hvac/core";
import { collect } from "./chunks.js";
import { CAPTURE_LIMITS, damaged, notACapture, overLimit } from "./limits.js";
import type { HciRecord, RecordSink } from "./record.js";
import { warnOfCut } from "./window.js";

const BEGIN = "--- BEGIN:BTSNOOP_LOG_SUMMARY";
const END = "--- END:BTSNOOP_LOG_SUMMARY";
const HEADER_BYTES = 9;
const RECORDS_A_STEP = 2048;
const KINDS: Partial<Record<number, HciRecord["kind"]>> = { 0x10: "event", 0x11: "acl", 0x20: "command", 0x21: "acl" };

const tooLarge = (): Error => overLimit("The btsnooz summary", CAPTURE_LIMITS.summaryBytes);

/** The decoded base64 between the markers. The text around them is searched as bytes, since it need not be UTF-8. */
async function findSummary(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  let searchedBytes = 0;
  let tail = "";
  let summary: string | undefined;
  for await (const chunk of chunks) {
    const fresh = chunk.toString("latin1");
    const text = tail + fresh;
    tail = text.slice(-BEGIN.length);
    if (summary !== undefined) summary += fresh;
    else if (text.includes(BEGIN)) summary = text.slice(text.indexOf(BEGIN));
    else if ((searchedBytes += chunk.length) > CAPTURE_LIMITS.textBytes)
      throw overLimit("The text to search for a Bluetooth log", CAPTURE_LIMITS.textBytes);
    if (summary === undefined) continue;
    if (text.includes(END) && summary.includes(END)) break;
    if (summary.length > CAPTURE_LIMITS.summaryBytes) throw tooLarge();
  }
  if (summary === undefined)
    throw notACapture("This is a text file with no Bluetooth log summary (BTSNOOP_LOG_SUMMARY) in it.");
  return Buffer.from((summary.split(END, 1)[0] ?? "").replace(/^.*/, "").replace(/\s/g, ""), "base64");
}

function inflate(stream: Buffer, sink: RecordSink): Buffer {
  const maxOutputLength = CAPTURE_LIMITS.inflatedSummaryBytes;
  const attempt = (finishFlush: number): Buffer => {
    try {
      return inflateSync(stream, { maxOutputLength, finishFlush });
    } catch (thrown) {
      const { code, message }: NodeJS.ErrnoException = toError(thrown);
      if (code === "ERR_BUFFER_TOO_LARGE") throw overLimit("The inflated btsnooz summary", maxOutputLength);
      if (code !== "Z_BUF_ERROR" || finishFlush !== constants.Z_FINISH)
        throw damaged(`The btsnooz summary is damaged (${message}).`, thrown);
      sink.warn("The btsnooz summary ends early. What is there was read, but its times are too late.");
      return attempt(constants.Z_SYNC_FLUSH);
    }
  };
  return attempt(constants.Z_FINISH);
}

function* readSummary(summary: Buffer, sink: RecordSink): Generator<void> {
  if (summary.length < HEADER_BYTES) throw damaged("The btsnooz summary ends inside its header.");
  const version = summary.readUInt8(0);
  if (version !== 1 && version !== 2)
    throw notACapture(`This is btsnooz version ${version}; only versions 1 and 2 can be read.`);
  const bytes = inflate(summary.subarray(HEADER_BYTES), sink);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const log = sink.openLog({ format: "btsnooz", version, datalink: null });
  // A record has its length (and in version 2 the original length), the time since the previous record, a byte for its
  // kind, and then the packet. The lengths include the kind byte.
  const kindOffset = version === 1 ? 6 : 8;
  const endOf = (at: number): number => at + kindOffset + Math.max(1, bytes.readUInt16LE(at));
  const deltaOf = (at: number): number => bytes.readUInt32LE(at + kindOffset - 4);

  // The header has only the last record's time, so subtract every record's delta to find the time at the start.
  let unixMicros = Number(summary.readBigUInt64LE(1));
  let whole = 0;
  for (; whole + kindOffset < bytes.length && endOf(whole) <= bytes.length; whole = endOf(whole))
    unixMicros -= deltaOf(whole);

  for (let at = 0; at < whole; at = endOf(at)) {
    unixMicros += deltaOf(at);
    const kindByte = bytes.readUInt8(at + kindOffset);
    const kind = KINDS[kindByte] ?? "other";
    const isCut = version === 2 && bytes.readUInt16LE(at) < bytes.readUInt16LE(at + 2);
    const start = at + kindOffset + 1;
    sink.take({ log, kind, adapter: 0, isReceived: kindByte < 0x20, isCut, unixMicros, view, start, end: endOf(at) });
    if (log.records % RECORDS_A_STEP === 0) yield;
  }
  if (whole < bytes.length) warnOfCut(sink, log.records);
}

/** The summary that Android puts in the text of a bug report. */
export async function* readBtsnoozText(chunks: AsyncIterable<Buffer>, sink: RecordSink): AsyncGenerator<void> {
  yield* readSummary(await findSummary(chunks), sink);
}

/** The same summary, with its base64 already undone. */
export async function* readBtsnooz(chunks: AsyncIterable<Buffer>, sink: RecordSink): AsyncGenerator<void> {
  yield* readSummary(await collect(chunks, CAPTURE_LIMITS.summaryBytes, tooLarge), sink);
}
