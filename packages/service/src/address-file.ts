import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { requireAccess } from "./data-dir.js";
import { replaceFile } from "./replace-file.js";

/** How a command on this machine reaches the running hub. */
export interface HubAddress {
  readonly url: string;
  readonly token?: string | undefined;
  /** The configuration that it runs with. */
  readonly configPath?: string | undefined;
}

const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

const pathIn = (dataDir: string): string => join(dataDir, "hub.json");

export const writeHubAddress = (dataDir: string, address: HubAddress): Promise<void> =>
  replaceFile(pathIn(dataDir), JSON.stringify(address));

export const removeHubAddress = (dataDir: string): Promise<void> => rm(pathIn(dataDir), { force: true });

/**
 * The address of the hub that runs on this data folder, or `undefined` if none has left one. Rejects with the code
 * `PERMISSION_DENIED` if the folder is the installed service's, and this user has neither access nor `HVAC_TOKEN`.
 */
export async function readHubAddress(dataDir: string): Promise<HubAddress | undefined> {
  if (!process.env.HVAC_TOKEN) requireAccess(dataDir);
  try {
    const { url, token, configPath } = JSON.parse(await readFile(pathIn(dataDir), "utf8")) as Record<string, unknown>;
    return typeof url === "string" ? { url, token: textOf(token), configPath: textOf(configPath) } : undefined;
  } catch {
    return undefined;
  }
}
