// These install the last commit, not the working tree. They need the npm registry, and take minutes.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { tempFolder } from "../../apps/cli/test/hvac.js";
import { canMakeLan } from "../support/lan.js";
import { canMakeMachine, checkGettingStarted } from "../support/machine.js";
import { socat } from "../support/pty.js";
import { canBuildImages } from "./buildah.js";
import { checkAppImage, checkImage } from "./image.js";
import { checkDemo, checkHub, checkMatter, checkOutsideDriver, matterTarballBytes, start } from "./installed.js";

// Unlike the root's or any other package's, so that the command can have it only from the CLI's manifest.
const VERSION = "9.8.7";
let scratch, repository;

const git = (cwd, ...args) => execFileSync("git", args, { cwd, stdio: "pipe" });
const npm = (cwd, ...args) => start("npm", args, { cwd }).succeeds();

beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), "hvac-install-"));
  repository = join(scratch, "repository");
  git(scratch, "clone", join(import.meta.dirname, "../.."), repository);
  const path = join(repository, "apps/cli/package.json");
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, "utf8")), version: VERSION }));
  git(repository, "checkout", "-B", "installed");
  git(repository, "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-am", "Set the version");
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

let packing;

/** The path of the tarball from `npm pack` in a fresh clone, which is gone by then. It is made once for all tests. */
function packed() {
  return (packing ??= (async () => {
    const clone = tempFolder();
    git(clone, "clone", repository, ".");
    const name = (await npm(clone, "pack")).split("\n").at(-1);
    copyFileSync(join(clone, name), join(scratch, name));
    rmSync(clone, { recursive: true });
    return join(scratch, name);
  })());
}

async function check(hvac, folder) {
  expect(await start(hvac, ["--version"]).succeeds()).toBe(VERSION);
  for (const file of ["LICENSE", "deploy/hvac.service", "bundle/hvac.schema.json"])
    expect(existsSync(join(folder, file)), file).toBe(true);
  const licences = readFileSync(join(folder, "bundle/THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const name of ["@matter/main", "fastify", "mqtt", "preact", "uplot"])
    expect(licences).toMatch(new RegExp(`^${name} \\d`, "m"));
  await checkDemo(hvac, VERSION);
  await checkHub(hvac);
  await checkOutsideDriver(hvac);
}

describe.skipIf(!socat)("a working hvac comes from", { timeout: 900_000 }, () => {
  test("npm install -g git+file://...", async () => {
    const prefix = tempFolder();
    await npm(tempFolder(), "install", "-g", "--prefix", prefix, `git+file://${repository}`);
    await check(join(prefix, "bin/hvac"), join(prefix, "lib/node_modules/hvac"));
  });

  test("npm pack in a fresh clone, installed with no registry", async () => {
    const [tarball, prefix] = [await packed(), tempFolder()];
    await npm(tempFolder(), "install", "-g", "--offline", "--cache", tempFolder(), "--prefix", prefix, tarball);
    const folder = join(prefix, "lib/node_modules/hvac");
    expect(readdirSync(join(folder, "bundle/node_modules/libsql/node_modules/@libsql"))).toEqual(
      expect.arrayContaining(["linux-x64-gnu", "linux-arm64-gnu", "linux-arm-gnueabihf"]),
    );
    await check(join(prefix, "bin/hvac"), folder);

    const matterBytes = matterTarballBytes(folder);
    console.log(`Matter adds ${(matterBytes / 1e6).toFixed(2)} MB to the tarball`);
    expect(matterBytes).toBeGreaterThan(100_000);
    expect(matterBytes).toBeLessThanOrEqual(10_000_000);
    if (canMakeLan) await checkMatter(join(prefix, "bin/hvac"));
    if (canMakeMachine) await checkGettingStarted(folder, "bundle/dist/cli/main.js");
  });

  test.skipIf(!canBuildImages)("the Dockerfile", async () => checkImage(await packed()));

  test.skipIf(!canBuildImages)("the Home Assistant app's folder", async () => checkAppImage(await packed(), VERSION));

  test("npm install git+file://...", async () => {
    const project = tempFolder();
    writeFileSync(join(project, "package.json"), "{}");
    await npm(project, "install", `git+file://${repository}`);
    await check(join(project, "node_modules/.bin/hvac"), join(project, "node_modules/hvac"));
  });
});
