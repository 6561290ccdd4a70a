// Usage: npm run pack:libraries [DIR]
// Builds and packs every library, and prints the line that installs each. pnpm adds the root LICENSE to every tarball.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { libraries, root } from "./libraries.js";

/**
 * @import { Library } from "./libraries.js"
 * @param {...string} args
 */
function pnpm(...args) {
  const PATH = join(root, "node_modules/.bin") + delimiter + process.env.PATH;
  const run = spawnSync("pnpm", args, { cwd: root, env: { ...process.env, PATH }, encoding: "utf8" });
  if (run.status === 0) return;
  console.error(`pnpm ${args.join(" ")} failed:\n${run.error?.message ?? run.stdout + run.stderr}`);
  process.exit(1);
}

/**
 * A library and all that it needs from this workspace. npm would ask the registry for any that a line left out.
 * @param {Library} library
 */
function withSiblings(library) {
  const needed = new Set([library]);
  for (const { dependencies = {} } of needed) {
    for (const sibling of libraries) if (sibling.name in dependencies) needed.add(sibling);
  }
  return [...needed];
}

/** @param {string} path */
const quoted = (path) => (/^[\w@%+=:,./-]+$/.test(path) ? path : `'${path.replaceAll("'", `'\\''`)}'`);

const { positionals, values } = parseArgs({ strict: false });
if (positionals.length > 1 || Object.keys(values).length > 0) {
  console.error("Usage: npm run pack:libraries [DIR]");
  process.exit(2);
}
// npm runs scripts in the root, and keeps the folder that the user was in as INIT_CWD.
const destination = positionals[0] ? resolve(process.env.INIT_CWD ?? ".", positionals[0]) : join(root, "tarballs");
/** @param {Library} library */
const tarball = ({ name, version }) => join(destination, `${name.slice(1).replace("/", "-")}-${version}.tgz`);

mkdirSync(destination, { recursive: true });
pnpm("run", "build", "--filter=./packages/*");
pnpm("--recursive", "--filter=./packages/*", "pack", "--pack-destination", destination);
for (const library of libraries) {
  console.log(`# ${library.name}\nnpm install ${withSiblings(library).map(tarball).map(quoted).join(" ")}\n`);
}
