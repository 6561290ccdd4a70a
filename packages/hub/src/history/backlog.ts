import type { Logger } from "@hvac/core";
import type { Store } from "../store/store.js";
import type { Block } from "./spans.js";
import { insertRow } from "./table.js";

interface Row {
  readonly deviceId: string;
  readonly startMs: number;
  readonly json: string;
}

/** How many rows go into one transaction. */
export const BATCH_ROWS = 50;
const MAX_BYTES = 8 * 1024 * 1024;

/** A rough estimate of the memory that a block takes. */
const bytesOf = (row: Row): number => row.json.length + 100;

/** Blocks of history that wait to be written. While the store cannot be written, the newest are kept, up to a limit. */
export class Backlog {
  readonly #store: Store;
  readonly #logger: Logger;
  readonly #rows: Row[] = [];
  #bytes = 0;
  #dropping = false;

  constructor(store: Store, logger: Logger) {
    this.#store = store;
    this.#logger = logger;
  }

  get length(): number {
    return this.#rows.length;
  }

  add(deviceId: string, [startMs, series]: Block): void {
    const row = { deviceId, startMs, json: JSON.stringify(series) };
    this.#rows.push(row);
    this.#bytes += bytesOf(row);
    while (this.#bytes > MAX_BYTES) {
      if (!this.#dropping) this.#logger.warn("History cannot be written, so its oldest unwritten part is being lost.");
      this.#dropping = true;
      this.#remove(BATCH_ROWS);
    }
  }

  blocksOf(deviceId: string): Block[] {
    return this.#rows.filter((row) => row.deviceId === deviceId).map((row) => [row.startMs, JSON.parse(row.json)]);
  }

  /** Writes the oldest batch. Gives false if there was none, or it failed. */
  writeBatch(): boolean {
    const batch = this.#rows.slice(0, BATCH_ROWS);
    const written =
      batch.length > 0 &&
      this.#store.write((connection) => {
        for (const { deviceId, startMs, json } of batch) insertRow(connection, 0, deviceId, startMs, json);
      });
    if (written) {
      this.#remove(batch.length);
      this.#dropping = false;
    }
    return written;
  }

  #remove(count: number): void {
    for (const row of this.#rows.splice(0, count)) this.#bytes -= bytesOf(row);
  }
}
