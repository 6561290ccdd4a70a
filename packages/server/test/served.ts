import { request } from "node:http";
import { HvacError, silentLogger } from "@hvac/core";
import { FakeClock } from "@hvac/core/testing";
import { GeSimulator } from "@hvac/ge-appliance/simulator";
import { GreeSimulator } from "@hvac/gree/simulator";
import { Hub } from "@hvac/hub";
import { ByteStream } from "@hvac/transports";
import { MemoryNetwork, MemoryRadio } from "@hvac/transports/memory";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { expect, onTestFinished, vi } from "vitest";
import { startServer } from "../src/index.js";

export const bearer = (token) => ({ authorization: `Bearer ${token}` });

/** node:http, since fetch sets neither Host nor its own address. Resolves once the headers are in. */
export function open(url, { method = "GET", body, headers, ...options } = {}) {
  const text = typeof body === "object" ? JSON.stringify(body) : body;
  const type = typeof body === "object" && { "content-type": "application/json" };
  return new Promise((resolve, reject) => {
    request(url, { method, headers: { ...type, ...headers }, agent: false, ...options }, resolve)
      .on("error", reject)
      .end(text);
  });
}

export async function send(url, options) {
  const response = await open(url, options);
  const text = (await response.setEncoding("utf8").toArray()).join("");
  const { statusCode: status, headers } = response;
  return { status, headers, text, body: /json/.test(headers["content-type"]) ? JSON.parse(text) : undefined };
}

/** Follows the event stream. */
export async function listen({ server }) {
  const response = await open(`${server.url}/api/events`);
  const events = [];
  let rest = "";
  response.setEncoding("utf8").on("data", (text) => {
    const blocks = (rest + text).split("\n\n");
    rest = blocks.pop();
    for (const block of blocks) {
      const [, name, data] = /^event: (\w+)\ndata: (.*)$/.exec(block);
      events.push([name, JSON.parse(data)]);
    }
  });
  const hears = (name, data) => vi.waitFor(() => expect(events).toContainEqual([name, data]), { timeout: 20_000 });
  return { response, events, hears };
}

/** A real hub behind a real loopback socket. Its devices are simulators in memory, on a fake clock. */
export async function served(options = {}) {
  const clock = new FakeClock();
  const network = new MemoryNetwork();
  const ports = new Map();
  const peripherals = [];
  const logs = [];
  const logger = { ...silentLogger, warn: (line) => logs.push(line), error: (line) => logs.push(line) };
  const transports = { network, bluetooth: new MemoryRadio(peripherals, { clock }), serial: (path) => ports.get(path) };
  const hub = new Hub({ clock, transports });
  onTestFinished(() => hub.close());
  const more = typeof options === "function" ? await options({ hub, clock }) : options;
  const server = await startServer({ hub, clock, logger, port: 0, ...more });
  onTestFinished(() => server.close());

  const call = (method, path, body, rest) => send(server.url + path, { method, body, ...rest });
  const unit = (simulated) => GreeSimulator.start({ clock, network, address: "127.0.0.50", port: 7000, ...simulated });
  const add = async (id, spec) => clock.run((await hub.add(id, spec)).settled());
  return {
    clock,
    hub,
    server,
    logs,
    call,
    unit,
    get: (path, headers) => call("GET", path, undefined, { headers }),
    /** A call that waits for a device, so that time must pass. */
    async timed(...args) {
      const answer = call(...args);
      let settled = false;
      const settle = () => (settled = true);
      answer.then(settle, settle);
      while (!settled) await clock.advance(50);
      return answer;
    },
    async gree(id, simulated, spec) {
      const simulator = await unit(simulated);
      await add(id, { url: simulator.url, ...spec });
      return simulator;
    },
    async ge(id, simulated, spec) {
      const simulator = await GeSimulator.start({ clock, protocol: "gea2", model: "waterHeater", ...simulated });
      ports.set("/dev/simulated", simulator.cable.near);
      await add(id, { url: "gea2:///dev/simulated", ...spec });
      return simulator;
    },
    /** A serial port whose adapter is not there. */
    unplugged(path) {
      const dial = () => Promise.reject(new HvacError("NOT_FOUND", `There is no serial port ${path}.`));
      ports.set(path, new ByteStream({ name: path, latencyMs: 20, clock, dial }));
    },
    async vmi(id) {
      const simulator = new VmiSimulator({ clock, model: "purevent" });
      peripherals.push(simulator);
      await add(id, { url: `vmi://${simulator.address}` });
      return simulator;
    },
  };
}
