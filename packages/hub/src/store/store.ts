import { join } from "node:path";
import { HvacError, silentLogger, systemClock, toError, type Clock, type Logger } from "@hvac/core";
import { isDamage, openDatabase, setAside, type Database } from "./database.js";
import type { Memory } from "./memory.js";

export interface StoreOptions {
  clock?: Clock;
  logger?: Logger;
}

/**
 * The SQLite file `hvac.db` in a data folder. Control never depends on it: a failure is logged, and a damaged file
 * is set aside and replaced by an empty one.
 */
export class Store implements Memory {
  readonly path: string;
  readonly #connect: () => Database;
  readonly #clock: Clock;
  readonly #logger: Logger;
  #database: Database | undefined;
  #problem: string | null = null;
  #closed = false;

  private constructor(path: string, connect: () => Database, options: StoreOptions) {
    this.path = path;
    this.#connect = connect;
    this.#clock = options.clock ?? systemClock;
    this.#logger = options.logger ?? silentLogger;
  }

  /** Rejects only with the code `STORE_TOO_NEW`, leaving that file as it is. */
  static async open(dataDir: string, options: StoreOptions = {}): Promise<Store> {
    const { default: Driver } = await import("libsql");
    const path = join(dataDir, "hvac.db");
    const store = new Store(path, () => openDatabase(Driver, path), options);
    try {
      store.#database = store.#connect();
    } catch (thrown) {
      if (thrown instanceof HvacError) throw thrown;
      store.#report(thrown);
    }
    return store;
  }

  get(deviceId: string, key: string): unknown {
    return this.#use((database) => {
      const row = database.prepare("SELECT json FROM memory WHERE device = ? AND key = ?").get(deviceId, key);
      return row ? (JSON.parse((row as { json: string }).json) as unknown) : undefined;
    });
  }

  set(deviceId: string, key: string, value: unknown): void {
    this.#use((database) =>
      database
        .prepare("INSERT OR REPLACE INTO memory VALUES (?, ?, ?)")
        .run(deviceId, key, JSON.stringify(value ?? null)),
    );
  }

  forget(deviceId: string): void {
    this.#use((database) => database.prepare("DELETE FROM memory WHERE device = ?").run(deviceId));
  }

  close(): void {
    this.#closed = true;
    this.#database?.close();
    this.#database = undefined;
  }

  #use<Result>(work: (database: Database) => Result): Result | undefined {
    if (this.#closed) return undefined;
    try {
      return work((this.#database ??= this.#connect()));
    } catch (thrown) {
      this.#report(thrown);
      return undefined;
    }
  }

  #report(thrown: unknown): void {
    let problem = `${this.path} cannot be used (${toError(thrown).message}). Control goes on, but nothing is stored.`;
    if (isDamage(thrown)) {
      try {
        this.#database?.close();
        this.#database = undefined;
        const aside = setAside(this.path, this.#clock.wallMs());
        problem = `${this.path} was damaged. It is kept as ${aside}, and an empty store takes its place.`;
      } catch (failure) {
        problem += ` It could not be set aside: ${toError(failure).message}`;
      }
    }
    if (problem !== this.#problem) this.#logger.error(problem);
    this.#problem = problem;
  }
}
