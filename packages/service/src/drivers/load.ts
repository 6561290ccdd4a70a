import { existsSync, realpathSync, statSync } from "node:fs";
import { register } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { plainMessage, toError } from "@hvac/core";
import type { Driver } from "@hvac/hub";
import { resolve as resolveImport } from "import-meta-resolve";
import { isServiceDir } from "../data-dir.js";
import type { Fallback } from "./fallback-hooks.js";

/** What a driver may import without installing it. scripts/bundle.js keeps these importable in the command. */
const SHARED_PACKAGES = ["@hvac/hub", "@hvac/core", "zod"];

let hasFallback = false;
/** By URL, how often importing a module has failed. */
const failures = new Map<string, number>();

function canImport(name: string, fromUrl: string): boolean {
  try {
    resolveImport(name, fromUrl);
    return true;
  } catch {
    return false;
  }
}

/** Node runs import hooks on a thread of their own, so they are installed only for a driver that lacks a package. */
function provideSharedPackages(driverUrl: string): void {
  if (hasFallback || SHARED_PACKAGES.every((name) => canImport(name, driverUrl))) return;
  const data: Fallback = { packages: SHARED_PACKAGES, parentURL: import.meta.url };
  // This path holds from src/drivers, from dist/drivers and in the bundled command.
  register(new URL("../../dist/drivers/fallback-hooks.js", import.meta.url), { data });
  hasFallback = true;
}

/** The URL of the module that `name` means in the configuration at `configPath`: a file, or else a package. */
export function findDriver(name: string, configPath: string): string {
  const folder = dirname(configPath);
  const path = resolve(folder, name);
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return pathToFileURL(realpathSync(path)).href;
  if (name.startsWith(".") || isAbsolute(name))
    throw new Error(existsSync(path) ? `${path} is a folder. Name the driver's file.` : `There is no file ${path}`);
  // `import` would also take a URL, and run the code in a data: one.
  if (name.includes(":")) throw new Error("A driver is a path or a package name, not a URL.");
  try {
    return resolveImport(name, pathToFileURL(configPath).href);
  } catch (thrown) {
    const cause: NodeJS.ErrnoException = toError(thrown);
    if (cause.code !== "ERR_MODULE_NOT_FOUND") throw cause;
    throw new Error(`There is no file ${path}, and no package ${name} is installed for ${folder}`, { cause: thrown });
  }
}

/** The file or folder itself, and every folder above it. */
const withParents = (path: string): string[] =>
  path === dirname(path) ? [path] : [path, ...withParents(dirname(path))];

/**
 * The installed service's user can write its own configuration. If root ran any driver that this names, whoever took
 * over the hub would gain root at the next `sudo hvac`.
 */
export function requireSafeForRoot(url: string, configPath: string): void {
  if (process.getuid?.() !== 0 || !isServiceDir(dirname(configPath))) return;
  const path = fileURLToPath(url);
  const OTHERS_WRITE = 0o002;
  const isRootsAlone = (part: string): boolean => {
    const { uid, mode } = statSync(part);
    return uid === 0 && (mode & OTHERS_WRITE) === 0;
  };
  if (withParents(realpathSync(path)).every(isRootsAlone)) return;
  throw new Error(
    `${path} is not run under sudo, because another user could change it. ` +
      "Copy it with sudo to a folder such as /usr/local/lib/hvac, and give that full path here.",
  );
}

/** The default export of a module. `DriverSet` checks that it is a driver. */
export async function importDriver(url: string): Promise<Driver> {
  provideSharedPackages(url);
  const attempt = failures.get(url) ?? 0;
  try {
    // Node remembers what a URL gave. A new query makes it read the file again, which may have been mended since.
    const module = (await import(attempt === 0 ? url : `${url}?attempt=${attempt}`)) as { default?: Driver };
    if (module.default === undefined) throw new Error('it has no default export. End it with "export default driver"');
    return module.default;
  } catch (thrown) {
    failures.set(url, attempt + 1);
    throw new Error(`${fileURLToPath(url)} cannot be loaded: ${plainMessage(thrown)}`, { cause: thrown });
  }
}
