import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";

export const MAIN = join(import.meta.dirname, "../dist/main.js");

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), "hvac-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts the built command, with a data folder of its own unless one is given. */
export function start(args, { dataDir = tempFolder(), input = "", env = {} } = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], { env: { ...process.env, HVAC_DATA_DIR: dataDir, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
  child.stdin.on("error", () => {}).end(input);
  const ended = once(child, "close").then(([status]) => ({
    status,
    ...output,
    get json() {
      return output.stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
    },
  }));
  const stop = (signal = "SIGTERM") => (child.kill(signal), ended);
  onTestFinished(() => stop("SIGKILL"));
  return {
    pid: child.pid,
    output,
    ended,
    stop,
    /** Waits for `pattern` in either stream, and gives the match. */
    async sees(pattern) {
      await expect.poll(() => output.stdout + output.stderr, { timeout: 30_000 }).toMatch(pattern);
      return pattern.exec(output.stdout + output.stderr);
    },
  };
}

export const hvac = (args, options) => start(args, options).ended;
