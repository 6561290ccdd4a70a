import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { eventually } from "./agreement.js";

/** @import { DeviceSnapshot, State } from "../packages/hub/dist/index.js" */
/** @import { Failures } from "./failure.js" */
/** @typedef {ReturnType<typeof serve>} Served */

const MAIN = fileURLToPath(new URL("../apps/cli/dist/main.js", import.meta.url));
const START_MS = 30_000;

/**
 * Starts the real `hvac serve`, on loopback.
 * @param {string} dataDir
 * @param {Failures} failures
 */
export function serve(dataDir, failures) {
  // The user's own settings must not point it at real devices.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("HVAC_")));
  const child = spawn(process.execPath, [...process.execArgv, MAIN, "serve", "--host", "127.0.0.1", "--port", "0"], {
    cwd: dataDir,
    env: { ...env, HVAC_DATA_DIR: dataDir },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const killNow = () => child.kill("SIGKILL");
  process.on("exit", killNow);
  /** @type {string | undefined} */
  let url;
  let lastLine = "";
  createInterface(child.stderr).on("line", (line) => {
    lastLine = line;
    url ??= /listening on (http:[\d./:]+\d)/.exec(line)?.[1];
    if (line.includes('"level":"error"')) failures.add("log", line);
  });
  const ended = once(child, "close").then(([status]) => {
    process.off("exit", killNow);
    if (!child.killed) failures.add("start", `the hub ended by itself with status ${status}: ${lastLine}`);
  });

  return {
    listening: () =>
      eventually("start", START_MS, () => {
        failures.throwIfAny();
        return url ? [] : ["the hub is not listening"];
      }),
    async devices() {
      return /** @type {DeviceSnapshot[]} */ (await (await fetch(`${url}/api/devices`)).json());
    },
    /**
     * Sends a command. Resolves with "done", or the error's code.
     * @param {string} id
     * @param {State} changes
     */
    async set(id, changes) {
      const request = {
        method: "PATCH",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(changes),
      };
      const response = await fetch(`${url}/api/devices/${id}/state`, request);
      const { code } = /** @type {{ code: string }} */ (await response.json());
      return response.ok ? "done" : code;
    },
    /**
     * Empty where the system has no /proc.
     * @returns {Record<string, number>}
     */
    sample() {
      const folder = `/proc/${child.pid}/fd`;
      return existsSync(folder) ? { handles: readdirSync(folder).length } : {};
    },
    freeze: () => child.kill("SIGSTOP"),
    thaw: () => child.kill("SIGCONT"),
    kill() {
      killNow();
      return ended;
    },
  };
}
