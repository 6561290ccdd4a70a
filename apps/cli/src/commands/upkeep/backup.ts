import { existsSync, statSync } from "node:fs";
import { chown, readFile, rename, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { hasCode, HvacError, InputError } from "@hvac/core";
import { lockDataDir } from "@hvac/hub";
import { ConfigFile } from "@hvac/service/config";
import { dataDir as findDataDir, isServiceDir, readHubAddress, requireAccess } from "@hvac/service/files";
import type { CommonFlags } from "../../context.js";
import { note, print, printable, printJson, warn } from "../../output/text.js";
import { pack, requireBackup, startsAsBackup, unpack } from "../../upkeep/archive.js";
import { CONFIG, copyOut, giveTo, hasData, putIn, STORE, withScratch, type HubPlaces } from "../../upkeep/hub-files.js";
import { serviceVariables } from "../../upkeep/system.js";

export interface BackupFlags extends CommonFlags {
  config?: string;
  dataDir?: string;
}

const PARTS = [
  [CONFIG, "the settings"],
  [STORE, "the history and device keys"],
  ["token", "the token"],
  ["matter/", "the Matter pairing"],
] as const;

function inWords(names: readonly string[]): string {
  const parts = PARTS.filter(([start]) => names.some((name) => name.startsWith(start)));
  return parts.map(([, words]) => words).join(", ") || "the record of which device is which";
}

function placesOf(flags: BackupFlags): HubPlaces {
  const dataDir = findDataDir(flags.dataDir);
  requireAccess(dataDir);
  const { HVAC_CONFIG } = isServiceDir(dataDir) ? serviceVariables() : process.env;
  const named = flags.config ?? HVAC_CONFIG;
  return { dataDir, configPath: named ? resolve(named) : ConfigFile.find(undefined, dataDir).path };
}

async function checkDestination(path: string): Promise<void> {
  if (!existsSync(dirname(path))) throw new InputError(`There is no folder ${dirname(path)}`);
  const old = statSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw new InputError(`${path} is a folder. Name a file, such as ${join(path, "house.zip")}`);
  if (old && !(old.isFile() && (old.size === 0 || (await startsAsBackup(path)))))
    throw new InputError(`${path} is there already and is not a backup, so it is left alone. Choose another name.`);
}

/** Under sudo, the file is for the person who asked, who could not otherwise copy it away. */
async function giveToSudoUser(path: string): Promise<void> {
  const { SUDO_UID, SUDO_GID } = process.env;
  // A memory stick's file system has no owners.
  if (SUDO_UID && SUDO_GID) await chown(path, Number(SUDO_UID), Number(SUDO_GID)).catch(() => undefined);
}

export async function backup(file: string, flags: BackupFlags): Promise<void> {
  // A running hub knows which configuration it was started with.
  const inUse = (await readHubAddress(findDataDir(flags.dataDir)))?.configPath;
  const config = flags.config ?? (inUse && existsSync(inUse) ? inUse : undefined);
  const [path, places] = [resolve(file), placesOf({ ...flags, config })];
  const { dataDir, configPath } = places;
  if (flags.config !== undefined && !existsSync(configPath)) throw new InputError(`There is no file ${configPath}`);
  if (!hasData(places)) throw new InputError(`There is nothing to back up: no hub has used the folder ${dataDir}`);
  await checkDestination(path);
  // An earlier backup of this name stays until the new one is whole.
  const draft = `${path}.${process.pid}.tmp`;
  const names = await withScratch(tmpdir(), async (copy) => {
    const copied = await copyOut(places, copy);
    await pack(copy, copied, draft);
    await giveToSudoUser(draft);
    await rename(draft, path);
    return copied;
  }).finally(() => rm(draft, { force: true }));

  const hasConfig = names.includes(CONFIG);
  if (flags.json) printJson({ path, dataDir, configPath: hasConfig ? configPath : null, files: names });
  else print(printable(`Saved ${inWords(names)} in ${path}. Keep it private: it gives control of your devices.`));
  if (!hasConfig) warn(`There is no ${configPath}. If your settings are elsewhere, name the file with --config.`);
  else if (/^[^#\n]*(?<!\$)\$\{/m.test(await readFile(configPath, "utf8")))
    note("The values of the ${NAME} references in your settings are not in the backup. Keep a copy of those too.");
}

export async function restore(file: string, flags: BackupFlags): Promise<void> {
  const [path, places] = [resolve(file), placesOf(flags)];
  const { dataDir, configPath } = places;
  const isService = isServiceDir(dataDir);
  await requireBackup(path);
  const unlock = await lockDataDir(dataDir).catch((thrown: unknown) => {
    if (!hasCode(thrown, "DATA_DIR_IN_USE")) throw thrown;
    const advice = isService ? "Stop it first, with: sudo systemctl stop hvac" : "Stop it first.";
    throw new HvacError("DATA_DIR_IN_USE", `The hub is running on ${dataDir}, so nothing was changed. ${advice}`);
  });
  const { createdAt, names, kept } = await withScratch(dataDir, async (copy) => {
    // If root has just made the lock's file, the hub's user must still be able to take it.
    await giveTo(await stat(dataDir), join(dataDir, "hvac.lock"));
    const contents = await unpack(path, copy);
    return { ...contents, kept: await putIn(places, copy) };
  }).finally(unlock);

  const hasConfig = names.includes(CONFIG);
  if (!hasConfig) warn(`The backup holds no settings, so ${configPath} was left as it is.`);
  if (flags.json) {
    printJson({ createdAt, dataDir, configPath: hasConfig ? configPath : null, files: names, kept: kept ?? null });
    return;
  }
  print(printable(`Restored ${inWords(names)}, as of ${createdAt.slice(0, 16).replace("T", " ")} UTC, to ${dataDir}`));
  if (hasConfig && dirname(configPath) !== dataDir) print(printable(`The settings went to ${configPath}`));
  if (kept) print(printable(`What was there before is kept in ${kept}`));
  print(`Start the hub with: ${isService ? "sudo systemctl start hvac" : "hvac serve"}`);
}
