import { chmodSync, closeSync, existsSync, mkdirSync, openSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import { HvacError, toError } from "@hvac/core";
import type Libsql from "libsql";

export type Database = Libsql.Database;

/** Entry n takes a file from version n to n + 1. Add to the end; never change one that was released. */
const MIGRATIONS = [
  `CREATE TABLE memory (
     device TEXT NOT NULL, key TEXT NOT NULL, json TEXT NOT NULL, PRIMARY KEY (device, key)
   ) WITHOUT ROWID;`,
];

const BUSY_TIMEOUT_MS = 2000;
const SIDE_FILES = ["", "-wal", "-shm"];

export function isDamage(thrown: unknown): boolean {
  return /not a database|malformed|corrupt/i.test(toError(thrown).message);
}

function schemaVersion(database: Database): number {
  return (database.prepare("PRAGMA user_version").get() as { user_version: number }).user_version;
}

function migrate(database: Database, path: string): void {
  const version = schemaVersion(database);
  if (version > MIGRATIONS.length) {
    const versions = `its format is ${version}, this version reads up to ${MIGRATIONS.length}`;
    throw new HvacError(
      "STORE_TOO_NEW",
      `${path} was written by a newer hvac (${versions}). Upgrade hvac, or use another data folder.`,
    );
  }
  // WAL with NORMAL survives a kill or a power cut, and syncs rarely, which is kind to an SD card.
  database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
  if (version === MIGRATIONS.length) return;
  database
    .transaction(() => {
      // Read again under the lock: another process may have migrated meanwhile.
      for (const migration of MIGRATIONS.slice(schemaVersion(database))) database.exec(migration);
      database.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
    })
    .immediate();
}

/** Opens or creates the file, for its owner's eyes only, at the current schema. */
export function openDatabase(Driver: typeof Libsql, path: string): Database {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  // SQLite gives its side files the mode of the main one.
  if (!existsSync(path)) closeSync(openSync(path, "a", 0o600));
  const database = new Driver(path);
  try {
    database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    migrate(database, path);
    for (const suffix of SIDE_FILES) if (existsSync(path + suffix)) chmodSync(path + suffix, 0o600);
    return database;
  } catch (thrown) {
    database.close();
    throw thrown;
  }
}

/** Moves a damaged file out of the way, with its side files, and gives its new path. */
export function setAside(path: string, wallMs: number): string {
  let aside = `${path}.damaged-${new Date(wallMs).toISOString().replace(/[:.]/g, "-")}`;
  while (existsSync(aside)) aside += "-again";
  for (const suffix of SIDE_FILES) if (existsSync(path + suffix)) renameSync(path + suffix, aside + suffix);
  return aside;
}
