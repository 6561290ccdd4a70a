import { ExpiredError, RefusedError, UnconfirmedError } from "@hvac/core";
import { expect, test } from "vitest";
import { mqttDrivers, SharedBroker } from "../src/drivers/index.js";
import { AC, configs } from "./rig.js";
import { twoHubs } from "./two-hubs.js";

const reason = (device) => device.health.lastError?.message;

test("a mirror shows the device and follows it, and is neither announced nor described", async () => {
  const { mirror, ac, until, outcome, retained } = await twoHubs();
  await outcome(ac.set({ power: true, temperature: 19 }));
  await until(() => mirror.state).toEqual(ac.state);
  expect(mirror.properties).toEqual(ac.properties);
  expect(mirror.capabilities).toEqual(ac.capabilities);
  expect(mirror.pin).toEqual({ option: "hardwareId", value: ac.info.hardwareId });
  const topics = await retained();
  expect([...topics.keys()].filter((topic) => topic.endsWith("/description"))).toEqual([`${AC}/description`]);
  expect(configs(topics)).toHaveLength(1);
  expect(topics.get(`${AC}/description`)).not.toContain("127.0.0.50");
});

test("a scene is one command, with the near hub in its origin, and the topic result stays silent", async () => {
  const { mirror, ac, wire, outcome, broker } = await twoHubs();
  const watcher = await broker.client({ filter: `${AC}/result` });
  const reports = [];
  ac.on("command", (report) => reports.push(report));
  const scene = [{ power: true }, { mode: "heat" }, { temperature: "72F" }];
  const results = await outcome(Promise.all(scene.map((changes) => mirror.set(changes, { gather: true }))));
  expect(results.map(({ state }) => state)).toEqual([{ power: true }, { mode: "heat" }, { temperature: 22.2 }]);
  expect(wire).toEqual([expect.objectContaining({ Pow: 1, Mod: 4, TemUn: 1 })]);
  expect(reports).toMatchObject([{ origin: "program@near", outcome: "applied" }]);
  expect(watcher.messages).toEqual([]);
});

test("off passes a command that the far hub holds back", async () => {
  const { mirror, ac, unit, until, outcome, clock } = await twoHubs();
  const warnings = [];
  mirror.on("warning", (message) => warnings.push(message));
  await outcome(mirror.set({ power: true, mode: "cool" }));
  let held;
  for (let degrees = 17; degrees < 30 && !ac.health.waiting; degrees++) {
    let hasEnded = false;
    held = mirror.set({ power: true, temperature: degrees }).finally(() => (hasEnded = true));
    held.catch(() => undefined);
    await until(() => hasEnded || warnings.length > 0, 1).toBe(true);
  }
  expect(warnings[0]).toContain("held back");
  const off = mirror.set({ power: false });
  await until(() => unit.columns.Pow, 0).toBe(0);
  await outcome(off);
  expect(await outcome(held)).toMatchObject({ code: "SUPERSEDED" });
  await clock.advance(4000);
  expect(unit.columns.Pow).toBe(0);
});

test("a refusal keeps its class and its code", async () => {
  const { home, add, mirrorOf, outcome } = await twoHubs();
  await home.gree({ address: "127.0.0.51", faults: { refusalCode: 400 } });
  const far = await add("stubborn", { url: "gree://127.0.0.51" });
  const mirror = await mirrorOf("stubborn", "hub://home/stubborn");
  const [direct, relayed] = [await outcome(far.set({ power: true })), await outcome(mirror.set({ power: true }))];
  expect(relayed).toBeInstanceOf(RefusedError);
  expect([relayed.code, relayed.message]).toEqual([direct.code, direct.message]);
});

test("a take-back is reported as one, and a later command at the far hub is not", async () => {
  const { mirror, ac, unit, outcome, until } = await twoHubs();
  const takenBack = [];
  mirror.on("takenBack", (report) => takenBack.push(report));
  const overruled = mirror.set({ temperature: 19 }, { settle: true });
  await until(() => mirror.state.temperature).toBe(19);
  await outcome(ac.set({ temperature: 28 }));
  expect(await outcome(overruled)).toMatchObject({ state: { temperature: 19 } });
  expect(takenBack).toEqual([]);

  const undone = mirror.set({ power: true, temperature: 20 }, { settle: true });
  await until(() => mirror.state.temperature === 20 && Object.keys(mirror.pendingChanges).length === 0).toBe(true);
  unit.setColumns({ SetTem: 28 });
  expect(await outcome(undone)).toMatchObject({ code: "NOT_APPLIED", actual: { temperature: 28 }, applied: ["power"] });
  expect(takenBack).toMatchObject([{ outcome: "takenBack", applied: ["power"] }]);
});

test.each([
  ["its own deadline", { sendWithinMs: 1000 }, 1100],
  ["the time for the hop", {}, 5100],
])("a command that lay in the broker beyond %s is not run", async (_, options, delayMs) => {
  const { mirror, wire, outcome, delayCommands, clock } = await twoHubs();
  const release = delayCommands();
  const command = mirror.set({ power: true }, options);
  await clock.advance(delayMs);
  release();
  expect(await outcome(command)).toBeInstanceOf(ExpiredError);
  expect(wire).toEqual([]);
});

test("a command from before the far hub's restart is unconfirmed, and is not run after it", async () => {
  const { mirror, wire, outcome, delayCommands, farBridge, bridge, until } = await twoHubs();
  const release = delayCommands();
  const ended = mirror.set({ power: true }).catch((error) => error);
  await farBridge.close();
  expect(await outcome(ended)).toBeInstanceOf(UnconfirmedError);
  expect([mirror.available, reason(mirror)]).toEqual([false, 'The hub "home" is offline.']);
  bridge();
  await until(() => mirror.available, 0).toBe(true);
  release();
  await outcome(mirror.set({ temperature: 19 }));
  expect(wire).toEqual([expect.not.objectContaining({ Pow: 1 })]);
});

test("a mirror is offline while the broker or the device is, and comes back", async () => {
  const { mirror, broker, unit, until } = await twoHubs();
  await broker.stop();
  await until(() => reason(mirror), 0).toContain("MQTT broker has ended");
  await expect(mirror.set({ power: true })).rejects.toMatchObject({ code: "OFFLINE" });
  await broker.restart();
  await until(() => mirror.available, 100).toBe(true);
  await unit.close();
  await until(() => reason(mirror), 500).toContain('The hub "home" cannot reach it');
  expect(mirror.available).toBe(false);
});

test("what a dead hub left retained never looks live", async () => {
  const { broker, retained, near, until, outcome, mirror } = await twoHubs();
  const watcher = await broker.client({ filter: `${AC}/reply` });
  await outcome(mirror.set({ power: true }));
  await until(() => watcher.messages.length).toBeGreaterThan(0);
  const left = [...(await retained()), [`${AC}/reply`, watcher.messages[0].payload]];
  for (const [topic, payload] of left.filter(([topic]) => topic.startsWith("hvac/home/")))
    await watcher.publish(topic.replace("home", "dead"), payload, { retain: true });
  const ghost = await near.add("ghost", { url: "hub://dead/ac" });
  const seen = [];
  ghost.on("change", () => seen.push(ghost.available));
  await until(() => reason(ghost), 100).toContain("does not answer");
  expect(seen).not.toContain(true);
  expect(ghost.state).toEqual({});
});

test.each([
  ["hub://home/nothing", 'has no device "nothing"'],
  ["hub://nobody/ac", "is not on this MQTT broker"],
  ["hub://home/ac?hardwareId=other", "another device under this id"],
])("%s is offline, and says why", async (url, words) => {
  const { mirrorOf } = await twoHubs();
  const device = await mirrorOf("bad", url);
  expect([device.available, device.state, reason(device)]).toEqual([false, {}, expect.stringContaining(words)]);
});

test("a hub refuses to mirror itself, and says so too of a mirror that was added before it knew its name", async () => {
  const { near, home, bridge, until } = await twoHubs();
  const refusal = 'The hub "near" is this hub, and a hub cannot mirror itself.';
  await expect(near.add("own", { url: "hub://near/far" })).rejects.toThrow(refusal);
  expect(near.find("own")).toBeUndefined();

  const shared = new SharedBroker();
  const shed = home.hub({ drivers: mqttDrivers(shared) });
  const early = await shed.add("own", { url: "hub://shed/ac" });
  bridge({ hub: shed, name: "shed", broker: shared });
  await until(() => reason(early), 0).toContain("cannot mirror itself");
});

test("a mirror cannot be mirrored, and a URL needs both names", async () => {
  const { broker, near, until } = await twoHubs();
  const watcher = await broker.client({ filter: "hvac/near/far/reply" });
  await watcher.publish("hvac/near/far/request", { type: "ask", id: "1" });
  await until(() => watcher.json("hvac/near/far/reply")).toEqual({ type: "absent", id: "1", isMirror: true });
  await expect(near.add("bad", { url: "hub://home" })).rejects.toThrow("hub://attic/fan");
});

test("other hardware under the far id gets no command until it is accepted", async () => {
  const { hub, home, add, near, mirror, until, retained } = await twoHubs();
  await hub.remove("ac");
  await until(() => reason(mirror)).toContain('has no device "ac"');
  expect((await retained()).has(`${AC}/description`)).toBe(false);
  await home.gree({ address: "127.0.0.51" });
  const other = await add("ac", { url: "gree://127.0.0.51" });
  await until(() => mirror.health.replacement).toEqual({ option: "hardwareId", value: other.info.hardwareId });
  await expect(mirror.set({ power: true })).rejects.toMatchObject({ code: "OFFLINE" });
  await near.acceptReplacement("far");
  await until(() => mirror.available).toBe(true);
});

test("a description that was left over is swept", async () => {
  const { broker, farBridge, bridge, until } = await twoHubs();
  await farBridge.close();
  const watcher = await broker.client({ filter: "hvac/home/+/description" });
  await watcher.publish("hvac/home/gone/description", "{}", { retain: true });
  await watcher.sees("hvac/home/gone/description").toBe("{}");
  bridge();
  await until(() => [...watcher.latest.keys()]).toEqual([`${AC}/description`]);
});

test("a water heater keeps its type, and discovery offers it", async () => {
  const { home, add, near, mirrorOf, outcome, clock } = await twoHubs();
  await home.ge("/dev/ttyA", { protocol: "gea3" });
  const far = await add("tank", { url: "gea3:///dev/ttyA" });
  await clock.run(far.settled());
  const mirror = await mirrorOf("tank", "hub://home/tank");
  expect([mirror.info.type, mirror.capabilities.class]).toEqual(["waterHeater", "waterHeater"]);
  const search = async () => {
    const urls = [];
    for await (const { url, kind } of near.discover({ broker: true, timeoutMs: 2000 }))
      if (kind === "hub") urls.push(url);
    return urls.sort();
  };
  expect(await outcome(search())).toEqual(["hub://home/ac", "hub://home/tank"]);
  const steps = near.diagnose({ url: "hub://home/tank" });
  expect((await outcome(steps.next())).value).toMatchObject({ ok: true });
});

test("a far sensor's reading keeps its age", async () => {
  const { home, bridge, broker, until, mirrorOf, clock } = await twoHubs();
  const shared = new SharedBroker();
  const shed = home.hub({ drivers: mqttDrivers(shared) });
  const sensor = await shed.add("probe", { url: "sensor://probe", staleAfter: "13h" });
  bridge({ hub: shed, name: "shed", broker: shared });
  const sender = await broker.client({ filter: "hvac/shed/status" });
  await sender.sees("hvac/shed/status").toBe("online");
  await sender.publish("probe", { temperature: 7 });
  await until(() => sensor.available, 0).toBe(true);
  await clock.advance(3000);
  const mirror = await mirrorOf("probe", "hub://shed/probe");
  expect([mirror.state, mirror.staleAfterMs]).toEqual([{ currentTemperature: 7 }, 13 * 3_600_000]);
  expect(mirror.ageOf("currentTemperature")).toBeGreaterThanOrEqual(3000);
});

test("malformed and oversized messages are counted and dropped at both ends", async () => {
  const { broker, mirror, until, logger, outcome } = await twoHubs();
  const sender = await broker.client({ filter: "none" });
  const bad = ["{", '{"type":"status"}', `${" ".repeat(300_000)}{"type":"absent","id":"1","isMirror":false}`];
  for (const leaf of ["reply", "description", "request"])
    for (const payload of bad) await sender.publish(`${AC}/${leaf}`, payload);
  await until(() => mirror.health.link.discarded).toBe(6);
  expect(await outcome(mirror.set({ power: true }))).toEqual({ state: { power: true }, warnings: [] });
  expect(logger.lines.filter((line) => line.includes("malformed or oversized"))).toHaveLength(1);
});
