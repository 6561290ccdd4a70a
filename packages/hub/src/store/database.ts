import {
  accessSync,
  chmodSync,
  constants,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  statSync,
} from "node:fs";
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
  // The ledger has row ids so that today's rows, which are rewritten all day, lie together on a few pages.
  `CREATE TABLE ledger (device TEXT NOT NULL, day INTEGER NOT NULL, json TEXT NOT NULL, UNIQUE (device, day));
   CREATE TABLE baselines (device TEXT NOT NULL PRIMARY KEY, json TEXT NOT NULL) WITHOUT ROWID;
   CREATE TABLE activity (id INTEGER PRIMARY KEY, at_ms INTEGER NOT NULL, device TEXT NOT NULL, json TEXT NOT NULL);
   CREATE INDEX activity_order ON activity (at_ms);
   CREATE INDEX activity_of_device ON activity (device, at_ms);`,
];

const MIGRATION_WAIT_MS = 2000;
/** Short, because waiting for another process's write blocks the event loop, and a failed write is tried again. */
const WRITE_WAIT_MS = 100;
export const WAL_LIMIT_BYTES = 4 * 1024 * 1024;
const SIDE_FILES = ["", "-wal", "-shm"];

export function isDamage(thrown: unknown): boolean {
  // System errors are ruled out first, since they quote a path, which could contain one of these words.
  const error = toError(thrown);
  return !("syscall" in error) && /not a database|malformed|database corrupt/i.test(error.message);
}

/** Makes an empty file and its folder, for their owner only, unless it is there. */
export function createPrivately(path: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  // An existing file is not opened here, because closing any handle on it would drop SQLite's locks on it.
  if (!existsSync(path)) closeSync(openSync(path, "a", 0o600));
}

function schemaVersion(connection: Connection, path: string): number {
  return checkVersion(connection.json("SELECT user_version AS json FROM pragma_user_version") as number, path);
}

function checkVersion(version: number, path: string): number {
  if (version <= MIGRATIONS.length) return version;
  const versions = `its format is ${version}, this version reads up to ${MIGRATIONS.length}`;
  throw new HvacError(
    "STORE_TOO_NEW",
    `${path} was written by a newer hvac (${versions}). Upgrade hvac, or use another data folder.`,
  );
}

/**
 * Checks the version without changing a newer hub's file. A connection that may write would change it on closing,
 * by moving a leftover write-ahead log into it.
 */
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

/**
 * Fails if the file cannot be written. SQLite would instead open it read-only without saying so, and keep it
 * read-only for this process even after the disk became writable again.
 */
function throwIfMountIsReadOnly(path: string): void {
  try {
    accessSync(path, constants.W_OK);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "EROFS") throw thrown;
  }
}

/** Opens or creates the file, for its owner's eyes only, at the current schema. */
export function openDatabase(Driver: typeof Libsql, path: string): Connection {
  // SQLite gives its side files the mode of the main one.
  createPrivately(path);
  throwIfMountIsReadOnly(path);
  if (existsSync(`${path}-wal`)) checkVersionReadOnly(Driver, path);
  const connection = new Connection(new Driver(path));
  try {
    // The store makes its own checkpoints, under the folder's lock.
    connection.exec(`PRAGMA busy_timeout = ${MIGRATION_WAIT_MS}; PRAGMA wal_autocheckpoint = 0`);
    migrate(connection, path);
    connection.exec(`PRAGMA busy_timeout = ${WRITE_WAIT_MS}; PRAGMA journal_size_limit = ${WAL_LIMIT_BYTES}`);
    for (const suffix of SIDE_FILES) if (existsSync(path + suffix)) chmodSync(path + suffix, 0o600);
    return connection;
  } catch (thrown) {
    connection.close();
    throw thrown;
  }
}

export interface Reader {
  readonly connection: Connection;
  close(): void;
}

/**
 * Opens a file that cannot be written, or whose folder cannot. SQLite's usual read-only mode would need to make side
 * files there. Without them, it reads a leftover log only if it believes that it has the file to itself.
 */
export function openReadOnly(Driver: typeof Libsql, path: string): Reader {
  const query = logBytes(path) > 0 ? "mode=ro&vfs=unix-none" : "mode=ro&immutable=1";
  const url = `${pathToFileURL(path).href}?${query}`;
  // The file is attached rather than opened, because only detaching closes it at once. If libsql closed it at some
  // later time, that would drop the locks that this process had taken on it meanwhile.
  const database = new Driver(":memory:");
  const connection = new Connection(database);
  try {
    connection.exec(`PRAGMA locking_mode = EXCLUSIVE; ATTACH '${url.replaceAll("'", "''")}' AS store`);
    const row = database.prepare("PRAGMA store.user_version").get() as { user_version: number };
    checkVersion(row.user_version, path);
  } catch (thrown) {
    connection.close();
    throw thrown;
  }
  const close = (): void => {
    connection.exec("DETACH store");
    connection.close();
  };
  return { connection, close };
}

/** The size of the write-ahead log. */
export function logBytes(path: string): number {
  return statSync(`${path}-wal`, { throwIfNoEntry: false })?.size ?? 0;
}

/** Reads through the small tables, which throws if they are damaged. History is too large for that. */
export function checkSmallTables(connection: Connection): void {
  for (const table of ["memory", "meta"])
    connection.json(`SELECT sum(length(CAST(json AS BLOB))) AS json FROM ${table}`);
}

/** Moves a damaged file out of the way, with its side files, and gives its new path. */
export function setAside(path: string, wallMs: number): string {
  let aside = `${path}.damaged-${new Date(wallMs).toISOString().replace(/[:.]/g, "-")}`;
  while (existsSync(aside)) aside += "-again";
  chmodSync(path, 0o600);
  for (const suffix of SIDE_FILES) if (existsSync(path + suffix)) renameSync(path + suffix, aside + suffix);
  return aside;
}
