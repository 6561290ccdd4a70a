import type { CaptureLog } from "./types.js";

/** One record of any format. Its HCI packet is `view[start..end)`, valid only during the call that hands it over. */
export interface HciRecord {
  log: CaptureLog;
  kind: "command" | "event" | "acl" | "other";
  adapter: number;
  isReceived: boolean;
  isCut: boolean;
  unixMicros: number;
  view: DataView;
  start: number;
  end: number;
}

/** By the byte that starts an H4 packet. */
export const H4_KINDS: readonly HciRecord["kind"][] = ["other", "command", "acl", "other", "event"];

/** Where a format's reader sends what it finds. */
export interface RecordSink {
  openLog(header: Pick<CaptureLog, "format" | "container" | "version" | "datalink">): CaptureLog;
  take(record: HciRecord): void;
  warn(message: string): void;
}

/** Reads a log into a sink, pausing after each bounded step so that its events can be handed on. */
export type LogReader = (chunks: AsyncIterable<Buffer>, sink: RecordSink) => AsyncGenerator<void>;
