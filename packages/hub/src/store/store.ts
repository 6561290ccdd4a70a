import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import {
  describeFault,
  HvacError,
  plainReason,
  silentLogger,
  systemClock,
  toError,
  type Clock,
  type Logger,
  type Timer,
} from "@hvac/core";
import type Libsql from "libsql";
import { activityTable, type ActivityTable } from "./activity-table.js";
import type { Connection } from "./connection.js";
import {
  checkSmallTables,
  isDamage,
  logBytes,
  openDatabase,
  openReadOnly,
  setAside,
  WAL_LIMIT_BYTES,
  type Reader,
} from "./database.js";
import { Keys } from "./keys.js";
import { ledgerTable, type LedgerTable } from "./ledger-table.js";
import { whileLocked } from "./lock.js";
import { PIN_KEY, type Memory } from "./memory.js";
import { PinCopy } from "./pin-copy.js";

export interface StoreOptions {
  clock?: Clock;
  logger?: Logger;
}

const RETRY_MS = 30_000;

const isTooNew = (thrown: unknown): boolean => thrown instanceof HvacError && thrown.code === "STORE_TOO_NEW";

/**
 * The SQLite file `hvac.db` in a data folder. Control never depends on it: a failure is logged, keys work from memory
 * until they can be written, and a damaged file is set aside and replaced. Close it when done.
 */
export class Store implements Memory {
  readonly path: string;
  /** Where `@hvac/automation` keeps its energy ledger. */
  readonly ledger: LedgerTable = ledgerTable(this);
  /** Where `@hvac/automation` keeps its activity log. */
  readonly activity: ActivityTable = activityTable(this);
  readonly #driver: typeof Libsql;
  readonly #clock: Clock;
  readonly #logger: Logger;
  readonly #keys = new Keys();
  readonly #pins: PinCopy;
  #connection: Connection | undefined;
  /** Serves reads while the file cannot be opened for writing. */
  #reader: Reader | undefined;
  #inode: bigint | undefined;
  #problem: string | null = null;
  /** Set if the file was damaged on opening and was replaced. It stays set, since later writes bring nothing back. */
  #loss: string | null = null;
  #retry: Timer | undefined;
  #closed = false;

  private constructor(path: string, driver: typeof Libsql, options: StoreOptions) {
    this.path = path;
    this.#driver = driver;
    this.#clock = options.clock ?? systemClock;
    this.#logger = options.logger ?? silentLogger;
    this.#pins = new PinCopy(resolve(dirname(path), "hvac.pins.json"), this.#clock, this.#logger);
  }

  /** Rejects only with the code `STORE_TOO_NEW`, leaving that file as it is. */
  static async open(dataDir: string, options: StoreOptions = {}): Promise<Store> {
    const { default: Driver } = await import("libsql");
    const path = resolve(dataDir, "hvac.db");
    const store = new Store(path, Driver, options);
    try {
      checkSmallTables(store.#connect());
    } catch (thrown) {
      if (isTooNew(thrown)) throw thrown;
      if (store.#report(thrown)) store.#loss = store.#problem;
    }
    return store;
  }

  /**
   * What is wrong at present, as a sentence. It clears once a write succeeds, which is tried every 30 s.
   * That the file was found damaged on opening, and replaced, stays.
   */
  get problem(): string | null {
    return this.#problem ?? this.#loss;
  }

  get(deviceId: string, key: string): unknown {
    this.read((connection) => this.#keys.load(connection, deviceId, key));
    if (key === PIN_KEY && !this.#closed) this.#mendPin(deviceId);
    return this.#keys.get(deviceId, key);
  }

  set(deviceId: string, key: string, value: unknown): void {
    this.#keys.set(deviceId, key, value);
    this.write();
    if (key === PIN_KEY && !this.#closed) this.#mendPin(deviceId);
  }

  forget(deviceId: string): void {
    if (!this.#closed) this.#pins.set(deviceId, undefined);
    this.#keys.forget(deviceId);
    this.write();
  }

  close(): void {
    if (this.#keys.hasUnsaved) this.write();
    this.#closed = true;
    this.#retry?.cancel();
    this.#pins.close();
    // libsql closes the file only when its statements are garbage-collected, so move the log into it now.
    this.#checkpoint("TRUNCATE", 0);
    this.#disconnect();
    this.#closeReader();
  }

  /** @internal Gives `undefined` on failure, which it reports. */
  read<Result>(work: (connection: Connection) => Result): Result | undefined {
    if (!this.#reader) return this.#use(work);
    try {
      return work(this.#reader.connection);
    } catch (thrown) {
      this.#logger.debug(`${this.path} cannot be read either: ${toError(thrown).message}`);
      return undefined;
    }
  }

  /** @internal One transaction, which takes any unsaved keys along. Gives whether it was committed. */
  write(work?: (connection: Connection) => void): boolean {
    const committed = this.#use((connection) => {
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
    this.#checkpoint("PASSIVE", WAL_LIMIT_BYTES);
    return true;
  }

  /** Gives `undefined` on failure, which it reports. */
  #use<Result>(work: (connection: Connection) => Result): Result | undefined {
    if (this.#closed) return undefined;
    try {
      return work(this.#connect());
    } catch (thrown) {
      this.#report(thrown);
      return undefined;
    }
  }

  /** Makes the store and the copy agree on a pin. The store's counts, if it has one. */
  #mendPin(deviceId: string): void {
    const stored = this.#keys.get(deviceId, PIN_KEY);
    const copied = this.#pins.get(deviceId);
    if (stored !== undefined) this.#pins.set(deviceId, stored);
    else if (copied !== undefined) this.set(deviceId, PIN_KEY, copied);
  }

  /** Moves the write-ahead log into the file. This takes the folder's lock, as two processes at once can damage it. */
  #checkpoint(mode: "PASSIVE" | "TRUNCATE", aboveBytes: number): void {
    const connection = this.#connection;
    try {
      if (!connection || logBytes(this.path) <= aboveBytes) return;
      whileLocked(this.#driver, dirname(this.path), () => connection.exec(`PRAGMA wal_checkpoint(${mode})`));
    } catch (thrown) {
      // While the store is open, the next write tries again, and reports a fault that lasts.
      if (!this.#closed) return;
      this.#logger.warn(`${this.path}-wal still holds the latest changes, so keep it: ${plainReason(thrown)}`);
    }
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

  /** If the file cannot be opened for writing, this leaves a reader on it where it can, and throws. */
  #openFile(): Connection {
    this.#closeReader();
    try {
      return openDatabase(this.#driver, this.path);
    } catch (thrown) {
      if (isDamage(thrown) || isTooNew(thrown)) throw thrown;
      try {
        this.#reader = openReadOnly(this.#driver, this.path);
      } catch (failure) {
        if (isTooNew(failure)) throw failure;
      }
      throw thrown;
    }
  }

  #disconnect(): void {
    this.#connection?.close();
    this.#connection = undefined;
  }

  #closeReader(): void {
    this.#reader?.close();
    this.#reader = undefined;
  }

  #retryLater(): void {
    this.#retry ??= this.#clock.after(RETRY_MS, () => {
      this.#retry = undefined;
      this.write();
    });
  }

  /** Gives whether the file was set aside. */
  #report(thrown: unknown): boolean {
    let isSetAside = false;
    let problem = `${this.path} cannot be used: ${plainReason(thrown)}. Control goes on, but nothing is stored.`;
    if (isDamage(thrown)) {
      try {
        // Moved first: SQLite writes nothing more to a file that was moved while open.
        const aside = setAside(this.path, this.#clock.wallMs());
        problem = `${this.path} was damaged. It is kept as ${aside}, and an empty store takes its place.`;
        isSetAside = true;
        this.#keys.markAllUnsaved();
        this.#disconnect();
      } catch (failure) {
        problem += ` It could not be set aside: ${plainReason(failure)}.`;
      }
    }
    // The disk's and SQLite's errors need no stack, but a bug of ours does.
    const isBug = thrown instanceof TypeError || thrown instanceof RangeError;
    if (problem !== this.#problem) this.#logger.error(isBug ? `${problem}\n${describeFault(thrown)}` : problem);
    this.#problem = problem;
    this.#retryLater();
    return isSetAside;
  }
}
