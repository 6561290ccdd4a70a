// The processes of the hub benchmark: a broker, simulated units and `hvac serve`.
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connectAsync } from "mqtt";

/** @import { ChildProcess } from "node:child_process" */
/** @import { AddressInfo, Socket } from "node:net" */
/** @import { MqttClient } from "mqtt" */
/** @typedef {Awaited<ReturnType<Rig["startHub"]>>} RunningHub */

const MAIN = join(import.meta.dirname, "../../apps/cli/dist/main.js");
const UNITS = join(import.meta.dirname, "units.js");
const START_LIMIT_MS = 60_000;
/** The unit of /proc's times, on every Linux. */
const TICK_MS = 10;

/** How long a unit takes over each reply. */
const REPLY_MS = 12;

/**
 * Tries until `attempt` gives something.
 * @template Result
 * @param {string} what
 * @param {() => Promise<Result | false>} attempt
 */
async function until(what, attempt) {
  let cause;
  for (const endMs = performance.now() + START_LIMIT_MS; performance.now() < endMs; await sleep(100)) {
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

/** @param {ChildProcess} child */
async function stop(child) {
  if (child.kill("SIGKILL")) await once(child, "exit");
}

/**
 * What the kernel says of a process, with all its threads. A megabyte is 1,000,000 bytes.
 * @param {ChildProcess} child
 */
function usage({ pid }) {
  const [userTicks, systemTicks] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  /** @param {string} field */
  const megabytes = (field) => (Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) * 1024) / 1e6;
  return {
    atMs: performance.now(),
    cpuMs: (Number(userTicks) + Number(systemTicks)) * TICK_MS,
    residentMb: megabytes("VmRSS"),
    peakMb: megabytes("VmHWM"),
  };
}

export class Rig {
  #folder = mkdtempSync(join(tmpdir(), "hvac-bench-"));
  /** @type {ChildProcess[]} */
  #children = [];
  #hubCount = 0;
  #brokerUrl = "";
  /** @type {MqttClient | undefined} */
  #mqtt;

  /** Starts Mosquitto with its default settings, and gives a client of it. */
  async startBroker() {
    const port = await freePort();
    const config = join(this.#folder, "mosquitto.conf");
    writeFileSync(config, `listener ${port} 127.0.0.1\nallow_anonymous true\n`);
    const env = { PATH: `${process.env.PATH}:/usr/sbin` };
    await once(this.#own(spawn("mosquitto", ["-c", config], { env, stdio: "ignore" })), "spawn").catch((cause) => {
      throw new Error("The hub benchmark needs mosquitto. Install it", { cause });
    });
    this.#brokerUrl = `mqtt://127.0.0.1:${port}`;
    this.#mqtt = await until("the broker", () => connectAsync(this.#brokerUrl, { reconnectPeriod: 0 }, false));
    /** @type {Socket} */ (this.#mqtt.stream).setNoDelay();
    return this.#mqtt;
  }

  /**
   * Resolves once the hub is on the broker and has read all its units.
   * @param {number} count
   */
  async startHub(count) {
    const name = `hub${++this.#hubCount}`;
    const dataDir = join(this.#folder, name);
    const units = count > 0 && this.#own(fork(UNITS, [count, REPLY_MS].map(String), { execArgv: [] }));
    const [urls] = units ? await once(units, "message", { signal: AbortSignal.timeout(START_LIMIT_MS) }) : [[]];
    const ids = Array.from({ length: count }, (_, index) => `unit-${index}`);
    const devices = ids.map((id, index) => `  ${id}:\n    url: ${urls[index]}\n`).join("");
    const config = join(dataDir, "hvac.yaml");
    mkdirSync(dataDir);
    writeFileSync(config, `name: ${name}\nmqtt:\n  url: ${this.#brokerUrl}\ndevices:\n${devices}`);

    const flags = ["--config", config, "--data-dir", dataDir, "--port", "0"];
    const hub = this.#own(spawn(process.execPath, [MAIN, "serve", ...flags], { stdio: ["ignore", "ignore", "pipe"] }));
    let log = "";
    hub.stderr.on("data", (text) => (log += text));
    const getHealth = async () => {
      const url = /listening on (http:[^,]+)/.exec(log)?.[1];
      if (!url) throw new Error(`The hub does not listen: ${log.slice(-2000)}`);
      const response = await fetch(`${url}/healthz`, { signal: AbortSignal.timeout(10_000) });
      return { url, body: /** @type {{ devices: { available: number } }} */ (await response.json()) };
    };
    const { url } = await until(`a hub with ${count} units`, async () => {
      const health = await getHealth();
      return health.body.devices.available === count && log.includes("Connected to the MQTT broker") && health;
    });
    return {
      count,
      ids,
      url,
      topic: `hvac/${name}`,
      usage: () => usage(hub),
      /**
       * How long the units themselves took over each command since the last call, in order.
       * @returns {Promise<number[]>}
       */
      async unitTimesMs() {
        if (!units) return [];
        units.send("times");
        return (await once(units, "message", { signal: AbortSignal.timeout(10_000) }))[0];
      },
      /** Fails if the hub logged a problem. One that lost units, the broker or its store did less work than we measure for. */
      check() {
        const complaint = /.*"level":"(warn|error)".*/.exec(log);
        if (complaint) throw new Error(`The hub with ${count} units complained: ${complaint[0]}`);
      },
      stop: () => Promise.all([stop(hub), units && stop(units)]),
    };
  }

  async close() {
    this.#mqtt?.end(true);
    await Promise.all(this.#children.map(stop));
    rmSync(this.#folder, { recursive: true, force: true });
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
