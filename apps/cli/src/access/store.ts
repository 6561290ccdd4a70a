import { existsSync, lchownSync, lstatSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Logger } from "@hvac/core";
import { Store } from "@hvac/hub";
import { dataDir } from "@hvac/service/files";
import { warn } from "../output/text.js";

/** Under sudo, new files belong to root, and a hub that runs as the folder's owner could not open them. */
function handBack(folder: string): void {
  if (!existsSync(folder)) return;
  const { uid, gid } = statSync(folder);
  if (uid === 0) return;
  for (const name of readdirSync(folder)) {
    const file = lstatSync(join(folder, name), { throwIfNoEntry: false });
    if (file?.isFile() && file.uid === 0 && file.nlink === 1) lchownSync(join(folder, name), uid, gid);
  }
}

/** The store in a data folder. A command goes on without a working one, so its errors are only warnings. */
export function openStore(logger: Logger, folder = dataDir()): Promise<Store> {
  if (process.getuid?.() === 0) process.once("exit", () => handBack(folder));
  return Store.open(folder, { logger: { ...logger, error: warn } });
}
