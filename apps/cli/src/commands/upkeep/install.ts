import { existsSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { hasCode, HvacError, InputError, sleep, systemClock } from "@hvac/core";
import { lockDataDir } from "@hvac/hub";
import { ConfigFile } from "@hvac/service/config";
import { ownDataDir, readHubAddress, SYSTEM_SERVICE, type HubAddress } from "@hvac/service/files";
import type { CommonFlags } from "../../context.js";
import { print, printable, printJson, warn } from "../../output/text.js";
import { CONFIG, copyOut, giveTo, hasData, putIn, withScratch } from "../../upkeep/hub-files.js";
import type { HubPlaces, Owner } from "../../upkeep/hub-files.js";
import { listenOnLan } from "../../upkeep/listen-on-lan.js";
import * as system from "../../upkeep/system.js";

export interface InstallFlags extends CommonFlags {
  lan?: boolean;
}

const START_LIMIT_MS = 120_000;
const POLL_MS = 250;

/** Where the person who asked has run the hub so far, if anywhere. Under sudo, their own folder comes before root's. */
function presentPlaces(): HubPlaces | undefined {
  const { SUDO_USER, HVAC_DATA_DIR, HVAC_CONFIG } = process.env;
  const home = SUDO_USER && !HVAC_DATA_DIR ? system.findUser(SUDO_USER)?.home : undefined;
  const places = [...(home ? [join(home, ".local/share/hvac")] : []), ownDataDir()]
    .filter((dataDir) => dataDir !== SYSTEM_SERVICE.dataDir)
    .map((dataDir) => ({ dataDir, configPath: ConfigFile.find(HVAC_CONFIG || undefined, dataDir).path }));
  return places.find(({ configPath }) => existsSync(configPath)) ?? places.find(hasData);
}

/** Two hubs with the same devices would fight over them, and over the Matter pairing. */
async function refuseIfRunning({ dataDir }: HubPlaces): Promise<void> {
  // With no lock file there is no hub, and root must not leave one in a user's folder.
  if (!existsSync(join(dataDir, "hvac.lock"))) return;
  try {
    (await lockDataDir(dataDir))();
  } catch (thrown) {
    if (!hasCode(thrown, "DATA_DIR_IN_USE")) throw thrown;
    throw new HvacError("DATA_DIR_IN_USE", `A hub is running on ${dataDir}. Stop it, and run this again.`);
  }
}

async function carryOver(from: HubPlaces, to: HubPlaces, user: Owner): Promise<void> {
  await withScratch(to.dataDir, async (copy) => {
    const names = await copyOut(from, copy);
    await giveTo(user, copy);
    const fault = names.includes(CONFIG) ? system.faultAsService(user, join(copy, CONFIG)) : undefined;
    if (fault !== undefined)
      throw new InputError(
        `The service could not run with your settings, so it was not installed.\n` +
          `${fault.replaceAll(join(copy, CONFIG), from.configPath).replaceAll(copy, to.dataDir)}\n` +
          `It takes variables from ${system.ENVIRONMENT_FILE}, and cannot read files in home folders.`,
        { code: "INVALID_CONFIG" },
      );
    await putIn(to, copy);
  });
}

/** Checks the service's own configuration before a running hub is stopped for it. Makes an empty one if there is none. */
async function prepareConfig({ configPath }: HubPlaces, user: Owner): Promise<void> {
  if (!existsSync(configPath)) {
    await writeFile(configPath, "", { mode: 0o600, flag: "wx" });
    await giveTo(user, configPath);
  }
  const fault = system.faultAsService(user, configPath);
  if (fault !== undefined)
    throw new InputError(`${fault}\nThe service was left as it is. Mend that, and run this again.`, {
      code: "INVALID_CONFIG",
    });
}

async function restart(dataDir: string): Promise<HubAddress> {
  system.systemctl("daemon-reload");
  system.systemctl("enable", "hvac");
  system.systemctl("stop", "hvac");
  // A hub that was killed leaves its address behind, which would pass for the new one's.
  await rm(join(dataDir, "hub.json"), { force: true });
  system.systemctl("start", "hvac");
  const endMs = systemClock.nowMs() + START_LIMIT_MS;
  while (system.isServiceActive() && systemClock.nowMs() < endMs) {
    const address = await readHubAddress(dataDir);
    if (address) return address;
    await sleep(systemClock, POLL_MS);
  }
  throw system.serviceFailure("The service is installed, but did not start. To see why: sudo journalctl -u hvac -n 20");
}

export async function install({ lan = false, json }: InstallFlags): Promise<void> {
  if (process.platform === "linux" && process.getuid?.() !== 0)
    throw new HvacError("PERMISSION_DENIED", "Installing the service needs root, so put sudo before this command.");
  system.checkMachine();
  const { dataDir } = SYSTEM_SERVICE;
  const service = { dataDir, configPath: resolve(dataDir, system.serviceVariables().HVAC_CONFIG || CONFIG) };
  const isNew = !hasData(service);
  const present = isNew ? presentPlaces() : undefined;
  if (present) await refuseIfRunning(present);

  const user = system.serviceUser();
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  await giveTo(user, dataDir);
  if (present) await carryOver(present, service, user);
  await prepareConfig(service, user);
  if (lan) await listenOnLan(service.configPath);
  const keptUnit = await system.writeUnit();
  if (keptUnit) warn(`Your earlier unit is kept as ${keptUnit}. Redo any changes of yours with: systemctl edit hvac`);
  const { url } = await restart(dataDir);

  if (json) {
    printJson({ url, ...service, carriedOverFrom: present ?? null });
    return;
  }
  if (present) print(printable(`Your devices and history were copied from ${present.dataDir}, which is now unused.`));
  if (!isNew) print(`The service keeps the devices and history that it has in ${dataDir}. Nothing was copied there.`);
  print(`The hub is running at ${url}, and starts whenever this machine does.`);
  print("From now on, put sudo before hvac commands.");
  print(lan ? "To add a phone: sudo hvac pair" : "If phones cannot reach it yet: sudo hvac service install --lan");
}
