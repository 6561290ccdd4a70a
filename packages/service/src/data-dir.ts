import { accessSync, constants, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { HvacError } from "@hvac/core";
import envPaths from "env-paths";

/** Where `hvac service install` puts things. */
export const SYSTEM_SERVICE = {
  dataDir: "/var/lib/hvac",
  unitPath: "/etc/systemd/system/hvac.service",
  /** The unit's first line. A unit that was copied there by hand lacks it, and does not change where commands look. */
  unitHeading: "# Written by `hvac service install`. To change it, use `systemctl edit hvac`.\n",
} as const;

function isServiceInstalled(): boolean {
  try {
    return readFileSync(SYSTEM_SERVICE.unitPath, "utf8").startsWith(SYSTEM_SERVICE.unitHeading);
  } catch {
    return false;
  }
}

/** Whether this is the folder of the service that `hvac service install` set up. */
export const isServiceDir = (folder: string): boolean => folder === SYSTEM_SERVICE.dataDir && isServiceInstalled();

/** This user's folder, whether or not the service is installed: `HVAC_DATA_DIR`, else the platform's usual place. */
export const ownDataDir = (): string => resolve(process.env.HVAC_DATA_DIR || envPaths("hvac", { suffix: "" }).data);

/** The named folder, else `HVAC_DATA_DIR`, else the installed service's, else the platform's usual place. */
export function dataDir(named?: string): string {
  if (named) return resolve(named);
  return !process.env.HVAC_DATA_DIR && isServiceInstalled() ? SYSTEM_SERVICE.dataDir : ownDataDir();
}

/** Throws if the folder is the service's and closed to this user, to whom it would otherwise look empty. */
export function requireAccess(folder: string): void {
  if (!isServiceDir(folder)) return;
  try {
    accessSync(folder, constants.R_OK | constants.X_OK);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "EACCES") return;
    const message = "The hub is installed as a service on this machine, so put sudo before this command.";
    throw new HvacError("PERMISSION_DENIED", message, { cause });
  }
}
