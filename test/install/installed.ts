import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { tempFolder } from "../../apps/cli/test/hvac.js";
import { VmiSimulator } from "../../packages/vmi/src/simulator/index.js";
import { startThermostat } from "../../examples/thermostat.js";
import { startBroker } from "../support/broker.js";
import { serveHci } from "../support/hci-controller.js";
import { runOnLan } from "../support/lan.js";
import { ptyPair } from "../support/pty.js";
import { userEnv } from "../support/user-env.js";

const SLOW = { timeout: 60_000, interval: 200 };

/** Starts a program, which is ended with the test. */
export function start(program, args, { cwd = tempFolder(), env } = {}) {
  const child = spawn(program, args, {
    cwd,
    env: { ...userEnv, HVAC_DATA_DIR: cwd, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let [stdout, output] = ["", ""];
  child.stdout.on("data", (text) => (stdout += text));
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const closed = once(child, "close");
  onTestFinished(() => (child.kill(), closed));
  /** Its standard output, once it has ended with status 0. */
  async function succeeds() {
    expect((await closed)[0], output).toBe(0);
    return stdout.trim();
  }
  async function sees(pattern) {
    await expect.poll(() => output, SLOW).toMatch(pattern);
    return pattern.exec(output)[0];
  }
  return { succeeds, sees, stop: () => (child.kill(), succeeds()) };
}

async function startHub(hvac, command, cwd) {
  const hub = start(hvac, [command, "--port", "0"], { cwd });
  const url = await hub.sees(/http:\/\/127\.0\.0\.1:\d+/);
  async function text(path) {
    const response = await fetch(new URL(path, url));
    expect(response.status, path).toBe(200);
    return response.text();
  }
  return { url, stop: hub.stop, text, api: async (path) => JSON.parse(await text(`/api/${path}`)) };
}

/** The demo's house comes online, and its page and metrics are served. */
export async function checkDemo(hvac, version) {
  const { api, text, stop } = await startHub(hvac, "demo");
  expect(await api("hub")).toMatchObject({ version, simulated: true, problem: null });
  await expect
    .poll(async () => (await api("devices")).map(({ available }) => available), SLOW)
    .toEqual(Array(10).fill(true));
  const files = (await text("/")).match(/(?<=")\.\/[^"]+/g);
  expect(files).toContainEqual(expect.stringMatching(/\.js$/));
  for (const file of files) expect(await text(file)).not.toMatch(/^(<!doctype|$)/i);
  expect(await text("/metrics")).toMatch(/^hvac_/m);
  await stop();
}

/** Commands from MQTT reach a device over each of UDP, a serial port and Bluetooth, and the store keeps the result. */
export async function checkHub(hvac) {
  const { near, far } = await ptyPair();
  await start(hvac, ["simulate", "gea3", "--serial", far, "--model", "waterHeater"]).sees(/listening/);
  const gree = await start(hvac, ["simulate", "gree", "--port", "0"]).sees(/gree:\/\/127\.\S+/);
  const vmi = new VmiSimulator({ model: "purevent", faults: { delayMs: 5 } });
  const [{ adapter }, broker, dataDir] = [await serveHci([vmi]), await startBroker(), tempFolder()];
  const devices = { cooling: gree, water: `gea3://${near}`, air: { url: `vmi://${vmi.address}`, adapter } };
  writeFileSync(join(dataDir, "hvac.yaml"), JSON.stringify({ name: "home", mqtt: { url: broker.url }, devices }));

  const [hub, mqtt] = [await startHub(hvac, "serve", dataDir), await broker.client()];
  for (const [id, name, value] of [
    ["cooling", "temperature", 19],
    ["water", "temperature", 130],
    ["air", "fanSpeed", "high"],
  ]) {
    const state = () => mqtt.json(`hvac/home/${id}/state`)?.[name];
    await expect.poll(state, SLOW).toEqual(expect.anything());
    expect(state()).not.toBe(value);
    await mqtt.publish(`hvac/home/${id}/set/${name}`, String(value));
    await expect.poll(() => mqtt.json(`hvac/home/${id}/result`), SLOW).toMatchObject({ ok: true });
    await expect.poll(state, SLOW).toBe(value);
  }
  expect(vmi.state.speed).toBe("high");
  await hub.stop();
  const stoppedMs = Date.now();

  // The store fails softly, so the proof is a past that a new process can only have read from the file.
  expect(readFileSync(join(dataDir, "hvac.db"), "latin1")).toMatch(/^SQLite format 3/);
  const next = await startHub(hvac, "serve", dataDir);
  const { series } = await next.api(`devices/air/history?property=fanSpeed&from=${stoppedMs - 60_000}&to=${stoppedMs}`);
  expect(series.fanSpeed).toContainEqual(expect.any(String));
  expect(await next.api("hub")).toMatchObject({ problem: null });
  await next.stop();
}

/** A lone driver file, with no package installed beside it, loads into the bundle, and its errors keep their codes. */
export async function checkOutsideDriver(hvac) {
  const [thermostat, folder] = [await startThermostat(), tempFolder()];
  onTestFinished(thermostat.close);
  copyFileSync(join(import.meta.dirname, "../../examples/thermostat-driver.js"), join(folder, "driver.mjs"));
  writeFileSync(join(folder, "hvac.yaml"), `drivers: [./driver.mjs]\ndevices:\n  hall: ${thermostat.url}\n`);
  const hub = await startHub(hvac, "serve", folder);
  await expect.poll(async () => (await hub.api("devices/hall")).available, SLOW).toBe(true);
  async function set(changes) {
    const request = { method: "PATCH", headers: { "content-type": "application/json" }, body: JSON.stringify(changes) };
    const response = await fetch(`${hub.url}/api/devices/hall/state`, request);
    return [response.status, (await response.json()).code];
  }
  expect([await set({ temperature: 21 }), thermostat.state.temperature]).toEqual([[200, undefined], 21]);
  thermostat.isLocked = true;
  expect(await set({ temperature: 22 })).toEqual([422, "DEVICE_REFUSED"]);
  await hub.stop();
}

/** A controller pairs with the hub and changes a device. */
export async function checkMatter(hvac) {
  const script = join(import.meta.dirname, "../matter/pairing.js");
  expect(await runOnLan(script, [hvac, tempFolder()], { env: userEnv })).toContain("paired and changed a device");
}

/** How many bytes Matter's process adds to a tarball of the installed package. The hub's own chunks hold none of it. */
export function matterTarballBytes(folder) {
  const chunks = join(folder, "bundle/dist/cli");
  const hasMatter = (name) => readFileSync(join(chunks, name), "utf8").includes("node_modules/@matter/");
  expect(readdirSync(chunks).filter(hasMatter)).toEqual([]);
  const packedBytes = (...flags) => execFileSync("tar", ["-cz", ...flags, "."], { cwd: folder, maxBuffer: 1e9 }).length;
  return packedBytes() - packedBytes("--exclude=./bundle/dist/matter");
}
