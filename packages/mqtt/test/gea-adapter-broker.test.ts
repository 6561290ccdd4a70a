import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { connectAsync } from "mqtt";
import { describe, expect, onTestFinished, test } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { house, tempFolder } from "../../../test/support/house.js";
import { findTool } from "../../../test/support/tools.js";
import { GeAdapterSimulator } from "@hvac/ge-appliance/simulator";
import { mqttDrivers, SharedBroker } from "../src/drivers/index.js";
import { MqttBridge } from "../src/index.js";

const mosquitto = findTool("mosquitto");
const ROOT = "geappliances/tank/";

async function startMosquitto() {
  // Only its free port and its clients are wanted.
  const broker = await startBroker();
  await broker.stop();
  const config = join(tempFolder(), "mosquitto.conf");
  writeFileSync(config, `listener ${broker.port} 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n`);
  const child = spawn(mosquitto, ["-c", config], { stdio: "ignore" });
  onTestFinished(async () => void (child.kill() && (await once(child, "exit"))));
  await expect.poll(() => broker.client({ filter: "none" }), { interval: 10, timeout: 15_000 }).toBeDefined();
  return broker;
}

/** A hub and a bridge on mosquitto. The clock is fake, and moves only while no message is under way. */
async function rig() {
  const broker = await startMosquitto();
  const home = house();
  const { clock, logger } = home;
  const shared = new SharedBroker({ logger });
  const hub = home.hub({ drivers: mqttDrivers(shared) });
  const watcher = await broker.client();
  const bridge = new MqttBridge({ hub, name: "home", url: broker.url, broker: shared, clock, logger });
  onTestFinished(() => bridge.close());
  const clients = new Set();
  const flushAdapters = () => Promise.all([...clients].map((client) => client.unsubscribeAsync("none")));
  let onEcho;
  shared.subscribe("echo", () => onEcho());
  /** Resolves once the hub has sent all that it had to, and got all that the broker had for it. */
  const flushHub = () =>
    new Promise((resolve) => {
      onEcho = resolve;
      shared.publish("echo", "1");
    });
  async function step(stepMs) {
    await flushHub();
    await flushAdapters();
    await clock.advance(stepMs);
    await flushAdapters();
    await flushHub();
  }
  async function until(isReached, stepMs = 500) {
    for (let steps = 0; steps < 2000 && !isReached(); steps++) await step(stepMs);
    expect(isReached()).toBe(true);
  }
  async function outcome(promise) {
    let ended;
    const note = (value) => (ended = value);
    promise.then(note, note);
    await until(() => ended !== undefined);
    return ended;
  }
  const pass = (durationMs, endMs = clock.nowMs() + durationMs) => until(() => clock.nowMs() >= endMs);

  async function adapter(firmware, protocol, options = {}) {
    const appliance = await home.ge("/dev/unused", { protocol, ...options });
    let client;
    const publish = (topic, payload, flags) => client.publish(topic, payload, flags);
    const simulator = new GeAdapterSimulator({ firmware, id: "tank", appliance, publish, clock });
    onTestFinished(() => simulator.close());
    async function plugIn() {
      const own = (client = await connectAsync(broker.url, { reconnectPeriod: 0, will: simulator.will }));
      onTestFinished(() => own.endAsync(true));
      client.stream.setNoDelay();
      client.on("message", (topic, bytes) => simulator.receive(topic, String(bytes)));
      await client.subscribeAsync(simulator.filter);
      clients.add(client);
      simulator.start();
      await flushAdapters();
    }
    async function unplug() {
      simulator.stop();
      await flushAdapters();
      clients.delete(client);
      client.stream.destroy();
    }
    await plugIn();
    return { appliance, plugIn, unplug, statusTopic: simulator.will?.topic };
  }

  /** What the broker retains under the adapter's id. Mosquitto hands that over before any later message. */
  async function retained() {
    const newcomer = await broker.client({ filter: [`${ROOT}#`, "end"] });
    await newcomer.publish("end", "1");
    await newcomer.sees("end").toBe("1");
    return new Map(newcomer.messages.filter(({ retain }) => retain).map(({ topic, payload }) => [topic, payload]));
  }
  async function collect(items) {
    const all = [];
    for await (const item of items) all.push(item);
    return all;
  }
  const all = (items) => outcome(collect(items));
  async function startBridge() {
    bridge.start();
    await expect.poll(() => bridge.connected, { interval: 5, timeout: 15_000 }).toBe(true);
  }
  return { home, hub, startBridge, watcher, logger, adapter, until, outcome, pass, retained, all };
}

describe.skipIf(!mosquitto)("on mosquitto", () => {
  test.each([
    ["geappliances", "gea3", "not supported"],
    ["paulgoodjohn", "gea2", "not supported"],
    ["joshualongenecker", "gea3", "failure (reason: 1)"],
    ["eddietheengineer", "gea3", '{"error":"not_supported"}'],
    ["eddietheengineer", "gea2", '{"error":"not_supported"}'],
  ])("an adapter with the firmware of %s, on %s", async (firmware, protocol, refusal) => {
    const { hub, startBridge, watcher, adapter, until, outcome, pass, retained, all } = await rig();
    const { appliance, plugIn, unplug, statusTopic } = await adapter(firmware, protocol);
    const writes = [];
    appliance.on("write", ({ erd }) => writes.push(erd));

    // Reading, and Home Assistant's entity.
    const heater = await hub.add("heater", { url: "gea+mqtt://tank", statusTopic });
    await startBridge();
    await until(() => heater.available);
    expect(heater.state.temperature).toBe(120);
    appliance.setErd(0x4024, "04ce");
    await until(() => heater.state.temperature === 123);
    await expect.poll(() => [...watcher.latest.values()].join()).toContain('"platform":"water_heater"');
    expect((await all(hub.diagnose({ url: heater.url, statusTopic }))).map(({ ok }) => ok)).toEqual(
      Array(4).fill(true),
    );

    // Writing. Someone else's write goes to the adapter alone, and is no command to the hub.
    expect(await outcome(heater.set({ temperature: 125 }))).toMatchObject({ state: { temperature: 125 } });
    await watcher.publish(`${ROOT}erd/0x4024/write`, "0514");
    await until(() => heater.state.temperature === 130);
    expect(writes).toEqual([0x4024, 0x4024]);

    // A refusal.
    appliance.quirks.refusesWrites = true;
    expect(await outcome(heater.set({ temperature: 110 }))).toMatchObject({ code: "NOT_SUPPORTED" });
    await watcher.sees(`${ROOT}erd/0x4024/write_result`).toBe(refusal);
    appliance.quirks.refusesWrites = false;

    // A stale result: a new subscription has the broker hand the old refusal over in the middle of a write.
    await watcher.publish(`${ROOT}erd/0x4024/write_result`, refusal, { retain: true });
    await pass(2000);
    const change = heater.set({ temperature: 115 });
    const diagnosis = hub.diagnose({ url: heater.url, statusTopic });
    await diagnosis.next();
    const listening = diagnosis.next();
    expect(await outcome(change)).toMatchObject({ state: { temperature: 115 } });
    await outcome(listening.then(() => diagnosis.return()));

    // The adapter goes away, and nothing waits for its return.
    await unplug();
    await until(() => !heater.available, 5000);
    expect(await outcome(heater.set({ temperature: 135 }))).toMatchObject({ code: "OFFLINE" });
    await plugIn();
    await until(() => heater.available);
    await pass(2000);
    expect([heater.state.temperature, writes.length]).toEqual([115, 4]);

    // Removal, while the adapter is away and so could not repair its topics.
    await unplug();
    const before = await retained();
    expect(before.size).toBeGreaterThan(40);
    await hub.remove("heater");
    await pass(5000);
    expect(await retained()).toEqual(before);
    expect([...before.keys()].filter((topic) => topic.endsWith("/write"))).toEqual([]);
    expect(watcher.latest.has("hvac/home/heater/state")).toBe(false);
  });

  test("a claim from when the appliance was wired does not get the adapter's topics cleared", async () => {
    const { hub, startBridge, watcher, adapter, pass, retained } = await rig();
    await (await adapter("eddietheengineer", "gea3")).unplug();
    for (const id of ["heater", "gone"]) await watcher.publish(`hvac/home/${id}/geId`, "tank", { retain: true });
    const before = await retained();
    await hub.add("heater", { url: "gea+mqtt://tank" });
    await startBridge();
    await pass(8000);
    await hub.remove("heater");
    await pass(5000);
    expect(await retained()).toEqual(before);
    expect([...watcher.latest.keys()].filter((topic) => topic.endsWith("/geId"))).toEqual([]);
  });

  test("a wired appliance stays off an adapter's id, and a search leaves out what the hub publishes", async () => {
    const { home, hub, startBridge, logger, watcher, adapter, until, pass, retained, all } = await rig();
    await (await adapter("eddietheengineer", "gea3", { model: "windowAirConditioner", serial: "AC1" })).unplug();
    const before = await retained();
    for (const deviceId of ["tank", "own"]) {
      await home.ge(`/dev/${deviceId}`, { protocol: "gea3", serial: deviceId });
      await hub.add(deviceId, { url: `gea3:///dev/${deviceId}`, deviceId });
    }
    await hub.add("ac", { url: "gea+mqtt://tank" });
    await startBridge();
    await until(() => hub.devices.every(({ available }) => available));
    await pass(3000);
    await watcher.sees("geappliances/own/erd/0x0008/value").toBe("00");
    expect(await retained()).toEqual(before);
    expect(logger.lines.join()).toMatch(/is left off GE's topics, as .* has the id tank/);
    expect([...watcher.latest.values()].join()).toContain('"platform":"climate"');
    expect(await all(hub.discover({ broker: true }))).toMatchObject([
      { url: "gea+mqtt://tank", kind: "gea+mqtt", info: { model: "AHY08LZW1", serial: "AC1" } },
    ]);
  });
});
