import { realpathSync, truncateSync } from "node:fs";
import { resolve } from "node:path";
import { HvacError, toError } from "@hvac/core";
import type Libsql from "libsql";
import { createPrivately, isDamage } from "./database.js";

/** How long to wait for the lock. A one-shot command holds it for one checkpoint, and two hubs may start at once. */
const CLAIM_WAIT_MS = 2000;

/**
 * The locks that this process holds, by the folder's real path. Without this reference, the garbage collector would
 * release a lock whose caller did not keep the release function.
 */
const held = new Map<string, Libsql.Database>();

function takeLock(Driver: typeof Libsql, path: string, waitMs: number): () => void {
  const database = new Driver(path);
  try {
    // This writes nothing, so it works on a full disk.
    database.exec(`PRAGMA busy_timeout = ${waitMs}; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE`);
  } catch (thrown) {
    database.close();
    if (!isDamage(thrown)) throw thrown;
    truncateSync(path);
    return takeLock(Driver, path, waitMs);
  }
  held.set(path, database);
  return () => {
    if (held.get(path) !== database) return;
    held.delete(path);
    database.close();
  };
}

/** Gives the function that frees the lock, or who has it. A folder that cannot be locked counts as free. */
function claim(Driver: typeof Libsql, dataDir: string, waitMs: number): (() => void) | "thisProcess" | "another" {
  try {
    const path = resolve(dataDir, "hvac.lock");
    createPrivately(path);
    const realPath = realpathSync(path);
    return held.has(realPath) ? "thisProcess" : takeLock(Driver, realPath, waitMs);
  } catch (thrown) {
    return toError(thrown).message.includes("database is locked") ? "another" : () => undefined;
  }
}

/** Runs `work` if this process holds the folder's lock, or can take it for that long. */
export function whileLocked(Driver: typeof Libsql, dataDir: string, work: () => void): void {
  const lock = claim(Driver, dataDir, 0);
  if (lock === "another") return;
  try {
    work();
  } finally {
    if (lock !== "thisProcess") lock();
  }
}

/**
 * Claims a data folder for one hub, until the returned function is called or the process ends in any way.
 * Rejects with the code `DATA_DIR_IN_USE` if it is taken. A `Store` works without the lock.
 * A folder that cannot be written is left unlocked, so that control goes on; its `Store` reports it.
 */
export async function lockDataDir(dataDir: string): Promise<() => void> {
  const { default: Driver } = await import("libsql");
  const lock = claim(Driver, dataDir, CLAIM_WAIT_MS);
  if (typeof lock === "function") return lock;
  throw new HvacError(
    "DATA_DIR_IN_USE",
    `Another hub is running on the data folder ${dataDir}. Stop it, or give this one its own folder.`,
  );
}
