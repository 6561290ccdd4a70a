// These install the last commit, not the working tree. They need the npm registry, and take minutes.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { tempFolder } from "../../apps/cli/test/hvac.js";
import { socat } from "../support/pty.js";
import { checkDemo, checkHub, checkOutsideDriver, start } from "./installed.js";

// Unlike the root's or any other package's, so that the command can have it only from the CLI's manifest.
const VERSION = "9.8.7";
let scratch, repository;

const git = (cwd, ...args) => execFileSync("git", args, { cwd, stdio: "pipe" });
// The first install builds everything; the others take the compiler's output from its cache.
const npm = (cwd, ...args) => start("npm", args, { cwd, env: { TURBO_CACHE_DIR: join(scratch, "cache") } }).succeeds();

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

async function check(hvac, folder) {
  expect(await start(hvac, ["--version"]).succeeds()).toBe(VERSION);
  for (const file of ["LICENSE", "deploy/hvac.service", "bundle/hvac.schema.json"])
    expect(existsSync(join(folder, file)), file).toBe(true);
  const licences = readFileSync(join(folder, "bundle/THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const name of ["fastify", "mqtt", "preact", "uplot"]) expect(licences).toMatch(new RegExp(`^${name} \\d`, "m"));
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
    const [clone, prefix] = [tempFolder(), tempFolder()];
    git(clone, "clone", repository, ".");
    const tarball = (await npm(clone, "pack")).split("\n").at(-1);
    await npm(
      tempFolder(),
      "install",
      "-g",
      "--offline",
      "--cache",
      tempFolder(),
      "--prefix",
      prefix,
      join(clone, tarball),
    );
    rmSync(clone, { recursive: true });
    const folder = join(prefix, "lib/node_modules/hvac");
    expect(readdirSync(join(folder, "bundle/node_modules/libsql/node_modules/@libsql"))).toEqual(
      expect.arrayContaining(["linux-x64-gnu", "linux-arm64-gnu", "linux-arm-gnueabihf"]),
    );
    await check(join(prefix, "bin/hvac"), folder);
  });

  test("npm install git+file://...", async () => {
    const project = tempFolder();
    writeFileSync(join(project, "package.json"), "{}");
    await npm(project, "install", `git+file://${repository}`);
    await check(join(project, "node_modules/.bin/hvac"), join(project, "node_modules/hvac"));
  });
});
