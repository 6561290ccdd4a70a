import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { HvacError, toError } from "@hvac/core";
import { createPrivately, isDamage, openReadOnly } from "./database.js";

const WAIT_MS = 5000;

const sqlText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

const explained = (thrown: unknown, path: string): unknown =>
  isDamage(thrown) ? new HvacError("STORE_DAMAGED", `${path} is damaged: ${toError(thrown).message}`) : thrown;

/**
 * Copies a data folder's store, as it is at one moment, to a new file that only its owner can read. A hub may be
 * writing meanwhile. The store is not migrated or otherwise changed.
 */
export async function copyStore(dataDir: string, copyPath: string): Promise<void> {
  const { default: Driver } = await import("libsql");
  const path = resolve(dataDir, "hvac.db");
  createPrivately(copyPath);
  const database = new Driver(":memory:");
  try {
    const url = `${pathToFileURL(path).href}?mode=ro`;
    database.exec(`PRAGMA busy_timeout = ${WAIT_MS}; ATTACH ${sqlText(url)} AS store`);
    database.exec(`VACUUM store INTO ${sqlText(resolve(copyPath))}`);
  } catch (thrown) {
    throw explained(thrown, path);
  } finally {
    database.close();
  }
}

/** Reads the whole of a copy that nothing has open. Rejects with the code `STORE_DAMAGED` or `STORE_TOO_NEW`. */
export async function checkStoreCopy(copyPath: string): Promise<void> {
  const { default: Driver } = await import("libsql");
  try {
    const reader = openReadOnly(Driver, copyPath);
    try {
      const faults = reader.connection.json(
        "SELECT count(*) AS json FROM pragma_integrity_check WHERE integrity_check != 'ok'",
      );
      if (faults !== 0) throw new HvacError("STORE_DAMAGED", "its tables are malformed");
    } finally {
      reader.close();
    }
  } catch (thrown) {
    throw explained(thrown, copyPath);
  }
}
