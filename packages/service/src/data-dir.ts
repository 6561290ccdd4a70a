import { resolve } from "node:path";
import envPaths from "env-paths";

/** The named folder, else `HVAC_DATA_DIR`, else the platform's usual place. */
export function dataDir(named?: string): string {
  return resolve(named || process.env.HVAC_DATA_DIR || envPaths("hvac", { suffix: "" }).data);
}
