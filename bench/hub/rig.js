// The processes of the hub benchmark: a broker, simulated units and `hvac serve`.
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connectAsync } from "mqtt";

const MAIN = join(import.meta.dirname, "../../apps/cli/dist/main.js");
const UNITS = join(import.meta.dirname, "units.js");
const START_LIMIT_MS = 60_000;
/** The unit of /proc's times, on every Linux. */
const TICK_MS = 10;

/** How long a unit takes over each reply. */
const REPLY_MS = 12;

/** Tries until `attempt` gives something. */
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
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function stop(child) {
  if (child.kill("SIGKILL")) await once(child, "exit");
}

/** What the kernel says of a process, with all its threads. A megabyte is 1,000,000 bytes. */
function usage(pid) {
  const [userTicks, systemTicks] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  const megabytes = (field) => (new RegExp(`${field}:\\s*(\\d+)`).exec(status)[1] * 1024) / 1e6;
  return {
    atMs: performance.now(),
    cpuMs: (Number(userTicks) + Number(systemTicks)) * TICK_MS,
    residentMb: megabytes("VmRSS"),
    peakMb: megabytes("VmHWM"),
  };
}

export class Rig {
  #folder = mkdtempSync(join(tmpdir(), "hvac-bench-"));
  #children = [];
  #hubCount = 0;
  #brokerUrl;
  /** A client of the broker. */
  mqtt;

  /** Mosquitto, with its default settings. */
  async startBroker() {
    const port = await freePort();
    const config = join(this.#folder, "mosquitto.conf");
    writeFileSync(config, `listener ${port} 127.0.0.1\nallow_anonymous true\n`);
    const env = { PATH: `${process.env.PATH}:/usr/sbin` };
    await once(this.#own(spawn("mosquitto", ["-c", config], { env, stdio: "ignore" })), "spawn").catch((cause) => {
      throw new Error("The hub benchmark needs mosquitto. Install it", { cause });
    });
    this.#brokerUrl = `mqtt://127.0.0.1:${port}`;
    this.mqtt = await until("the broker", () => connectAsync(this.#brokerUrl, { reconnectPeriod: 0 }, false));
    this.mqtt.stream.setNoDelay();
  }

  /** Resolves once the hub is on the broker and has read all its units. */
  async startHub(count) {
    const name = `hub${++this.#hubCount}`;
    const dataDir = join(this.#folder, name);
    const units = count > 0 && this.#own(fork(UNITS, [count, REPLY_MS], { execArgv: [] }));
    const [urls] = units ? await once(units, "message", { signal: AbortSignal.timeout(START_LIMIT_MS) }) : [[]];
    const ids = urls.map((_, index) => `unit-${index}`);
    const devices = ids.map((id, index) => `  ${id}:\n    url: ${urls[index]}\n`).join("");
    const config = join(dataDir, "hvac.yaml");
    mkdirSync(dataDir);
    writeFileSync(config, `name: ${name}\nmqtt:\n  url: ${this.#brokerUrl}\ndevices:\n${devices}`);

    const flags = ["--config", config, "--data-dir", dataDir, "--port", "0"];
    const hub = this.#own(spawn(process.execPath, [MAIN, "serve", ...flags], { stdio: ["ignore", "ignore", "pipe"] }));
    let log = "";
    hub.stderr.on("data", (text) => (log += text));
    const get = async (path) => {
      const url = /listening on (http:[^,]+)/.exec(log)?.[1];
      if (!url) throw new Error(`The hub does not listen: ${log.slice(-2000)}`);
      return { url, body: await (await fetch(url + path, { signal: AbortSignal.timeout(10_000) })).json() };
    };
    const { url } = await until(`a hub with ${count} units`, async () => {
      const health = await get("/healthz");
      return health.body.devices.available === count && log.includes("Connected to the MQTT broker") && health;
    });
    return {
      count,
      ids,
      url,
      topic: `hvac/${name}`,
      usage: () => usage(hub.pid),
      /** How long the units themselves took over each command since the last call, in order. */
      async unitTimesMs() {
        units.send("times");
        return (await once(units, "message", { signal: AbortSignal.timeout(10_000) }))[0];
      },
      /** A hub that lost units, the broker or its store did less work than it is credited with. */
      check() {
        const complaint = /.*"level":"(warn|error)".*/.exec(log);
        if (complaint) throw new Error(`The hub with ${count} units complained: ${complaint[0]}`);
      },
      stop: () => Promise.all([stop(hub), units && stop(units)]),
    };
  }

  async close() {
    this.mqtt?.end(true);
    await Promise.all(this.#children.map(stop));
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #own(child) {
    this.#children.push(child);
    return child;
  }
}
