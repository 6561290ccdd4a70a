import { truncateSync } from "node:fs";
import { resolve } from "node:path";
import { HvacError, toError } from "@hvac/core";
import type Libsql from "libsql";
import { createPrivately, isDamage } from "./database.js";

/** Keeps locks from the garbage collector, which would free one whose release function was dropped. */
const held = new Set<Libsql.Database>();

function takeLock(Driver: typeof Libsql, path: string): () => void {
  const database = new Driver(path);
  try {
    // This writes nothing, so it works on a full disk. The wait settles a tie between two hubs that start at once.
    database.exec("PRAGMA busy_timeout = 100; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
  } catch (thrown) {
    database.close();
    if (!isDamage(thrown)) throw thrown;
    truncateSync(path);
    return takeLock(Driver, path);
  }
  held.add(database);
  return () => {
    if (held.delete(database)) database.close();
  };
}

/**
 * Claims a data folder for one hub, until the returned function is called or the process ends in any way.
 * Rejects with the code `DATA_DIR_IN_USE` if it is taken. A `Store` needs no lock and ignores it.
 * A folder that cannot be written is left unlocked, so that control goes on; its `Store` reports it.
 */
export async function lockDataDir(dataDir: string): Promise<() => void> {
  const { default: Driver } = await import("libsql");
  const path = resolve(dataDir, "hvac.lock");
  try {
    createPrivately(path);
    return takeLock(Driver, path);
  } catch (thrown) {
    if (!toError(thrown).message.includes("database is locked")) return () => undefined;
    throw new HvacError(
      "DATA_DIR_IN_USE",
      `Another hub is running on the data folder ${dataDir}. Stop it, or give this one its own folder.`,
    );
  }
}
