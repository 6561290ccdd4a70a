import { Template } from "@huggingface/jinja";
import { Automation } from "@hvac/automation";
import { Store } from "@hvac/hub";
import { expect, onTestFinished, test } from "vitest";
import { memoryFolder } from "../../../test/support/house.js";
import { mqttDrivers, SharedBroker } from "../src/drivers/index.js";
import { mistakesIn } from "./home-assistant/checker.js";
import { AC, configs, payloads, rig } from "./rig.js";

const HOME = "hvac/home";
const NO_PLAN = { timeZone: "UTC", devices: new Map(), scenes: new Map(), schedules: new Map(), rules: [] };
const entries = [{ days: [0, 1, 2, 3, 4, 5, 6], minute: 390, set: { power: "on", mode: "heat", temperature: 21 } }];
const PLAN = {
  ...NO_PLAN,
  scenes: new Map([
    ["Soirée ciné", { ac: { temperature: 23 } }],
    ["away", { ac: { temperature: 16 } }],
  ]),
  schedules: new Map([["ac", { enabled: true, hold: "nextEntry", entries }]]),
};

const render = (template, payload) => new Template(template).render({ value_json: JSON.parse(payload) });
const components = ({ latest }) =>
  configs(latest).flatMap((topic) => Object.values(JSON.parse(latest.get(topic)).components));
const named = (watcher, name) => components(watcher).find((component) => component.name === name);

async function automated(plan, setUp = async (r) => ({ hub: r.hub })) {
  const r = await rig();
  const options = await setUp(r);
  const store = await Store.open(memoryFolder());
  const automation = await Automation.start({ hub: options.hub, store, plan, clock: r.clock });
  onTestFinished(() => automation.close().then(() => store.close()));
  await r.clock.advance(10_000);
  const watcher = await r.broker.client();
  const running = r.bridge({ automation, ...options });
  await watcher.sees(`${HOME}/status`).toBe("online");
  const ask = (level, payload) => r.command(watcher, `${HOME}/${level}`, payload, `${HOME}/result`);
  return { ...r, automation, watcher, running, ask };
}

test("a hub with nothing configured gains only its alerts", async () => {
  const { retained, running, bridge, broker, automation, watcher, ask } = await automated(NO_PLAN);
  automation.alerts.report({ kind: "automation", device: "ac" }, "It refuses.");
  await watcher.sees(`${HOME}/alert`).toContain("It refuses.");
  await watcher.sees(`${HOME}/alerts`).toContain("It refuses.");
  expect(await ask("acknowledge", watcher.json(`${HOME}/alert`).id)).toMatchObject({ ok: true });
  automation.alerts.report({ kind: "automation", device: "ac" }, undefined);
  await watcher.sees(`${HOME}/alert`).toContain('"resolved"');
  await watcher.sees(`${HOME}/alerts`).toBe("[]");
  const withAutomation = await retained();
  await running.close();
  await broker.restart();
  const next = await broker.client();
  bridge();
  await next.sees(`${HOME}/status`).toBe("online");
  expect(withAutomation).toEqual(new Map([...(await retained()), [`${HOME}/alerts`, "[]"]]));
});

test("Home Assistant's entities run scenes, resume and away, and say why", async () => {
  const { watcher, command, ac, until, ask, automation } = await automated(PLAN);
  expect(configs(watcher.latest)).toHaveLength(2);
  for (const topic of configs(watcher.latest)) expect(mistakesIn({ topic, payload: watcher.json(topic) })).toEqual([]);
  const shown = (name) =>
    render(named(watcher, name).value_template, watcher.latest.get(named(watcher, name).state_topic));
  const scene = named(watcher, "Soirée ciné");
  expect(await command(watcher, scene.command_topic, scene.payload_press, `${HOME}/result`)).toEqual({
    command: "scene",
    ok: true,
    results: [{ device: "ac", ok: true, error: null }],
  });
  await until(() => shown("Why")).toMatch(/^23 °C until .*by hand$/);
  expect(await command(watcher, named(watcher, "Resume").command_topic, "PRESS")).toMatchObject({ ok: true });
  await until(() => [ac.state.temperature, shown("Why")]).toEqual([21, expect.stringContaining("by the schedule")]);

  expect(shown("Away")).toBe("OFF");
  await ask("away", { until: "3d" });
  await until(() => [ac.state.temperature, shown("Away")]).toEqual([16, "ON"]);
  await ask("away", "ON");
  expect(automation.house.away.until).not.toBe(null);
  await ask("away", "OFF");
  await until(() => [ac.state.temperature, shown("Away")]).toEqual([21, "OFF"]);
  expect(await ask("allOff", "PRESS")).toMatchObject({ ok: true });
  expect(ac.state.power).toBe(false);
});

test("a timer gives a device a status for as long as it runs", async () => {
  const { watcher, command, unit, ac, until } = await automated(NO_PLAN);
  unit.setColumns({ Pow: 1 });
  await until(() => ac.state.power, 500).toBe(true);
  expect(await command(watcher, `${AC}/timer`, { after: "2h", set: { power: false } })).toMatchObject({ ok: true });
  expect(watcher.json(`${AC}/automation`).timer).toMatchObject({ kind: "after", set: { power: false } });
  expect(await command(watcher, `${AC}/timer`, "2h")).toMatchObject({ ok: false, code: "INVALID_INPUT" });
  await command(watcher, `${AC}/timer`, "cancel");
  await watcher.sees(`${AC}/automation`).toBe(undefined);
});

test("bad, late and retained commands change nothing", async () => {
  const { watcher, ask, clock, automation, running, bridge, logger, until, command } = await automated(PLAN);
  expect(await ask("scene", "nope")).toMatchObject({ ok: false, code: "UNKNOWN_SCENE" });
  for (const [level, payload] of [
    ["away", ""],
    ["away", '{"untl":"3d"}'],
    ["allOff", "OFF"],
  ])
    expect(await ask(level, payload)).toMatchObject({ ok: false, code: "INVALID_INPUT" });

  clock.freeze(75_000);
  watcher.latest.delete(`${HOME}/result`);
  await watcher.publish(`${HOME}/away`, "ON");
  await watcher.sees(`${HOME}/result`).toContain("EXPIRED");
  expect(await command(watcher, `${AC}/resume`, "OFF")).toMatchObject({ ok: false });

  await running.close();
  await watcher.publish(`${HOME}/away`, "ON", { retain: true });
  await watcher.publish(`${AC}/timer`, { after: "1h", set: { power: false } }, { retain: true });
  bridge({ automation });
  await until(() => logger.lines.filter((line) => line.includes("retained command"))).toHaveLength(2);
  expect([automation.house.away, automation.statusOf("ac").timer]).toEqual([null, null]);
});

test("devices named like the house's topics keep their own", async () => {
  const { watcher, command, add, home, automation } = await automated(PLAN);
  for (const [index, id] of ["alerts", "away", "scene"].entries()) {
    await add(id, { url: (await home.gree({ address: `127.0.0.6${index}`, mac: `aabbccddee0${index}` })).url });
    expect(await command(watcher, `${HOME}/${id}/set/power`, "on")).toMatchObject({ ok: true });
  }
  expect([automation.house.away, payloads(watcher, `${HOME}/result`)]).toEqual([null, []]);
});

test.each(["connected", "down"])("entities go with their scene or schedule, while the bridge is %s", async (when) => {
  const { watcher, automation, running, bridge, until } = await automated(PLAN);
  const [houseTopic] = configs(watcher.latest).filter((topic) => topic.includes("_house-"));
  let last = running;
  const replan = async (plan) => {
    if (when === "down") await last.close();
    await automation.apply(plan);
    if (when === "down") last = bridge({ automation });
  };
  const hasStub = (topic) => payloads(watcher, topic).some((text) => text.includes(':{"platform":"button"}'));
  await replan({ ...PLAN, scenes: new Map() });
  await until(() => [hasStub(houseTopic), named(watcher, "Soirée ciné")]).toEqual([true, undefined]);
  await replan(NO_PLAN);
  const left = () => [houseTopic, `${HOME}/house`, `${AC}/automation`].filter((topic) => watcher.latest.has(topic));
  await until(left).toEqual([]);
  await until(() => [hasStub(configs(watcher.latest)[0]), named(watcher, "Why")], 1000).toEqual([true, undefined]);
});

test("with a room sensor, the climate entity shows the room and sets the target", async () => {
  const plan = { ...NO_PLAN, devices: new Map([["ac", { roomSensor: "s" }]]) };
  const { watcher, command, until, automation } = await automated(plan, async (r) => {
    await r.hub.close();
    r.unit.setColumns({ Pow: 1, Mod: 4, SetTem: 21 });
    const broker = new SharedBroker();
    const hub = r.home.hub({ drivers: mqttDrivers(broker) });
    await r.add("ac", { url: r.unit.url }, hub);
    await hub.add("s", { url: "sensor://z/s" });
    return { hub, broker };
  });
  const climate = () => components(watcher).find(({ platform }) => platform === "climate");
  const shown = (key) => Number(render(climate()[key], watcher.latest.get(`${AC}/state`)));
  await watcher.publish("z/s", { temperature: 18.3 });
  await until(() => shown("current_temperature_template"), 2000).toBe(18.3);
  expect(await command(watcher, climate().temperature_command_topic, "22")).toMatchObject({ ok: true });
  expect([shown("temperature_state_template"), automation.statusOf("ac").regulation.target]).toEqual([22, 22]);
});
