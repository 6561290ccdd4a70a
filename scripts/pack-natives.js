// Packages with binaries cannot be compiled into the bundle. They are copied from the workspace, so that they and all
// that they need have the lockfile's versions.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

// Listed as dependencies, but used only to compile.
const BUILD_TOOLS = ["patch-package", "node-addon-api", "node-gyp"];
// libsql has a package for each platform, where the others hold all their binaries in one.
const STORE_PLATFORMS = ["linux-x64-gnu", "linux-arm64-gnu", "linux-arm-gnueabihf"];

/** @param {string} folder */
export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/**
 * The folder of the package that `name` means in the folder `from`, if it is installed.
 * @param {string} name
 * @param {string} from
 */
function findPackage(name, from) {
  // With the slash, the name is never taken for one of Node's own modules.
  const folders = createRequire(join(from, "package.json")).resolve.paths(`${name}/`) ?? [];
  const path = folders.map((folder) => join(folder, name)).find((folder) => existsSync(join(folder, "package.json")));
  return path && realpathSync(path);
}

/**
 * Like `findPackage`, for a package that must be there.
 * @param {string} name
 * @param {string} from
 */
export function installedPackage(name, from) {
  const folder = findPackage(name, from);
  if (!folder) throw new Error(`${manifestOf(from).name} needs ${name}, which is not installed`);
  return folder;
}

/** @param {string} folder */
function dependenciesOf(folder) {
  const { dependencies, optionalDependencies = {} } = manifestOf(folder);
  return Object.keys({ ...dependencies, ...optionalDependencies })
    .filter((name) => !BUILD_TOOLS.includes(name))
    .flatMap((name) =>
      name in optionalDependencies ? (findPackage(name, folder) ?? []) : installedPackage(name, folder),
    );
}

/**
 * Copies packages and their dependencies into `modules`, nesting them as npm does, for a tarball holds no links.
 * @param {string[]} folders
 * @param {string} modules
 * @param {Map<string, string>} above
 */
export function copyPackages(folders, modules, above = new Map()) {
  const visible = new Map([...above, ...new Map(folders.map((folder) => [manifestOf(folder).name, folder]))]);
  for (const folder of folders) {
    const target = join(modules, manifestOf(folder).name);
    cpSync(folder, target, { recursive: true, filter: (path) => path !== join(folder, "node_modules") });
    const missing = dependenciesOf(folder).filter((needed) => visible.get(manifestOf(needed).name) !== needed);
    copyPackages(missing, join(target, "node_modules"), visible);
  }
}

/**
 * Fetches libsql's binaries for the Linux machines that this one is not, and checks them against the lockfile.
 * @param {string} libsql
 * @param {string} modules
 * @param {string} lockfile
 */
export function addStoreBinaries(libsql, modules, lockfile) {
  for (const name of STORE_PLATFORMS.map((platform) => `@libsql/${platform}`)) {
    const cwd = join(modules, "libsql/node_modules", name);
    if (existsSync(cwd)) continue;
    mkdirSync(cwd, { recursive: true });
    const wanted = `${name}@${manifestOf(libsql).optionalDependencies[name]}`;
    const packed = execFileSync("npm", ["pack", "--json", "--prefer-offline", wanted], { cwd, encoding: "utf8" });
    const [{ filename, integrity }] = Object.values(JSON.parse(packed));
    if (!readFileSync(lockfile, "utf8").includes(integrity)) throw new Error(`${wanted} differs from the lockfile's`);
    execFileSync("tar", ["-xzf", filename, "--strip-components=1"], { cwd });
    rmSync(join(cwd, filename));
  }
}
