import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { replaceFile } from "./replace-file.js";

/** How a command on this machine reaches the running hub. */
export interface HubAddress {
  readonly url: string;
  readonly token?: string | undefined;
}

const pathIn = (dataDir: string): string => join(dataDir, "hub.json");

export const writeHubAddress = (dataDir: string, address: HubAddress): Promise<void> =>
  replaceFile(pathIn(dataDir), JSON.stringify(address));

export const removeHubAddress = (dataDir: string): Promise<void> => rm(pathIn(dataDir), { force: true });

/** The address of the hub that runs on this data folder, or `undefined` if none has left one. */
export async function readHubAddress(dataDir: string): Promise<HubAddress | undefined> {
  try {
    const { url, token } = JSON.parse(await readFile(pathIn(dataDir), "utf8")) as Record<string, unknown>;
    return typeof url === "string" ? { url, token: typeof token === "string" ? token : undefined } : undefined;
  } catch {
    return undefined;
  }
}
