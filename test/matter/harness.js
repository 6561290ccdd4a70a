// What the scripts in this folder share. They run inside a network namespace: see ../support/lan.ts.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";

const WAIT_MS = 150_000;
const PORT = 8480;

/** Runs `check` until it no longer throws, and gives its result. */
export async function until(check) {
  for (const endMs = performance.now() + WAIT_MS; ; await delay(100)) {
    try {
      return await check();
    } catch (error) {
      if (performance.now() > endMs) throw error;
    }
  }
}

export const becomes = (read, expected) => until(async () => assert.deepEqual(await read(), expected));

export function step(text) {
  console.log(`${(performance.now() / 1000).toFixed(1)} s: ${text}`);
}

/** `hvac serve` with Matter on, strictly validated, and with fetch trapped. `command` is the path of its script. */
export function matterHub(command, dataDir) {
  assert.deepEqual(Object.keys(networkInterfaces()).sort(), ["lan0", "lo"], "Run this only through runOnLan");
  const trapFile = join(dataDir, "trap.jsonl");
  const env = {
    ...process.env,
    HVAC_DATA_DIR: dataDir,
    HVAC_MATTER_STRICT: "1",
    FETCH_TRAP_FILE: trapFile,
    NODE_OPTIONS: `--import=${import.meta.resolve("./fetch-trap.js")}`,
  };
  const trapped = () =>
    readFileSync(trapFile, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  let child, exited;

  const hub = {
    log: "",
    start(devices) {
      const config = { name: "home", log: { level: "debug" }, matter: { enabled: true }, devices };
      writeFileSync(join(dataDir, "hvac.yaml"), JSON.stringify(config));
      child = spawn(process.execPath, [command, "serve", "--port", PORT], { cwd: dataDir, env });
      for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (hub.log += text));
      exited = once(child, "exit");
    },
    /** Gives the exit status. */
    async stop(signal) {
      child.kill(signal);
      return (await exited)[0];
    },
    async api(path, method = "GET", body) {
      const request = body && { headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
      const response = await fetch(`http://127.0.0.1:${PORT}/api/${path}`, { method, ...request });
      const text = await response.text();
      assert.ok(response.ok, `${method} ${path}: ${response.status} ${text}`);
      return text && JSON.parse(text);
    },
    /** Waits until the bridge runs, and gives its status. */
    matter: () =>
      until(async () => {
        const status = await hub.api("matter");
        assert.ok(status.running, `Matter is not running: ${status.problem}`);
        return status;
      }),
    /** Every Matter process that was started with the trap in it, oldest first. */
    children: () => trapped().filter(({ script }) => script?.endsWith("matter/child.js")),
    fetched: () => trapped().flatMap(({ fetched }) => fetched ?? []),
  };
  process.once("exit", (status) => {
    if (status === 0) return;
    const lines = hub.log.split("\n").filter((line) => /matter/i.test(line) || !line.includes('"level":"debug"'));
    console.error(`\nThe end of the hub's log:\n${lines.slice(-30).join("\n")}`);
  });
  return hub;
}

/** Whether a process has ended. One whose parent was killed may stay a zombie, where nothing collects orphans. */
export function hasEnded(pid) {
  try {
    return /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return true;
  }
}
