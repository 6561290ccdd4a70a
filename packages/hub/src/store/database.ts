import { chmodSync, closeSync, existsSync, mkdirSync, openSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { HvacError, toError } from "@hvac/core";
import type Libsql from "libsql";
import { Connection } from "./connection.js";

/** Entry n takes a file from version n to n + 1. Add to the end; never change one that was released. */
const MIGRATIONS = [
  `CREATE TABLE memory (
     device TEXT NOT NULL, key TEXT NOT NULL, json TEXT NOT NULL, PRIMARY KEY (device, key)
   ) WITHOUT ROWID;`,
  // The level leads the index so that the newest rows of all devices share a few pages.
  `CREATE TABLE history (level INTEGER NOT NULL, device TEXT NOT NULL, start_ms INTEGER NOT NULL, json TEXT NOT NULL);
   CREATE INDEX history_order ON history (level, device, start_ms);
   CREATE TABLE meta (key TEXT NOT NULL PRIMARY KEY, json TEXT NOT NULL) WITHOUT ROWID;`,
];

const MIGRATION_WAIT_MS = 2000;
/** Short, because waiting for another process's write blocks the event loop, and a failed write is tried again. */
const WRITE_WAIT_MS = 100;
const WAL_LIMIT_BYTES = 4 * 1024 * 1024;
const SIDE_FILES = ["", "-wal", "-shm"];

export function isDamage(thrown: unknown): boolean {
  // A system error quotes a path, which may hold any word.
  const error = toError(thrown);
  return !("syscall" in error) && /not a database|malformed|database corrupt/i.test(error.message);
}

/** Makes an empty file and its folder, for their owner only, unless it is there. */
export function createPrivately(path: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  // Never open one that exists: closing it would drop this process's locks on it.
  if (!existsSync(path)) closeSync(openSync(path, "a", 0o600));
}

function schemaVersion(connection: Connection, path: string): number {
  const version = connection.json("SELECT user_version AS json FROM pragma_user_version") as number;
  if (version <= MIGRATIONS.length) return version;
  const versions = `its format is ${version}, this version reads up to ${MIGRATIONS.length}`;
  throw new HvacError(
    "STORE_TOO_NEW",
    `${path} was written by a newer hvac (${versions}). Upgrade hvac, or use another data folder.`,
  );
}

/** A connection that may write folds a leftover log into the file as it closes, so look with one that may not. */
function checkVersionReadOnly(Driver: typeof Libsql, path: string): void {
  const connection = new Connection(new Driver(`${pathToFileURL(path).href}?mode=ro`));
  try {
    connection.exec(`PRAGMA busy_timeout = ${MIGRATION_WAIT_MS}`);
    schemaVersion(connection, path);
  } finally {
    connection.close();
  }
}

function migrate(connection: Connection, path: string): void {
  const version = schemaVersion(connection, path);
  // WAL with NORMAL survives a kill or a power cut, and syncs rarely, which is kind to an SD card.
  connection.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
  if (version === MIGRATIONS.length) return;
  connection.transaction(() => {
    // Read again under the lock: another process may have migrated meanwhile.
    for (const migration of MIGRATIONS.slice(schemaVersion(connection, path))) connection.exec(migration);
    connection.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
}

/** Opens or creates the file, for its owner's eyes only, at the current schema. */
export function openDatabase(Driver: typeof Libsql, path: string): Connection {
  // SQLite gives its side files the mode of the main one.
  createPrivately(path);
  if (existsSync(`${path}-wal`)) checkVersionReadOnly(Driver, path);
  const connection = new Connection(new Driver(path));
  try {
    connection.exec(`PRAGMA busy_timeout = ${MIGRATION_WAIT_MS}`);
    migrate(connection, path);
    connection.exec(`PRAGMA busy_timeout = ${WRITE_WAIT_MS}; PRAGMA journal_size_limit = ${WAL_LIMIT_BYTES}`);
    for (const suffix of SIDE_FILES) if (existsSync(path + suffix)) chmodSync(path + suffix, 0o600);
    return connection;
  } catch (thrown) {
    connection.close();
    throw thrown;
  }
}

/** Moves a damaged file out of the way, with its side files, and gives its new path. */
export function setAside(path: string, wallMs: number): string {
  let aside = `${path}.damaged-${new Date(wallMs).toISOString().replace(/[:.]/g, "-")}`;
  while (existsSync(aside)) aside += "-again";
  chmodSync(path, 0o600);
  for (const suffix of SIDE_FILES) if (existsSync(path + suffix)) renameSync(path + suffix, aside + suffix);
  return aside;
}
