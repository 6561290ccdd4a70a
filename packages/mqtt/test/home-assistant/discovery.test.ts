import { describe, expect, test } from "vitest";
import { discoveryFilter, discoveryMessage, translateCommand } from "../../src/home-assistant/index.js";
import { mistakesIn } from "./checker.js";
import { DEVICES, simulated } from "./devices.js";
import { shown, unreadable } from "./features.js";

const OPTIONS = {
  hubName: "home",
  deviceTopic: "hvac/home/unit",
  statusTopic: "hvac/home/status",
  prefix: "homeassistant",
  version: "1.0.0",
};
const announce = (snapshot, options) =>
  JSON.parse(JSON.stringify(discoveryMessage(snapshot, { ...OPTIONS, ...options })));
const snapshotOf = async (name) => (await simulated(name)).device.toJSON();
const idsOf = ({ topic, payload }) => [
  topic,
  ...Object.values(payload.components).map((c) => c.platform + c.unique_id),
];
const filled = (state, value) => Object.fromEntries(Object.keys(state).map((name) => [name, value]));
const changed = (snapshot, name, changes) => ({
  ...snapshot,
  properties: snapshot.properties.map((property) => (property.name === name ? { ...property, ...changes } : property)),
});

test.each(Object.keys(DEVICES))("%s: in every mode, valid, readable, and the same entities", async (name) => {
  const { clock, device } = await simulated(name);
  const first = announce(device.toJSON());
  for (const mode of [undefined, ...(device.properties.find(({ role }) => role === "mode")?.options ?? [])]) {
    if (mode) await clock.run(device.set({ mode }));
    const message = announce(device.toJSON());
    expect(mistakesIn(message)).toEqual([]);
    expect(unreadable(message.payload, device.state)).toEqual([]);
    expect(idsOf(message)).toEqual(idsOf(first));
  }
  for (const { name } of device.properties) expect(JSON.stringify(first)).toContain(`get(\\"${name}\\")`);
  for (const state of [{}, filled(device.state, null)]) {
    expect(new Set(Object.values(shown(first.payload, state)))).toEqual(new Set(["None"]));
  }
  for (const raw of [9999, "unheardOf"]) {
    const enums = device.properties.filter(({ type }) => type === "enum").map(({ name }) => [name, raw]);
    expect(unreadable(first.payload, { ...device.state, ...Object.fromEntries(enums) })).toEqual([]);
  }
});

describe("the checks can fail", () => {
  const main = (payload) => payload.components["climate_main-entity"];
  const room = (payload) => payload.components.sensor_currentTemperature;
  test.each([
    ["root: unknown key ~", (payload) => (payload["~"] = "x")],
    ["root: lacks origin", (payload) => delete payload.origin],
    ["device: unknown key via_hub", (payload) => (payload.device.via_hub = "x")],
    ["lacks identifiers", ({ device }) => delete device.identifiers && delete device.connections],
    ["unknown key object_id", (payload) => (room(payload).object_id = "x")],
    ["unknown key power_state_topic", (payload) => (main(payload).power_state_topic = "x")],
    ["modes cannot be fan", (payload) => main(payload).modes.push("fan")],
    ["temperature_unit cannot be °C", (payload) => (main(payload).temperature_unit = "°C")],
    ["come together", (payload) => (main(payload).preset_modes = ["eco"])],
    ["forbidden none", (payload) => (main(payload).preset_modes = ["none"])],
    ["lacks state_topic", (payload) => delete room(payload).state_topic],
    ["wrong unit C", (payload) => (room(payload).unit_of_measurement = "C")],
    ["wrong state class", (payload) => (room(payload).state_class = "total")],
    ["device_class cannot be warmth", (payload) => (room(payload).device_class = "warmth")],
    ["entity_category cannot be config", (payload) => (room(payload).entity_category = "config")],
    ["comes twice", (payload) => (room(payload).unique_id = main(payload).unique_id)],
    ["bad id aa:bb", (_, message) => (message.topic = "homeassistant/device/aa:bb/config")],
  ])("%s", async (mistake, spoil) => {
    const message = announce(await snapshotOf("gree"));
    spoil(message.payload, message);
    expect(mistakesIn(message).join("\n")).toContain(mistake);
  });

  test("a template that prints a boolean or an unlisted mode", async () => {
    const snapshot = await snapshotOf("gree");
    const { payload } = announce(snapshot);
    payload.components.switch_turbo.value_template = "{{ value_json.turbo }}";
    main(payload).mode_state_template = "{{ value_json.mode }}";
    expect(unreadable(payload, { ...snapshot.state, mode: "fan" })).toHaveLength(2);
  });
});

test("ids follow the hardware, and else the hub and the device's id, whatever text those are", async () => {
  const snapshot = await snapshotOf("gree");
  const moved = { ...snapshot, id: "other", name: 'Zoë\'s "{{ room }}"', url: "gree://127.0.0.9" };
  expect(idsOf(announce(moved))).toEqual(idsOf(announce(snapshot)));
  expect(announce(moved).payload.device.name).toBe(moved.name);
  expect(announce(snapshot).topic).toBe(`homeassistant/device/home/${snapshot.info.hardwareId}/config`);
  expect(announce(snapshot).payload.components.switch_turbo.unique_id).toBe(`hvac_${snapshot.info.hardwareId}_turbo`);

  const pairs = [
    ["a", "b_c"],
    ["a_b", "c"],
    ["a b", "c"],
    ["a/b", "c"],
    ["客厅", "+"],
    ["卧室", "#"],
  ];
  const messages = pairs.map(([hubName, id]) => {
    const message = announce({ ...snapshot, id, info: { ...snapshot.info, hardwareId: null } }, { hubName });
    expect(mistakesIn(message)).toEqual([]);
    expect(message.topic.split("/").with(3, "+").join("/")).toBe(discoveryFilter({ ...OPTIONS, hubName }));
    return message;
  });
  expect(new Set(messages.map(({ payload }) => payload.device.identifiers[0])).size).toBe(pairs.length);
  expect(new Set(messages.map(({ topic }) => topic.split("/")[2])).size).toBe(pairs.length);
});

test("a device that has given no reading is not announced", async () => {
  const snapshot = await snapshotOf("gree");
  expect(announce({ ...snapshot, state: filled(snapshot.state, null) })).toBeNull();
  expect(announce({ ...snapshot, properties: [], state: {} })).toBeNull();
});

test("a water heater shows its values, and its counters suit the energy dashboard", async () => {
  const { clock, device, simulator } = await simulated("waterHeater gea3");
  await clock.run(device.set({ mode: "heatPump" }));
  simulator.setErd(0xd016, "00000064");
  simulator.setErd(0xd01c, "00000064");
  await clock.advance(5000);
  const message = announce(device.toJSON());
  expect(mistakesIn(message)).toEqual([]);
  expect(shown(message.payload, device.state)).toMatchObject({
    "water_heater_main-entity mode": "heat_pump",
    "water_heater_main-entity temperature": "120",
    binary_sensor_leak: "OFF",
    sensor_energy: String(device.state.energy),
  });
  const counter = (device_class, unit_of_measurement) => ({
    device_class,
    unit_of_measurement,
    state_class: "total_increasing",
  });
  expect(message.payload.components).toMatchObject({
    "water_heater_main-entity": { name: null, temperature_unit: "F", min_temp: 100, max_temp: 140 },
    sensor_energy: counter("energy", "Wh"),
    sensor_hotWaterUsed: counter("water", "L"),
    sensor_gasUsed: counter("gas", "ft³"),
    sensor_powerDraw: { device_class: "power", state_class: "measurement" },
  });
});

test("settings that a mode makes read-only keep their entities", async () => {
  const snapshot = await snapshotOf("waterHeater gea2");
  const readOnly = { writable: false, min: undefined, max: undefined, step: undefined };
  const message = announce(changed(changed(snapshot, "temperature", readOnly), "modeTimeLeft", readOnly));
  expect(mistakesIn(message)).toEqual([]);
  expect(idsOf(message)).toEqual(idsOf(announce(snapshot)));
});

test("an option named none is not taken for unknown", async () => {
  const { payload } = announce(changed(await snapshotOf("gree"), "air", { options: ["none", "inside"] }));
  expect(payload.components.select_air.options).toEqual(["none_", "inside"]);
  expect(shown(payload, { air: "none" }).select_air).toBe("none_");
});

test("a unit in mode stop is off, and switching it on starts its fan", async () => {
  const unit = changed(await snapshotOf("zoneline gea2"), "mode", { options: ["cool", "heat", "fan", "stop"] });
  const stopped = { ...unit, state: { ...unit.state, power: true, mode: "stop" } };
  const { payload } = announce(stopped);
  expect(payload.components["climate_main-entity"].modes).toEqual(["off", "cool", "heat", "fan_only"]);
  expect(shown(payload, stopped.state)["climate_main-entity mode"]).toBe("off");
  expect(translateCommand(stopped, "hvac_power", "ON")).toEqual({ power: true, mode: "fan" });
});

test("a setpoint from a Home Assistant in the other unit reads back the same", async () => {
  const { clock, device } = await simulated("gree");
  const send = (payload) => clock.run(device.set(translateCommand(device.toJSON(), "temperature", payload)));
  for (let fahrenheit = 61; fahrenheit <= 86; fahrenheit++) {
    await send(String((fahrenheit - 32) / 1.8));
    expect(Math.round(device.state.temperature * 1.8 + 32)).toBe(fahrenheit);
  }
  await send("22.22222222222222");
  expect((await send("22.2")).state).toEqual({ temperature: 22.2 });
  expect((await send("23.2")).state).toEqual({ temperature: 23 });
  await expect(send("31.0")).rejects.toMatchObject({ code: "INVALID_INPUT" });
  expect(translateCommand(await snapshotOf("waterHeater gea3"), "temperature", "120.2")).toEqual({ temperature: 120 });
  expect(translateCommand(await snapshotOf("dehumidifier gea3"), "targetHumidity", "47")).toEqual({
    targetHumidity: 45,
  });
});

test.each([
  ["gree", "hvac_mode", "heat_cool", /Unknown mode "heat_cool"/],
  ["gree", "hvac_power", "", /Unknown power/],
  ["gree", "temperature", "", /takes a number/],
  ["gree", "temperature", "1e999", /takes a number/],
  ["gree", "constructor", "1", /Unknown Home Assistant command/],
  ["urban", "fan_step", "4", /Allowed: 1 to 3/],
  ["urban", "fan_step", "0", /cannot be switched off/],
  ["urban", "fan_power", "OFF", /cannot be switched off/],
])("%s refuses %s %j", async (name, key, payload, message) => {
  const snapshot = await snapshotOf(name);
  expect(() => translateCommand(snapshot, key, payload)).toThrow(
    expect.objectContaining({ code: "INVALID_INPUT", message: expect.stringMatching(message) }),
  );
});
