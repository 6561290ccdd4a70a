import { expect, test } from "vitest";
import { discoveryMessage } from "../../src/home-assistant/index.js";
import { mqttOptionsSchema } from "../../src/index.js";
import { configs, rig } from "../rig.js";
import { mistakesIn } from "./checker.js";
import { simulated } from "./devices.js";
import { shown } from "./features.js";

const OPTIONS = { hubName: "h", deviceTopic: "hvac/h/unit", statusTopic: "hvac/h/status", prefix: "homeassistant" };
const snapshotOf = async (name) => (await simulated(name)).device.toJSON();

function announce(snapshot, options = {}) {
  const message = JSON.parse(JSON.stringify(discoveryMessage(snapshot, { ...OPTIONS, ...options })));
  expect(mistakesIn(message)).toEqual([]);
  return message.payload;
}

function actionOf(snapshot) {
  const payload = announce(snapshot);
  return (state) => shown(payload, { ...snapshot.state, power: true, ...state })["climate_main-entity action"];
}

test("a GREE unit has an action once it has shown that it measures its compressor", async () => {
  const { add, home, hub } = await rig();
  expect(actionOf(hub.devices[0].toJSON())({})).toBeUndefined();
  await home.gree({ address: "127.0.0.51", mac: "aabbccddee51", columns: { Pow: 1, Mod: 1, CompressorFqy: 40 } });
  const device = await add("measuring", { url: "gree://127.0.0.51" });
  await home.clock.run(device.settled());
  const action = actionOf(device.toJSON());
  const modes = ["cool", "heat", "dry", "fan", "auto"];
  expect(modes.map((mode) => action({ mode }))).toEqual(["cooling", "heating", "drying", "fan", "None"]);
  expect(modes.map((mode) => action({ mode, running: false }))).toEqual(["idle", "idle", "idle", "fan", "idle"]);
  expect([action({ power: false }), action({ running: null })]).toEqual(["off", "None"]);
});

test("a Zoneline says what it does, in auto too", async () => {
  const action = actionOf(await snapshotOf("zoneline gea2"));
  for (const activity of ["idle", "heating", "cooling", "drying", "defrosting"])
    expect(action({ mode: "auto", activity })).toBe(activity);
  const resting = { activity: null, compressor: false, electricHeater: false };
  expect(action({ ...resting, mode: "auto", electricHeater: true })).toBe("heating");
  expect(action({ ...resting, mode: "heat" })).toBe("idle");
});

test("a GE room unit cools in its presets, and is not called idle while it may be heating", async () => {
  const action = actionOf(await snapshotOf("room unit with swing and more modes"));
  expect(action({ mode: "energySaver", compressor: true })).toBe("cooling");
  expect(action({ mode: "cool", compressor: false })).toBe("idle");
  expect(action({ mode: "heat", compressor: false })).toBe("None");
});

test("a leak is moisture, and other faults stay problems", async () => {
  const { components } = announce(await snapshotOf("waterHeater gea3"));
  const ofClass = (name) => Object.keys(components).filter((key) => components[key].device_class === name);
  expect(ofClass("moisture")).toEqual(["binary_sensor_leak"]);
  expect(ofClass("problem")).not.toEqual([]);
});

test("a device gives its network address, if it has one of its own", async () => {
  const [gree, vmi] = [await snapshotOf("gree"), await snapshotOf("urban")];
  const withId = (hardwareId) => announce({ ...gree, info: { ...gree.info, hardwareId } }).device.connections;
  expect([withId("AABBCCDDEE01"), withId("aabbccddee0102")]).toEqual([[["mac", "aa:bb:cc:dd:ee:01"]], undefined]);
  expect(announce(vmi).device.connections).toEqual([["bluetooth", vmi.url.slice(6).toUpperCase()]]);
  expect(announce(await snapshotOf("waterHeater gea3")).device.connections).toBeUndefined();
});

test("the link leads to the device's page", async () => {
  const snapshot = { ...(await snapshotOf("gree")), id: "a&b c" };
  const link = (configurationUrl) => announce(snapshot, { configurationUrl }).device.configuration_url;
  expect(link("https://hub.example/hvac/")).toBe("https://hub.example/hvac/#/device?id=a%26b+c");
  expect(link("homeassistant://hassio/ingress/local_hvac")).toBe("homeassistant://hassio/ingress/local_hvac");
  expect(link(undefined)).toBeUndefined();
});

test.each(["", "hub:8370", "ftp://hub", "http:hub", "http://me:secret@hub"])("%j is no link", (configurationUrl) => {
  const { error } = mqttOptionsSchema.safeParse({ url: "mqtt://127.0.0.1", configurationUrl });
  expect(error.message).toContain("must start with http://");
});

test("the limits follow a setpoint that lies outside them, and come back", async () => {
  const { broker, bridge, home, add, until, hub } = await rig();
  await hub.remove("ac");
  const simulator = await home.ge("/dev/a", { protocol: "gea3" });
  await add("heater", { url: "gea3:///dev/a" });
  const watcher = await broker.client();
  bridge();
  await watcher.sees("hvac/home/status").toBe("online");
  const limits = () => {
    const { min_temp, max_temp } = watcher.json(configs(watcher.latest)[0]).components["water_heater_main-entity"];
    return [min_temp, max_temp];
  };
  simulator.setErd(0x4024, "05dc");
  await until(limits, 500).toEqual([100, 150]);
  simulator.setErd(0x4024, "04b0");
  await until(limits, 500).toEqual([100, 140]);
});

test("a setpoint with no limits is not left outside those that Home Assistant assumes", async () => {
  const { clock, device } = await simulated("waterHeater gea3");
  await clock.run(device.set({ mode: "vacation" }));
  const heater = device.toJSON();
  const properties = heater.properties.map((one) => ({ ...one, ...(one.role === "setpoint" && { min: undefined }) }));
  const { components } = announce({ ...heater, properties, state: { ...heater.state, temperature: 50 } });
  expect(components["water_heater_main-entity"].min_temp).toBe(50);
});

test("a humidity above 100 % is unknown", async () => {
  const payload = announce(await snapshotOf("dehumidifier gea3"));
  const humidity = (value) => shown(payload, { humidity: value })["humidifier_main-entity current_humidity"];
  expect([humidity(100), humidity(255)]).toEqual(["100", "None"]);
});
