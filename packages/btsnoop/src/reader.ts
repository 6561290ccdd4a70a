import { stat } from "node:fs/promises";
import { InputError } from "@hvac/core";
import { chunksOf, collect } from "./chunks.js";
import { isZip, readerFor } from "./formats.js";
import { withContent, type Content } from "./gzip.js";
import { HciTracker } from "./hci.js";
import { CAPTURE_LIMITS, overLimit } from "./limits.js";
import type { RecordSink } from "./record.js";
import type { AttEvent, CaptureLog, CaptureSource } from "./types.js";

/**
 * Reads a btsnoop, PacketLogger, pcap or pcapng log, a btsnooz summary or a zip such as Android's bug report, with or
 * without gzip, told apart by content. Iterate it, once, for batches of events in order; it reads no faster than they
 * are taken, and leaving the loop closes the source.
 *
 * It fails with an `InputError` whose code is `NOT_A_CAPTURE`, `DAMAGED_CAPTURE`, `CAPTURE_TOO_LARGE` or
 * `INVALID_INPUT`, or with `READ_FAILED`, and only after giving everything that came before the fault.
 */
export class CaptureReader implements AsyncIterable<AttEvent[]> {
  /** The logs met so far. */
  readonly logs: CaptureLog[] = [];
  /** What was wrong but did not stop the reading. Complete once the loop has ended. */
  readonly warnings: string[] = [];
  #source: CaptureSource | undefined;
  #batch: AttEvent[] = [];
  #oversize = 0;
  readonly #hci = new HciTracker({ emit: (event) => this.#batch.push(event), skipOversize: () => this.#oversize++ });

  constructor(source: CaptureSource) {
    this.#source = source;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<AttEvent[]> {
    const source = this.#source;
    if (source === undefined) throw new InputError("A capture reader needs a source, and can be read only once.");
    this.#source = undefined;
    const steps = this.#read(source);
    try {
      while (!(await steps.next()).done) yield* this.#flush();
      yield* this.#flush();
    } catch (thrown) {
      yield* this.#flush();
      throw thrown;
    } finally {
      await steps.return(undefined);
      if (this.#oversize > 0)
        this.warnings.push(`ATT packets of over ${CAPTURE_LIMITS.attBytes} bytes were skipped: ${this.#oversize}.`);
    }
  }

  #flush(): AttEvent[][] {
    return this.#batch.length > 0 ? [this.#batch.splice(0)] : [];
  }

  #read(source: CaptureSource): AsyncGenerator<void> {
    const sink = this.#sinkFor(null);
    return withContent(
      chunksOf(source),
      (message) => sink.warn(message),
      (content) => (isZip(content.head) ? this.#readZip(source, content) : readerFor(content.head)(content.all, sink)),
    );
  }

  async *#readZip(source: CaptureSource, content: Content): AsyncGenerator<void> {
    const { readZip } = await import("./zip.js");
    yield* readZip(
      await seekable(source, content),
      (entry) => this.#sinkFor(entry),
      () => ({ logs: this.logs.length, records: this.logs.reduce((sum, log) => sum + log.records, 0) }),
    );
  }

  #sinkFor(entry: string | null): RecordSink {
    return {
      openLog: (header) => {
        // Android rotates a full log to NAME.last and goes on in NAME. Connections carry over between those two, but
        // not into any other log.
        const [before, name] = [this.logs.at(-1)?.entry, entry].map((path) => path?.replace(/\.gz$/, ""));
        if (before !== `${name ?? ""}.last`) this.#hci.forgetConnections();
        const log = { entry, ...header, records: 0, cutRecords: 0, firstUnixMicros: null, lastUnixMicros: null };
        this.logs.push(log);
        return log;
      },
      take: (record) => this.#hci.take(record),
      warn: (message) => this.warnings.push(entry === null ? message : `${entry}: ${message}`),
    };
  }
}

/** A zip is read from its end, so one that comes through a pipe or out of gzip has to be held whole. */
async function seekable(source: CaptureSource, { all, wasPacked }: Content): Promise<string | Buffer> {
  const limit = CAPTURE_LIMITS.streamedZipBytes;
  if (wasPacked) return collect(all, limit, () => overLimit("A zip inside a gzip file", limit, "Unpack it first."));
  if (source instanceof Uint8Array) return Buffer.from(source.buffer, source.byteOffset, source.length);
  if (typeof source === "string" && (await stat(source)).isFile()) return source;
  return collect(all, limit, () => overLimit("A zip that comes as a stream", limit, "Give its path instead."));
}
