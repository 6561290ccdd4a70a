// Makes the folder of a Home Assistant app, with the tarball inside, and prints its path. It runs before anything is
// installed, so it imports only Node. --tarball takes one that `npm pack` has made already.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";

const TARBALL_NAME = /^hvac-(\d+\.\d+\.\d+[\w.-]*)\.tgz$/;
const root = dirname(import.meta.dirname);
const { values } = parseArgs({ options: { tarball: { type: "string" }, out: { type: "string" } } });

/** @param {string} path */
const read = (path) => readFileSync(join(root, path), "utf8");

/** npm runs a script in the project's root, and says in INIT_CWD where the user was. @param {string} path */
const typedPath = (path) => resolve(process.env.INIT_CWD ?? ".", path);

function pack() {
  const output = execFileSync("npm", ["pack"], { cwd: root, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  return join(root, output.trim().split("\n").at(-1) ?? "");
}

const tarball = values.tarball === undefined ? pack() : typedPath(values.tarball);
const version = TARBALL_NAME.exec(basename(tarball))?.[1];
if (version === undefined || !existsSync(tarball)) {
  console.error(`error: ${tarball} is not a tarball from \`npm pack\`, which has a name like hvac-1.2.3.tgz.`);
  process.exit(2);
}

const folder = join(values.out === undefined ? join(root, "addons") : typedPath(values.out), "hvac");
mkdirSync(folder, { recursive: true });
copyFileSync(tarball, join(folder, basename(tarball)));
// The Dockerfile unpacks every tarball that it finds.
for (const name of readdirSync(folder))
  if (TARBALL_NAME.test(name) && name !== basename(tarball)) rmSync(join(folder, name));

const manifest = read("deploy/home-assistant/manifest.yaml").replace(/^(#.*\n)+/, "");
writeFileSync(join(folder, "config.yaml"), `version: "${version}"\n${manifest}`);
writeFileSync(join(folder, "Dockerfile"), `${read("Dockerfile")}\n${read("deploy/home-assistant/Dockerfile.append")}`);
writeFileSync(join(folder, "DOCS.md"), read("deploy/home-assistant/DOCS.md"));
console.log(folder);
