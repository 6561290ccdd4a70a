import { toHex } from "@hvac/core";
import { expect, test } from "vitest";
import { render } from "./home-assistant/features.js";
import { AC, configs, payloads, rig } from "./rig.js";

const FAILURE = `${AC}/lastFailure`;
const UNIT = "hvac/home/unit";

async function online(prepare = undefined) {
  const r = await rig();
  const simulator = await prepare?.(r);
  const watcher = await r.broker.client();
  const running = r.bridge();
  await watcher.sees("hvac/home/status").toBe("online");
  const results = (device = AC) => payloads(watcher, `${device}/result`).map((text) => JSON.parse(text));
  const wire = [];
  r.unit.on("command", ({ values }) => wire.push(values));
  /** Publishes messages back to back, as Home Assistant does a scene's, with the clock standing still. */
  async function scene(messages, device = AC) {
    for (const [leaf, payload] of messages) await watcher.publish(`${device}/${leaf}`, payload);
    // The bridge answers this one at once, so it has then read those before it.
    const answered = results("hvac/home/nobody").length;
    await watcher.publish("hvac/home/nobody/set", "{}");
    await expect.poll(() => results("hvac/home/nobody").length, { interval: 2 }).toBe(answered + 1);
  }
  const answered = (count, device = AC) => r.until(() => results(device).length, 250).toBe(count);
  return { ...r, simulator, watcher, running, results, wire, scene, answered };
}

const withGe = (model, erds) => async (r) => {
  const simulator = await r.home.ge("/dev/ttyA", { protocol: "gea3", model, erds });
  const device = await r.add("unit", { url: "gea3:///dev/ttyA" });
  await r.clock.run(device.extensions.erds.discovered());
  return simulator;
};

async function withVmi({ home, add }) {
  const simulator = home.vmi();
  await add("unit", { url: `vmi://${simulator.address}` });
  return simulator;
}

const climateScene = (mode, temperature, fanSpeed) => [
  ["ha/hvac_mode", mode],
  ["ha/temperature", temperature],
  ["set/fanSpeed", fanSpeed],
  ["set/swingVertical", "default"],
  ["set/swingHorizontal", "default"],
];

test("modes a second apart that end in off leave the unit off", async () => {
  const { scene, clock, answered, unit, results, logger } = await online();
  for (const mode of ["cool", "dry", "fan_only", "heat", "off"]) {
    await scene([["ha/hvac_mode", mode]]);
    await clock.advance(1000);
  }
  expect(unit.columns.Pow).toBe(0);
  await answered(5);
  await clock.advance(60_000);
  expect(unit.columns.Pow).toBe(0);
  expect(results().filter(({ ok, code }) => !ok && code !== "SUPERSEDED")).toEqual([]);
  expect(logger.lines.join()).not.toContain("failed");
});

test("two scenes and then off leave the unit off", async () => {
  const { scene, clock, answered, unit } = await online();
  for (const messages of [climateScene("cool", "22", "low"), climateScene("heat", "25", "high")]) {
    await scene(messages);
    await clock.advance(1000);
  }
  await scene([["ha/hvac_mode", "off"]]);
  await clock.advance(500);
  expect(unit.columns.Pow).toBe(0);
  await answered(11);
  await clock.advance(60_000);
  expect(unit.columns.Pow).toBe(0);
});

test("a scene is one command on the wire, and a bad message in it fails alone", async () => {
  const { scene, answered, wire, results } = await online();
  await scene([...climateScene("heat", "25", "high"), ["set/lights", "purple"]]);
  await answered(6);
  expect(wire).toEqual([expect.objectContaining({ Pow: 1, Mod: 4, SetTem: 25, WdSpd: 5 })]);
  expect(results().filter(({ ok }) => ok)).toHaveLength(5);
});

test.each([
  ["turbo", "Tur", "before"],
  ["turbo", "Tur", "after"],
  ["quiet", "Quiet", "before"],
  ["quiet", "Quiet", "after"],
])("a scene ends with %s (%s) on if it comes %s the fan speed", async (name, column, order) => {
  const { scene, answered, unit } = await online();
  const messages = [
    [`set/${name}`, "ON"],
    ["set/fanSpeed", "medium"],
  ];
  await scene([["ha/hvac_mode", "cool"], ...(order === "before" ? messages : messages.toReversed())]);
  await answered(3);
  expect(unit.columns[column]).toBeGreaterThan(0);
});

test("a scene's preset none keeps the mode that came just before it", async () => {
  const { scene, answered, hub, results } = await online(withGe("windowAirConditioner"));
  const messages = [
    ["ha/hvac_mode", "fan_only"],
    ["ha/preset_mode", "none"],
  ];
  await scene(messages, UNIT);
  await answered(2, UNIT);
  expect([hub.get("unit").state.mode, ...results(UNIT).map(({ ok }) => ok)]).toEqual(["fan", true, true]);
});

test.each([
  ["preset none", withGe("windowAirConditioner"), { mode: "fan" }, ["ha/preset_mode", "none"]],
  ["fan ON", withVmi, { fanSpeed: "high" }, ["ha/fan_power", "ON"]],
])("%s does not undo a command from another outlet that is on its way", async (_, prepare, changes, message) => {
  const { scene, answered, hub, results } = await online(prepare);
  const device = hub.get("unit");
  expect(device.state).not.toMatchObject(changes);
  const other = device.set(changes, { origin: "http" });
  await scene([message], UNIT);
  expect(device.state).not.toMatchObject(changes);
  await answered(1, UNIT);
  await other;
  expect([device.state, results(UNIT)]).toMatchObject([changes, [{ ok: true }]]);
});

test("switching a fan on keeps the speed that came just before it", async () => {
  const { scene, answered, simulator } = await online(withVmi);
  const messages = [
    ["ha/fan_step", "3"],
    ["ha/fan_power", "ON"],
  ];
  await scene(messages, UNIT);
  await answered(2, UNIT);
  expect(simulator.state.speed).toBe("high");
});

test.each([
  ["waterHeater", "ha/operation_mode", "vacation", "ha/temperature", "55", { 0x4024: "04b0", 0x4025: "0226" }],
  ["waterHeater", "ha/operation_mode", "electric", "ha/modeTimeLeft", "48", { 0x4028: "0030" }],
  ["zoneline", "ha/hvac_mode", "heat", "ha/temperature", "75", { 0x7706: "02ee", 0x7709: "02d0" }],
  ["zoneline", "ha/hvac_mode", "heat", "set/fanSpeed", "high", { 0x7718: "01", 0x771e: "00" }],
])("%s: after %s %s, %s %s is meant for the new mode", async (model, modeLeaf, mode, leaf, value, erds) => {
  const { scene, answered, simulator, results } = await online(withGe(model));
  const messages = [
    [modeLeaf, mode],
    [leaf, value],
  ];
  await scene(messages, UNIT);
  await answered(2, UNIT);
  expect(results(UNIT).filter(({ ok }) => !ok)).toEqual([]);
  for (const [erd, hex] of Object.entries(erds)) expect(toHex(simulator.erds.get(Number(erd)))).toBe(hex);
});

test("commands and raw writes have the origin mqtt", async () => {
  const { hub, watcher, command } = await online(withGe("waterHeater"));
  const reports = [];
  hub.on("command", (_, { origin, raw }) => reports.push([origin, raw]));
  await command(watcher, `${AC}/set`, { power: true });
  const write = `geappliances/${watcher.latest.get(`${UNIT}/geId`)}/erd/0x4024/write`;
  await command(watcher, write, "04e2", `${UNIT}/result`);
  expect(reports).toEqual([
    ["mqtt", null],
    ["mqtt", "ERD 0x4024"],
  ]);
});

test("a failure lists what was applied", async () => {
  const { watcher, command, simulator } = await online(withGe("zoneline"));
  simulator.on("write", ({ erd }) => erd === 0x7707 && (simulator.online = false));
  const result = await command(watcher, `${UNIT}/set`, { mode: "heat", temperature: 75 });
  expect(result).toMatchObject({ ok: false, applied: ["mode"] });
});

test("a change taken back is a further result, and the last failure", async () => {
  const { unit, scene, answered, results, watcher } = await online();
  unit.quirks.takesBack = true;
  await scene([["set", { power: true, mode: "heat" }]]);
  await answered(2);
  expect(results()).toMatchObject([
    { ok: true },
    { ok: false, takenBack: true, code: "NOT_APPLIED", origin: "mqtt", changes: { mode: "heat" }, applied: ["power"] },
  ]);
  await watcher.sees(FAILURE).toContain("took it back");
});

test("the last failure comes from any origin, survives a new broker, and goes with the device", async () => {
  const { watcher, command, ac, hub, broker, until, retained, clock } = await online();
  await command(watcher, `${AC}/ha/hvac_mode`, "warp");
  await watcher.sees(FAILURE).toContain("warp");
  await expect(ac.set({ temperature: 99 }, { origin: "http" })).rejects.toThrow();
  await watcher.sees(FAILURE).toContain("99");
  const at = new Date(clock.wallMs()).toISOString();
  expect(watcher.json(FAILURE)).toMatchObject({ origin: "http", code: "INVALID_INPUT", at });
  await command(watcher, `${AC}/set`, "{");
  await command(watcher, `${AC}/set`, { power: true });
  await broker.restart();
  const later = await broker.client();
  await until(() => later.latest.get("hvac/home/status"), 250).toBe("online");
  expect(JSON.parse((await retained()).get(FAILURE))).toMatchObject({
    origin: "mqtt",
    message: expect.stringContaining("JSON object"),
  });
  await hub.remove("ac");
  await later.sees(FAILURE).toBeUndefined();
  expect((await retained()).has(FAILURE)).toBe(false);
});

test("the last failure's entity fits Home Assistant, and shows while the device is offline", async () => {
  const { watcher } = await online();
  const entity = watcher.json(configs(watcher.latest)[0]).components["sensor_last-failure"];
  expect(entity).toMatchObject({
    entity_category: "diagnostic",
    state_topic: FAILURE,
    json_attributes_topic: FAILURE,
    availability: [{ topic: "hvac/home/status" }],
  });
  expect(render(entity.value_template, { message: "x".repeat(300) })).toBe("x".repeat(255));
});

test("a start clears the last failure of a device that is gone, and keeps that of one that is not", async () => {
  const { watcher, running, bridge, until, retained } = await online();
  await running.close();
  for (const topic of [FAILURE, `${UNIT}/lastFailure`]) await watcher.publish(topic, { code: "X" }, { retain: true });
  await watcher.sees(`${UNIT}/lastFailure`).toBeDefined();
  bridge();
  await until(() => watcher.latest.has(`${UNIT}/lastFailure`)).toBe(false);
  expect((await retained()).has(FAILURE)).toBe(true);
});

test("the result of a setpoint that can scald warns of it", async () => {
  const { watcher, command } = await online(withGe("waterHeater"));
  const result = await command(watcher, `${UNIT}/set`, { temperature: 140 }, `${UNIT}/result`);
  expect(result).toMatchObject({ ok: true, warnings: [expect.stringContaining("can scald")] });
});
