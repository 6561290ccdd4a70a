import type { Stats } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "@hvac/core";

export interface CaptureFile {
  path: string;
  /**
   * True if it was found in a folder rather than named. If it is not a capture, it is then skipped without an error.
   */
  isFound: boolean;
}

const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/** The regular files under a folder, by name. Hidden ones and links to folders are left out. */
async function filesIn(folder: string): Promise<string[]> {
  const entries = (await readdir(folder, { withFileTypes: true })).filter(({ name }) => !name.startsWith("."));
  const paths: string[] = [];
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) for (const inner of await filesIn(path)) paths.push(inner);
    else if ((await statOf(path))?.isFile()) paths.push(path);
  }
  return paths;
}

/** The files that the arguments mean, each once. */
export async function expandPaths(paths: readonly string[]): Promise<CaptureFile[]> {
  if (paths.length === 0) throw new InputError("Name a capture file, a folder, or - for standard input.");
  const files = new Map<string, CaptureFile>();
  for (const path of paths) {
    if (path === "-" || !(await statOf(path))?.isDirectory()) files.set(path, { path, isFound: false });
    else
      for (const found of await filesIn(path)) if (!files.has(found)) files.set(found, { path: found, isFound: true });
  }
  return [...files.values()];
}
