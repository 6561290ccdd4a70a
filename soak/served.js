import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { eventually } from "./agreement.js";

const MAIN = fileURLToPath(new URL("../apps/cli/dist/main.js", import.meta.url));
const START_MS = 30_000;

/** One life of the real `hvac serve`, on loopback. */
export function serve(dataDir, failures) {
  // The user's own settings must not point it at real devices.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("HVAC_")));
  const child = spawn(process.execPath, [MAIN, "serve", "--host", "127.0.0.1", "--port", "0"], {
    cwd: dataDir,
    env: { ...env, HVAC_DATA_DIR: dataDir },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const killNow = () => child.kill("SIGKILL");
  process.on("exit", killNow);
  let url;
  let lastLine;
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
    async api(method, path, body) {
      const headers = { "content-type": "application/json" };
      const response = await fetch(`${url}/api${path}`, { method, headers, body: JSON.stringify(body) });
      return { ok: response.ok, body: await response.json() };
    },
    /** Empty where the system has no /proc. */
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
