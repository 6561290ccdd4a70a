import { stat } from "node:fs/promises";
import { InputError } from "@hvac/core";
import { chunksOf, collect, peek } from "./chunks.js";
import { isZip, readerFor } from "./formats.js";
import { HciTracker } from "./hci.js";
import { CAPTURE_LIMITS, overLimit } from "./limits.js";
import type { RecordSink } from "./record.js";
import type { AttEvent, CaptureLog, CaptureSource } from "./types.js";

/**
 * Reads a btsnoop log, a btsnooz summary or an Android bug-report zip, told apart by content. Iterate it, once, for
 * batches of events in order; it reads no faster than they are taken, and leaving the loop closes the source.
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

  async *#read(source: CaptureSource): AsyncGenerator<void> {
    const chunks = chunksOf(source);
    try {
      const { head, all } = await peek(chunks);
      if (!isZip(head)) {
        yield* readerFor(head)(all, this.#sinkFor(null));
        return;
      }
      const { readZip } = await import("./zip.js");
      yield* readZip(
        await seekable(source, all),
        (entry) => this.#sinkFor(entry),
        () => ({ logs: this.logs.length, records: this.logs.reduce((sum, log) => sum + log.records, 0) }),
      );
    } finally {
      await chunks.return(undefined);
    }
  }

  #sinkFor(entry: string | null): RecordSink {
    return {
      openLog: (header) => {
        // Android rotates a full log to NAME.last and goes on in NAME. Connections carry over between those two, but
        // not into any other log.
        if (this.logs.at(-1)?.entry !== `${entry ?? ""}.last`) this.#hci.forgetConnections();
        const log = { entry, ...header, records: 0, cutRecords: 0, firstUnixMicros: null, lastUnixMicros: null };
        this.logs.push(log);
        return log;
      },
      take: (record) => this.#hci.take(record),
      warn: (message) => this.warnings.push(entry === null ? message : `${entry}: ${message}`),
    };
  }
}

/** A zip is read from its end, so one that comes through a pipe has to be held whole. */
async function seekable(source: CaptureSource, chunks: AsyncIterable<Buffer>): Promise<string | Buffer> {
  if (source instanceof Uint8Array) return Buffer.from(source.buffer, source.byteOffset, source.length);
  if (typeof source === "string" && (await stat(source)).isFile()) return source;
  const limit = CAPTURE_LIMITS.streamedZipBytes;
  return collect(chunks, limit, () => overLimit("A zip that comes as a stream", limit, "Give its path instead."));
}
