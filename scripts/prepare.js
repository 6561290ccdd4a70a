// Builds bundle/ when npm installs from git (`prepare`) or makes the tarball (`prepack`). It runs before anything is
// installed, so it imports only Node.
import { execSync } from "node:child_process";
import { lstatSync, mkdirSync, readFileSync, realpathSync, rmSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { name, packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
const { npm_config_global, npm_config_global_prefix, npm_config_user_agent, npm_lifecycle_event } = process.env;

/** @param {string} flags */
function build(flags) {
  // What the user told the outer npm must not steer the ones below.
  const outer = /^npm_config_(global|prefix|global_prefix|local_prefix|location|force|dry_run|json|pack_destination)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !outer.test(key)));
  for (const command of ["install --frozen-lockfile", `run bundle ${flags}`]) {
    // Standard output is for the name of the tarball.
    execSync(`npx --yes ${packageManager} ${command}`, { env, stdio: ["ignore", 2, 2] });
  }
}

/** With -g, npm links its temporary clone into the prefix, and would report success with that link left dangling. */
function unlinkClone() {
  if (!npm_config_global_prefix) throw new Error("npm did not say where it installs global packages");
  const path = join(npm_config_global_prefix, "lib/node_modules", name);
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(path) !== process.cwd()) return;
  unlinkSync(path);
  mkdirSync(path);
}

const removeModules = () => rmSync("node_modules", { recursive: true, force: true });

// npm sets this variable only in its own clone of a git dependency. It is internal, so test/install depends on it too.
const inGitClone = process.env._PACOTE_NO_PREPARE_ && !npm_config_user_agent?.startsWith("pnpm");

if (npm_lifecycle_event === "prepack") build("--portable");
else if (inGitClone) {
  if (npm_config_global === "true") unlinkClone();
  removeModules();
  build("");
  // npm reads every installed package before it packs the clone, which takes as long as the build.
  removeModules();
}
