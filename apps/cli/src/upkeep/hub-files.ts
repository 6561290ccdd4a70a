// What a hub keeps on disk, and how it is copied out of a data folder and put into one.
import { existsSync } from "node:fs";
import { lchown, mkdir, mkdtemp, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { copyStore } from "@hvac/hub";

export interface HubPlaces {
  readonly dataDir: string;
  readonly configPath: string;
}

export interface Owner {
  readonly uid: number;
  readonly gid: number;
}

export const CONFIG = "hvac.yaml";
export const STORE = "hvac.db";
const MATTER = "matter";
const PLAIN_FILES = ["hvac.pins.json", "token"];
/** The store's log must go wherever the store goes, or SQLite would apply it to the next one. */
const DATA = [STORE, `${STORE}-wal`, `${STORE}-shm`, ...PLAIN_FILES, MATTER];
/** These belong to the running process. A copied lock could keep Matter from starting. */
const MATTER_SCRATCH = /^matter\.(lock|pid)$|\.tmp$/;

/** Whether a hub keeps a file of this name, which is relative and has `/` between folders. */
export const isHubFile = (name: string): boolean =>
  [CONFIG, STORE, ...PLAIN_FILES].includes(name) || /^matter(\/(?!\.\.?(\/|$))[^/\\\0]+)+$/.test(name);

export const hasData = ({ dataDir, configPath }: HubPlaces): boolean =>
  existsSync(configPath) || DATA.some((name) => existsSync(join(dataDir, name)));

function ignoreMissing(thrown: unknown): undefined {
  if ((thrown as NodeJS.ErrnoException).code !== "ENOENT") throw thrown;
  return undefined;
}

async function filesUnder(root: string, folder: string): Promise<string[]> {
  const names: string[] = [];
  for (const entry of (await readdir(join(root, folder), { withFileTypes: true }).catch(ignoreMissing)) ?? []) {
    const name = `${folder}/${entry.name}`;
    if (entry.isDirectory()) names.push(...(await filesUnder(root, name)));
    else if (entry.isFile() && !MATTER_SCRATCH.test(entry.name)) names.push(name);
  }
  return names;
}

/** Gives false if there is no such file. A file that is there already keeps its owner, its mode and any link to it. */
async function copyIfThere(from: string, to: string): Promise<boolean> {
  const bytes = await readFile(from).catch(ignoreMissing);
  if (!bytes) return false;
  await mkdir(dirname(to), { recursive: true, mode: 0o700 });
  await writeFile(to, bytes, { mode: 0o600, flush: true });
  return true;
}

/** Copies a hub's files into the empty folder `copy`, and gives their names. The hub may be running. */
export async function copyOut({ dataDir, configPath }: HubPlaces, copy: string): Promise<string[]> {
  const names = (await copyIfThere(configPath, join(copy, CONFIG))) ? [CONFIG] : [];
  if (await stat(join(dataDir, STORE)).catch(ignoreMissing)) {
    await copyStore(dataDir, join(copy, STORE));
    names.push(STORE);
  }
  for (const name of [...PLAIN_FILES, ...(await filesUnder(dataDir, MATTER))])
    if (await copyIfThere(join(dataDir, name), join(copy, name))) names.push(name);
  return names;
}

/** Hands a file, or a folder and all in it, to `owner`. Only root can, and only root needs to. */
export async function giveTo({ uid, gid }: Owner, path: string): Promise<void> {
  if (process.getuid?.() !== 0) return;
  await lchown(path, uid, gid);
  for (const entry of await readdir(path, { withFileTypes: true }).catch(() => [])) {
    if (entry.isDirectory()) await giveTo({ uid, gid }, join(path, entry.name));
    else await lchown(join(path, entry.name), uid, gid);
  }
}

/** Runs `work` with a new private folder in `parent`, which is removed afterwards. */
export async function withScratch<Result>(parent: string, work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(parent, ".hvac-copy-"));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/**
 * Makes the files in `copy`, a folder inside the data folder, the hub's own. No hub may be running. Gives the folder
 * that keeps what was there before, if anything was. If a step fails, the earlier ones are undone.
 */
export async function putIn(places: HubPlaces, copy: string): Promise<string | undefined> {
  const { dataDir, configPath } = places;
  const owner = await stat(dataDir);
  const day = new Date().toISOString().slice(0, 10);
  const kept = hasData(places) ? await mkdtemp(join(dataDir, `before-restore-${day}-`)) : undefined;
  const undo: (() => Promise<unknown>)[] = [];
  async function moveData(from: string, to: string): Promise<void> {
    for (const name of DATA.filter((each) => existsSync(join(from, each)))) {
      await rename(join(from, name), join(to, name));
      undo.unshift(() => rename(join(to, name), join(from, name)));
    }
  }
  try {
    await giveTo(owner, copy);
    const oldConfig = kept && (await copyIfThere(configPath, join(kept, CONFIG))) ? join(kept, CONFIG) : undefined;
    if (kept) await moveData(dataDir, kept).then(() => giveTo(owner, kept));
    await moveData(copy, dataDir);
    undo.push(() => (oldConfig ? copyIfThere(oldConfig, configPath) : rm(configPath, { force: true })));
    if ((await copyIfThere(join(copy, CONFIG), configPath)) && !oldConfig) await giveTo(owner, configPath);
    return kept;
  } catch (thrown) {
    // A step that cannot be undone leaves its file in `kept`, so nothing is lost.
    for (const step of undo) await step().catch(() => undefined);
    throw thrown;
  }
}
