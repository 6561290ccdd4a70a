import { toHex } from "@hvac/core";
import { connectAsync } from "mqtt";
import { expect, onTestFinished, test, vi } from "vitest";
import { startBroker } from "../../../../test/support/broker.js";
import { MqttBridge } from "../../src/index.js";
import { mistakesIn } from "./checker.js";
import { DEVICES, simulated } from "./devices.js";
import { featuresOf, render, unreadable } from "./features.js";

const DEVICE_TOPIC = "hvac/home/unit";

/** A client that knows a simulated device only by what the bridge publishes. */
async function homeAssistantWith(name) {
  const { clock, hub, device, simulator } = await simulated(name);
  const { url } = await startBroker();
  const client = await connectAsync(url);
  client.stream.setNoDelay(true);
  const bridge = new MqttBridge({ hub, name: "home", url, geTopics: false });
  onTestFinished(() => Promise.all([bridge.close(), client.endAsync(true)]));
  const latest = new Map();
  let discovery, features;
  client.on("message", (topic, bytes) => {
    latest.set(topic, String(bytes));
    if (!topic.endsWith("/config")) return;
    discovery = { topic, payload: JSON.parse(bytes) };
    features = featuresOf(discovery.payload);
  });
  await client.subscribeAsync(["homeassistant/#", "hvac/#"]);
  bridge.start();
  await vi.waitFor(
    () => expect(discovery?.payload.availability.map(({ topic }) => latest.get(topic))).toEqual(["online", "online"]),
    { timeout: 10_000, interval: 5 },
  );
  const feature = (id) => features.find((found) => found.id === id);
  return {
    device,
    simulator,
    feature,
    controls: () => features.filter(({ commandTopic }) => commandTopic),
    mistakes: () => [
      ...mistakesIn(discovery),
      ...unreadable(discovery.payload, JSON.parse(latest.get(`${DEVICE_TOPIC}/state`))),
    ],
    shows: (id) => render(feature(id).template, JSON.parse(latest.get(feature(id).stateTopic))),
    async send(id, payload) {
      latest.delete(`${DEVICE_TOPIC}/result`);
      client.publish(feature(id).commandTopic, payload);
      while (!latest.has(`${DEVICE_TOPIC}/result`)) await clock.advance(20);
      // A broker keeps order within a topic only.
      while (latest.get(`${DEVICE_TOPIC}/state`) !== JSON.stringify(device.state)) await clock.advance(0);
      return JSON.parse(latest.get(`${DEVICE_TOPIC}/result`));
    },
  };
}

/** What the simulator itself holds. */
const innards = ({ erds, columns, state }) =>
  JSON.stringify(erds ? [...erds.values()].map((data) => toHex(data)) : (columns ?? state));

/** Sends everything that one control can send. The entity must then show it, and the simulator have changed. */
async function exercise(ha, id) {
  const { entity, feature, payloads, isNumber, template } = ha.feature(id);
  // The present value goes last, so that sending it is a change too, and the next control starts as this one did.
  const present = template && ha.shows(id);
  for (const payload of payloads.toSorted((a, b) => Number(a === present) - Number(b === present))) {
    if (entity.platform === "fan" && payload === "OFF") continue;
    const shows = () => ha.shows(template ? id : id.replace(/power$/, "mode"));
    const before = { shown: shows(), innards: innards(ha.simulator) };
    const what = `${id} <- ${payload}`;
    const result = await ha.send(id, payload);
    expect(result.ok, `${what}: ${result.message}`).toBe(true);
    // An Urban takes any number of days, and reports only whether it is on holiday.
    const expected = ha.device.info.model === "Urban" && payload === "255.0" ? "1" : payload;
    if (feature === "power") expect(shows() === "off", what).toBe(payload === "OFF");
    else expect(shows(), what).toBe(isNumber ? String(Number(expected)) : expected.replace(/^none$/, "None"));
    if (shows() !== before.shown) expect(innards(ha.simulator), what).not.toBe(before.innards);
  }
}

test.each(Object.keys(DEVICES))("%s takes every command of every entity", async (name) => {
  const ha = await homeAssistantWith(name);
  const mode = ha.controls().find(({ feature }) => feature === "mode");
  const untried = new Set(ha.controls().map(({ id }) => id));
  expect(untried.size).toBeGreaterThan(3);
  for (const payload of mode?.payloads.filter((payload) => payload !== "off") ?? [undefined]) {
    for (const { id, feature } of ha.controls()) {
      // Limits and speeds follow the mode, so those are tried in each.
      if (!untried.has(id) && feature !== "temperature" && feature !== "fan_mode") continue;
      if (mode && ha.shows(mode.id) !== payload) expect(await ha.send(mode.id, payload)).toMatchObject({ ok: true });
      const { name } = /\/(?<name>\w+)$/.exec(ha.feature(id).commandTopic).groups;
      const property = ha.device.properties.find((property) => property.name === name);
      if (property?.blockedInModes?.includes(ha.device.state.mode)) continue;
      await exercise(ha, id);
      untried.delete(id);
    }
    expect(ha.mistakes()).toEqual([]);
  }
  expect([...untried]).toEqual([]);
});

test("choosing a mode switches a unit on, and off keeps its mode", async () => {
  const ha = await homeAssistantWith("gree");
  expect(ha.shows("climate_main-entity mode")).toBe("off");
  await ha.send("climate_main-entity mode", "heat");
  await ha.send("climate_main-entity temperature", "21.0");
  expect(ha.simulator.columns).toMatchObject({ Pow: 1, Mod: 4, SetTem: 21 });
  await ha.send("climate_main-entity mode", "off");
  expect(ha.simulator.columns).toMatchObject({ Pow: 0, Mod: 4 });
});

test("a water heater's limits follow it on vacation", async () => {
  const ha = await homeAssistantWith("waterHeater gea2");
  await ha.send("water_heater_main-entity mode", "vacation");
  expect(ha.feature("water_heater_main-entity temperature").entity).toMatchObject({ min_temp: 50, max_temp: 60 });
  await ha.send("water_heater_main-entity temperature", "55.4");
  expect([0x4024, 0x4025].map((erd) => toHex(ha.simulator.erds.get(erd)))).toEqual(["04b0", "0226"]);
});

test("a further mode is a preset on top of cooling", async () => {
  const ha = await homeAssistantWith("room unit with swing and more modes");
  await ha.send("climate_main-entity preset_mode", "energy saver");
  expect(ha.device.state.mode).toBe("energySaver");
  expect(ha.shows("climate_main-entity mode")).toBe("cool");
});

test.each(["purevent", "urban"])("%s refuses off, and goes on showing that it runs", async (name) => {
  const ha = await homeAssistantWith(name);
  const refusal = { ok: false, code: "INVALID_INPUT", message: expect.stringContaining("cannot be switched off") };
  expect(await ha.send("fan_main-entity", "OFF")).toEqual(refusal);
  expect(await ha.send("fan_main-entity percentage", "0")).toEqual(refusal);
  expect(await ha.send("fan_main-entity", "ON")).toMatchObject({ ok: true });
  expect([ha.shows("fan_main-entity"), ha.shows("fan_main-entity percentage")]).toEqual(["ON", "2"]);
  expect(ha.simulator.state.speed).toBe("medium");
});
