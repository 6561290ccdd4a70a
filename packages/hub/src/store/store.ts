import { statSync } from "node:fs";
import { resolve } from "node:path";
import { HvacError, silentLogger, systemClock, toError, type Clock, type Logger, type Timer } from "@hvac/core";
import type { Connection } from "./connection.js";
import { isDamage, openDatabase, setAside } from "./database.js";
import { Keys } from "./keys.js";
import type { Memory } from "./memory.js";

export interface StoreOptions {
  clock?: Clock;
  logger?: Logger;
}

const RETRY_MS = 30_000;

/**
 * The SQLite file `hvac.db` in a data folder. Control never depends on it: a failure is logged, keys work from memory
 * until they can be written, and a damaged file is set aside and replaced. Close it when done.
 */
export class Store implements Memory {
  readonly path: string;
  readonly #openFile: () => Connection;
  readonly #clock: Clock;
  readonly #logger: Logger;
  readonly #keys = new Keys();
  #connection: Connection | undefined;
  #inode: bigint | undefined;
  #problem: string | null = null;
  #retry: Timer | undefined;
  #closed = false;

  private constructor(path: string, openFile: () => Connection, options: StoreOptions) {
    this.path = path;
    this.#openFile = openFile;
    this.#clock = options.clock ?? systemClock;
    this.#logger = options.logger ?? silentLogger;
  }

  /** Rejects only with the code `STORE_TOO_NEW`, leaving that file as it is. */
  static async open(dataDir: string, options: StoreOptions = {}): Promise<Store> {
    const { default: Driver } = await import("libsql");
    const path = resolve(dataDir, "hvac.db");
    const store = new Store(path, () => openDatabase(Driver, path), options);
    try {
      store.#connect();
    } catch (thrown) {
      if (thrown instanceof HvacError && thrown.code === "STORE_TOO_NEW") throw thrown;
      store.#report(thrown);
    }
    return store;
  }

  /** What is wrong at present, as a sentence. It clears once a write succeeds, which is tried every 30 s. */
  get problem(): string | null {
    return this.#problem;
  }

  get(deviceId: string, key: string): unknown {
    this.read((connection) => this.#keys.load(connection, deviceId, key));
    return this.#keys.get(deviceId, key);
  }

  set(deviceId: string, key: string, value: unknown): void {
    this.#keys.set(deviceId, key, value);
    this.write();
  }

  forget(deviceId: string): void {
    this.#keys.forget(deviceId);
    this.write();
  }

  close(): void {
    if (this.#keys.hasUnsaved) this.write();
    this.#closed = true;
    this.#retry?.cancel();
    try {
      // libsql really closes only once its statements are collected, so make the main file whole now.
      this.#connection?.exec("PRAGMA wal_checkpoint(TRUNCATE)");
    } catch (thrown) {
      this.#logger.warn(`${this.path}-wal still holds the latest changes, so keep it: ${toError(thrown).message}`);
    }
    this.#disconnect();
  }

  /** @internal Gives `undefined` on failure, which it reports. */
  read<Result>(work: (connection: Connection) => Result): Result | undefined {
    if (this.#closed) return undefined;
    try {
      return work(this.#connect());
    } catch (thrown) {
      this.#report(thrown);
      return undefined;
    }
  }

  /** @internal One transaction, which takes any unsaved keys along. Gives whether it was committed. */
  write(work?: (connection: Connection) => void): boolean {
    const committed = this.read((connection) => {
      connection.transaction(() => {
        this.#keys.save(connection);
        work?.(connection);
        // A transaction that changes nothing succeeds even on a full disk, and so would prove nothing.
        if (this.#problem === null) return;
        connection.run("INSERT INTO meta VALUES ('recoveries', 1) ON CONFLICT DO UPDATE SET json = json + 1");
      });
      return true;
    });
    if (!committed) return false;
    this.#keys.markSaved();
    if (this.#problem !== null) this.#logger.info(`${this.path} is being written again.`);
    this.#problem = null;
    this.#retry?.cancel();
    this.#retry = undefined;
    return true;
  }

  #connect(): Connection {
    const inode = (): bigint | undefined => statSync(this.path, { bigint: true, throwIfNoEntry: false })?.ino;
    if (this.#connection && inode() !== this.#inode) {
      // Another process has set the file aside, or someone has deleted it.
      this.#disconnect();
      this.#keys.markAllUnsaved();
      this.#retryLater();
    }
    if (!this.#connection) {
      this.#connection = this.#openFile();
      this.#inode = inode();
    }
    return this.#connection;
  }

  #disconnect(): void {
    this.#connection?.close();
    this.#connection = undefined;
  }

  #retryLater(): void {
    this.#retry ??= this.#clock.after(RETRY_MS, () => {
      this.#retry = undefined;
      this.write();
    });
  }

  #report(thrown: unknown): void {
    let problem = `${this.path} cannot be used (${toError(thrown).message}). Control goes on, but nothing is stored.`;
    if (isDamage(thrown)) {
      try {
        // Moved first: SQLite writes nothing more to a file that was moved while open.
        const aside = setAside(this.path, this.#clock.wallMs());
        problem = `${this.path} was damaged. It is kept as ${aside}, and an empty store takes its place.`;
        this.#keys.markAllUnsaved();
        this.#disconnect();
      } catch (failure) {
        problem += ` It could not be set aside (${(failure as NodeJS.ErrnoException).code ?? "unknown cause"}).`;
      }
    }
    if (problem !== this.#problem) this.#logger.error(problem);
    this.#problem = problem;
    this.#retryLater();
  }
}
