import { HvacError } from "@hvac/core";
import type Libsql from "libsql";

type Parameter = string | number;

/** How a table reaches the file. A `Store` is one: it reports each failure, so neither method throws. */
export interface Access {
  read<Result>(work: (connection: Connection) => Result): Result | undefined;
  write(work: (connection: Connection) => void): boolean;
}

/**
 * A libsql connection that works around that library's pitfalls. Its statements and row cursors hold native memory
 * that the garbage collector does not count, so each statement is prepared once and every read gives one row.
 */
export class Connection {
  readonly #database: Libsql.Database;
  readonly #statements = new Map<string, Libsql.Statement>();

  constructor(database: Libsql.Database) {
    this.#database = database;
  }

  exec(sql: string): void {
    this.#database.exec(sql);
  }

  run(sql: string, ...parameters: Parameter[]): void {
    this.#prepared(sql).run(parameters);
  }

  /** The first row's column `json`, parsed; `undefined` if there is none. */
  json(select: string, ...parameters: Parameter[]): unknown {
    // The column is read as bytes, because libsql crashes on text that a damaged file has made invalid.
    const sql = `SELECT CAST(json AS BLOB) AS bytes FROM (${select})`;
    let row: { bytes: Uint8Array | null } | undefined;
    try {
      row = this.#prepared(sql).get(parameters) as typeof row;
    } catch (thrown) {
      // libsql does not reset a statement whose read failed, so reusing it would repeat the old parameters.
      this.#statements.delete(sql);
      throw thrown;
    }
    if (!row?.bytes) return undefined;
    try {
      return JSON.parse(new TextDecoder().decode(row.bytes));
    } catch {
      // The parser's own message quotes the text, which could be a key.
      throw new HvacError("STORE_DAMAGED", "a row is malformed");
    }
  }

  /** Unlike libsql's own, this keeps the cause when SQLite has already rolled back, as it does on a full disk. */
  transaction(work: () => void): void {
    this.exec("BEGIN IMMEDIATE");
    try {
      work();
      this.exec("COMMIT");
    } catch (thrown) {
      if (this.#database.inTransaction) this.exec("ROLLBACK");
      throw thrown;
    }
  }

  close(): void {
    this.#statements.clear();
    this.#database.close();
  }

  #prepared(sql: string): Libsql.Statement {
    let statement = this.#statements.get(sql);
    if (!statement) this.#statements.set(sql, (statement = this.#database.prepare(sql)));
    return statement;
  }
}
