import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, vi } from "vitest";
import { cleanUp } from "../../../test/support/side-by-side.js";

export const ROOT = join(import.meta.dirname, "../../..");

/** The command as tsc builds it, with a file for each module. */
export const UNBUNDLED = join(import.meta.dirname, "../dist/main.js");

/**
 * The command under test. The bundle starts in about half the time, so `npm test` makes it and names it in
 * HVAC_TEST_COMMAND. It is not the default, because a build leaves an older bundle as it was.
 */
export const MAIN = resolve(ROOT, process.env.HVAC_TEST_COMMAND || UNBUNDLED);

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), "hvac-"));
  cleanUp(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Waits until `check` no longer throws. */
export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

export const resultOf = (status, output) => ({
  status,
  ...output,
  get json() {
    return output.stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  },
});

/** Starts the built command, with a data folder of its own unless one is given. */
export function start(args, { dataDir = tempFolder(), input = "", env = {}, main = MAIN } = {}) {
  const child = spawn(process.execPath, [main, ...args], { env: { ...process.env, HVAC_DATA_DIR: dataDir, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
  child.stdin.on("error", () => {}).end(input);
  const ended = once(child, "close").then(([status]) => resultOf(status, output));
  const stop = (signal = "SIGTERM") => (child.kill(signal), ended);
  cleanUp(() => stop("SIGKILL"));
  return {
    pid: child.pid,
    output,
    ended,
    stop,
    /** Waits for `pattern` in either stream, and gives the match. */
    async sees(pattern) {
      await eventually(() => expect(output.stdout + output.stderr).toMatch(pattern));
      return pattern.exec(output.stdout + output.stderr);
    },
  };
}

export const hvac = (args, options) => start(args, options).ended;
