// The owner's devices: those of the running hub, or else those in the configuration file.
import { hasCode } from "@hvac/core";
import type { DeviceSnapshot, DeviceSpec } from "@hvac/hub";
import type { DeviceFile } from "@hvac/service/config";
import { dataDir, readHubAddress, requireAccess } from "@hvac/service/files";
import { configFile } from "./config-file.js";
import { HubClient } from "./hub-client.js";
import type { Named } from "./names.js";

export interface HubHouse {
  readonly hub: HubClient;
  readonly devices: readonly DeviceSnapshot[];
}

export interface ListedDevice extends Named {
  readonly spec: DeviceSpec;
  /** The MAC or serial number that the entry names. */
  readonly pin: string | undefined;
}

export interface FileHouse {
  readonly hub?: undefined;
  readonly file: DeviceFile;
  readonly path: string;
  readonly devices: readonly ListedDevice[];
}

export type House = HubHouse | FileHouse;

export const NO_DEVICES = "There are no devices yet. `hvac discover` finds and adds them.";

export async function houseInHub(hub: HubClient): Promise<HubHouse> {
  return { hub, devices: await hub.request<DeviceSnapshot[]>("GET", "/api/devices") };
}

/** Nothing if no hub runs. A hub that `HVAC_URL` names must answer, since the file here may be another house's. */
export async function houseIfRunning(): Promise<HubHouse | undefined> {
  const { HVAC_URL: url, HVAC_DATA_DIR: folder } = process.env;
  // Whoever names a data folder means its hub, and not another that happens to be on the usual port.
  if (!url && folder && !(await readHubAddress(dataDir()))) return undefined;
  try {
    return await houseInHub(await HubClient.find());
  } catch (thrown) {
    if (url || !hasCode(thrown, "HUB_UNREACHABLE")) throw thrown;
    return undefined;
  }
}

export async function houseInFile(): Promise<FileHouse> {
  requireAccess(dataDir());
  const { DeviceFile } = await import("@hvac/service/config");
  const found = await configFile();
  const file = await DeviceFile.open(found);
  const devices = (await file.entries()).map(({ id, spec, identity: { url, pin } }) => {
    return { id, name: spec.name ?? id, url, spec, pin: pin?.value };
  });
  return { file, path: found.path, devices };
}

export const openHouse = async (): Promise<House> => (await houseIfRunning()) ?? houseInFile();
