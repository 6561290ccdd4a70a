import { resolve } from "node:path";
import envPaths from "env-paths";

/** `HVAC_DATA_DIR`, else the platform's usual place. */
export function dataDir(): string {
  return resolve(process.env.HVAC_DATA_DIR || envPaths("hvac", { suffix: "" }).data);
}
