import { spawn } from "node:child_process";
import { once } from "node:events";
import { dirname } from "node:path";
import { expect, onTestFinished } from "vitest";
import { LAN_SET_UP } from "./lan-set-up.js";
import { findTool, networkNamespace } from "./tools.js";

const namespace = networkNamespace();

/** For `test.skipIf(!canMakeLan)`. */
export const canMakeLan = namespace !== undefined;

/**
 * Runs a Node script in a network namespace of its own, whose only network is `lan0`, with 192.0.2.1 and fd00::1.
 * Gives its standard output, and fails with all of its output unless it ends with status 0 within `limitMs`.
 * Whatever the script started ends with it. `prefix` is the command that makes the namespace.
 */
export async function runOnLan(
  script: string,
  args: string[],
  { env = process.env, limitMs = 600_000, prefix = namespace } = {},
) {
  const [unshare, ...flags] = prefix;
  const child = spawn(unshare, [...flags, "sh", "-ec", LAN_SET_UP, "sh", process.execPath, script, ...args], {
    env: { ...env, PATH: `${env.PATH}:${dirname(findTool("ip"))}` },
    stdio: ["ignore", "pipe", "pipe"],
    // This makes a process group, which can be ended as one.
    detached: true,
  });
  let [stdout, output] = ["", ""];
  child.stdout.on("data", (text) => (stdout += text));
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));

  let isEnded = false;
  function endGroup() {
    if (isEnded) return;
    isEnded = true;
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  }
  const limit = setTimeout(() => ((output += `\nStill running after ${limitMs} ms`), endGroup()), limitMs);
  child.once("exit", endGroup);
  onTestFinished(endGroup);
  const [status] = await once(child, "close").finally(() => clearTimeout(limit));
  expect(status, output).toBe(0);
  return stdout;
}
