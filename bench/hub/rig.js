// The processes of the hub's benchmarks: a broker, simulated devices and the installed `hvac serve`.
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connectAsync } from "mqtt";
import { MAIN } from "../installed.js";
import { TIME_ZONE } from "./times.js";
import { usage } from "./usage.js";

/** @import { ChildProcess } from "node:child_process" */
/** @import { AddressInfo, Socket } from "node:net" */
/** @import { MqttClient } from "mqtt" */
/** @typedef {Awaited<ReturnType<Rig["startHub"]>>} RunningHub */
/** @typedef {Awaited<ReturnType<Rig["startUnits"]>>} Units */
/** @typedef {{ devices: Record<string, unknown>, [section: string]: unknown }} Config */

const LIMIT_MS = 90_000;

/** How long a unit takes over each reply. */
const REPLY_MS = 12;

/**
 * Tries until `attempt` gives something.
 * @template Result
 * @param {string} what
 * @param {() => Promise<Result | false>} attempt
 */
export async function until(what, attempt, pauseMs = 100) {
  let cause;
  for (const endMs = performance.now() + LIMIT_MS; performance.now() < endMs; await sleep(pauseMs)) {
    const result = await attempt().catch((error) => void (cause = error));
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${what}`, { cause });
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}

/**
 * @param {ChildProcess} child
 * @param {NodeJS.Signals} signal
 */
async function stop(child, signal = "SIGKILL") {
  if (child.kill(signal)) await once(child, "exit");
}

/** @param {ChildProcess} child */
const nextMessage = async (child) => (await once(child, "message", { signal: AbortSignal.timeout(LIMIT_MS) }))[0];

/**
 * Each entry of each section goes on a line of its own, as JSON.
 * @param {Config} config
 */
function toYaml(config) {
  /** @param {unknown} section */
  const lines = (section) =>
    section instanceof Object
      ? Object.entries(section).map(([key, value]) => `\n  ${key}: ${JSON.stringify(value)}`)
      : [` ${section}`];
  return Object.entries(config)
    .map(([name, section]) => `${name}:${lines(section).join("")}\n`)
    .join("");
}

export class Rig {
  folder = mkdtempSync(join(tmpdir(), "hvac-bench-"));
  /** @type {ChildProcess[]} */
  #children = [];
  #hubCount = 0;
  #brokerUrl = "";
  /** @type {MqttClient | undefined} */
  #mqtt;

  /** Starts Mosquitto with its default settings, and gives a client of it. */
  async startBroker() {
    const port = await freePort();
    const config = join(this.folder, "mosquitto.conf");
    // Without `user`, it would try to leave root, which it cannot in a user namespace.
    writeFileSync(config, `listener ${port} 127.0.0.1\nallow_anonymous true\nuser root\n`);
    await this.startTool("mosquitto", ["-c", config]);
    this.#brokerUrl = `mqtt://127.0.0.1:${port}`;
    this.#mqtt = await until("the broker", () => connectAsync(this.#brokerUrl, { reconnectPeriod: 0 }, false));
    /** @type {Socket} */ (this.#mqtt.stream).setNoDelay();
    return this.#mqtt;
  }

  /**
   * @param {string} name
   * @param {string[]} args
   */
  async startTool(name, args) {
    const env = { PATH: `${process.env.PATH}:/usr/sbin` };
    await once(this.#own(spawn(name, args, { env, stdio: "ignore" })), "spawn").catch((cause) => {
      throw new Error(`This benchmark needs ${name}. Install it`, { cause });
    });
  }

  /**
   * Starts a script that simulates devices, and waits for their URLs. It answers each message with one.
   * @param {URL} script
   * @param {string[]} args
   */
  async startSimulators(script, args) {
    const child = this.#own(fork(script, args, { execArgv: [] }));
    /** @type {string[]} */
    const urls = await nextMessage(child);
    /** @param {object} question */
    const ask = (question) => (child.send(question), nextMessage(child));
    return { urls, ask, stop: () => stop(child) };
  }

  /**
   * Starts GREE units. See units.js for what they can be asked.
   * @param {number} count
   */
  async startUnits(count) {
    const units = await this.startSimulators(new URL("units.js", import.meta.url), [count, REPLY_MS].map(String));
    return { ...units, ids: units.urls.map((_, index) => `unit-${index}`) };
  }

  /**
   * Resolves once the hub is on the broker and all its devices are online.
   * @param {Config} config
   */
  async startHub(config, machineZone = TIME_ZONE) {
    const name = `hub${++this.#hubCount}`;
    const count = Object.keys(config.devices).length;
    const dataDir = join(this.folder, name);
    const path = join(dataDir, "hvac.yaml");
    mkdirSync(dataDir);
    writeFileSync(path, toYaml({ name, mqtt: { url: this.#brokerUrl }, ...config }));

    const args = [MAIN, "serve", "--config", path, "--data-dir", dataDir, "--port", "0"];
    // The environment is all but empty, as a service's is. NODE_EXTRA_CA_CERTS, for one, would add megabytes.
    const env = { TZ: machineZone };
    const hub = this.#own(spawn(process.execPath, args, { env, stdio: ["ignore", "ignore", "pipe"] }));
    const pid = Number(hub.pid);
    let log = "";
    hub.stderr.on("data", (text) => (log += text));
    const url = await until(`a hub with ${count} devices`, async () => {
      const url = /listening on (http:[^,]+)/.exec(log)?.[1];
      if (!url) throw new Error(`The hub does not listen: ${log.slice(-2000)}`);
      const response = await fetch(`${url}/healthz`, { signal: AbortSignal.timeout(10_000) });
      const { devices } = /** @type {{ devices: { available: number } }} */ (await response.json());
      if (devices.available < count) throw new Error(`Only ${devices.available} are online: ${log.slice(-2000)}`);
      return log.includes("Connected to the MQTT broker") && url;
    });
    return {
      pid,
      url,
      topic: `hvac/${name}`,
      usage: () => usage(pid),
      /** @param {string} text */
      hasLogged: (text) => log.includes(text),
      /** Fails if the hub logged a problem. One that lost units, the broker or its store did less work than we measure for. */
      check() {
        const complaint = /.*"level":"(warn|error)".*/.exec(log);
        if (complaint) throw new Error(`The hub with ${count} devices complained: ${complaint[0]}`);
      },
      stop: () => stop(hub),
    };
  }

  async close() {
    this.#mqtt?.end(true);
    // A hub goes first and in good order, so that none of its own children still writes to the folder.
    for (const child of this.#children.toReversed()) await stop(child, "SIGTERM");
    rmSync(this.folder, { recursive: true, force: true });
  }

  /**
   * @template {ChildProcess} Child
   * @param {Child} child
   */
  #own(child) {
    this.#children.push(child);
    return child;
  }
}
