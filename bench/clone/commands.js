// Times what a newcomer types, in a fresh clone of a commit. npm's and pnpm's downloads are cached, and no build is.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { userEnv } from "../../test/support/user-env.js";

const ROOT = join(import.meta.dirname, "../..");

/** @type {(cwd: string, ...args: string[]) => string} */
const git = (cwd, ...args) => execFileSync("git", args, { cwd, stdio: "pipe", encoding: "utf8" }).trim();

/**
 * Runs npm to its end, or until it prints `awaited`.
 * @param {string} cwd
 * @param {string[]} args
 * @param {RegExp} [awaited]
 */
async function npm(cwd, args, awaited) {
  // A process group of its own lets one signal end the demo behind npm and pnpm.
  const child = spawn("npm", args, { cwd, env: userEnv, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const stop = () => child.pid && process.kill(-child.pid, "SIGTERM");
  const interrupt = () => (stop(), process.exit(130));
  process.once("SIGINT", interrupt);
  let output = "";
  /** @type {number | undefined} */
  let seenAtMs;
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      output += text;
      if (seenAtMs !== undefined || !awaited?.test(output)) return;
      seenAtMs = performance.now();
      stop();
    });
  }
  const [status] = await once(child, "close");
  process.off("SIGINT", interrupt);
  if (awaited ? seenAtMs === undefined : status !== 0) {
    throw new Error(`npm ${args.join(" ")} failed:\n${output.slice(-8000)}`);
  }
  return seenAtMs ?? performance.now();
}

/**
 * Seconds from the start of `work`, which gets an empty folder, to the time that it gives.
 * @param {(folder: string) => Promise<number>} work
 */
async function timeS(work) {
  const folder = mkdtempSync(join(tmpdir(), "hvac-clone-"));
  try {
    const startMs = performance.now();
    return ((await work(folder)) - startMs) / 1000;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** @type {(commit: string, args: string[], awaited?: RegExp) => Promise<number>} */
const inCloneS = (commit, args, awaited) =>
  timeS((folder) => {
    git(folder, "clone", "--no-checkout", ROOT, ".");
    git(folder, "checkout", commit);
    return npm(folder, args, awaited);
  });

/** The commits to compare: the last one, and release 0.1.0. Their downloads are in the cache once this returns. */
export async function commits() {
  const [today, released] = [git(ROOT, "rev-parse", "HEAD"), git(ROOT, "rev-parse", "dfcc17d")];
  for (const commit of [today, released]) await inCloneS(commit, ["run", "bootstrap"]);
  return { today, released };
}

/** @param {string} commit */
export const demoS = (commit) => inCloneS(commit, ["start"], /http:\/\/127\.0\.0\.1:\d+/);

/** @param {string} commit */
export const testsS = (commit) => inCloneS(commit, ["test"]);

/** @param {string} commit */
export const installS = (commit) =>
  timeS(async (prefix) => {
    const endMs = await npm(prefix, ["install", "-g", "--prefix", prefix, `git+file://${ROOT}#${commit}`]);
    // npm can report success and leave a dangling link.
    execFileSync(join(prefix, "bin/hvac"), ["--version"], { env: userEnv });
    return endMs;
  });
