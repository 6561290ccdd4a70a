import { expect, test } from "vitest";
import { AC, configs, payloads, rig } from "./rig.js";

const STATUS = "hvac/home/status";

async function online(options = {}) {
  const r = await rig();
  const watcher = await r.broker.client();
  const bridge = r.bridge(options);
  await watcher.sees(STATUS).toBe("online");
  return { ...r, watcher, running: bridge };
}

test("retains state, availability and discovery, says online last, and offline on closing", async () => {
  const { watcher, ac, running, retained } = await online();
  expect(running.connected).toBe(true);
  expect(watcher.messages.at(-1).topic).toBe(STATUS);
  await running.close();
  const kept = await retained();
  expect(JSON.parse(kept.get(`${AC}/state`))).toEqual(ac.state);
  expect([kept.get(`${AC}/availability`), kept.get(STATUS), configs(kept).length]).toEqual(["online", "offline", 1]);
  expect(running.connected).toBe(false);
});

test("JSON, bare and Home Assistant commands reach the device, and the state precedes the result", async () => {
  const { watcher, command, ac } = await online();
  const result = await command(watcher, `${AC}/set`, { power: true, mode: "heat" });
  expect(result).toEqual({ ok: true, state: { power: true, mode: "heat" }, warnings: [] });
  expect(watcher.json(`${AC}/state`).mode).toBe("heat");
  expect((await command(watcher, `${AC}/set/temperature`, "19")).state).toEqual({ temperature: 19 });
  const climate = Object.values(watcher.json(configs(watcher.latest)[0]).components).find(
    ({ platform }) => platform === "climate",
  );
  await command(watcher, climate.mode_command_topic, "off");
  expect(ac.state).toMatchObject({ power: false, temperature: 19 });
});

test("a bad command gets an error and changes nothing", async () => {
  const { watcher, command, ac } = await online();
  const before = ac.state;
  for (const [leaf, payload, message] of [
    ["set", "{", /JSON object/],
    ["set", "[]", /JSON object/],
    ["set", "null", /JSON object/],
    ["set", " ".repeat(20_000), /at most/],
    ["set/power", "", /empty/],
    ["set/temperature", "99", /cannot be/],
    ["set/temprature", "20", /Did you mean "temperature"/],
    ["set/__proto__", "20", /Unknown property/],
    ["ha/nothing", "20", /Unknown/],
  ]) {
    const result = await command(watcher, `${AC}/${leaf}`, payload);
    expect(result).toEqual({ ok: false, code: "INVALID_INPUT", message: expect.stringMatching(message) });
  }
  expect((await command(watcher, "hvac/home/attic/set/power", "on")).code).toBe("UNKNOWN_DEVICE");
  expect(ac.state).toEqual(before);
});

test("a flood of commands for a silent unit is answered in full, with no success", async () => {
  const { watcher, unit, until } = await online();
  await unit.close();
  await Promise.all(Array.from({ length: 50 }, () => watcher.publish(`${AC}/set/temperature`, "19")));
  await until(() => payloads(watcher, `${AC}/result`).length, 500).toBe(50);
  expect(payloads(watcher, `${AC}/result`).filter((text) => JSON.parse(text).ok)).toEqual([]);
  await until(() => watcher.latest.get(`${AC}/availability`), 1000).toBe("offline");
});

test("ignores a retained command", async () => {
  const { broker, bridge, ac, pass, logger } = await rig();
  const watcher = await broker.client();
  await watcher.publish(`${AC}/set/temperature`, "17", { retain: true });
  bridge();
  await watcher.sees(STATUS).toBe("online");
  await pass(3000);
  expect(ac.state.temperature).not.toBe(17);
  expect(logger.lines.join()).toContain("Ignored the retained command");
});

test("a broker that is down at start, or restarts, gets the current state and no backlog", async () => {
  const { broker, bridge, ac, clock, until, logger, pass, retained } = await rig();
  await broker.stop();
  const running = bridge();
  await pass(20_000);
  expect(logger.lines.filter((line) => line.includes("nothing is listening"))).toHaveLength(1);
  for (const last of [20, 21]) {
    for (const temperature of [17, 18, last]) await clock.run(ac.set({ temperature }));
    await broker.restart();
    const watcher = await broker.client();
    await until(() => watcher.latest.get(STATUS), 250).toBe("online");
    expect(payloads(watcher, `${AC}/state`).map((text) => JSON.parse(text).temperature)).toEqual([last]);
    expect(configs(await retained())).toHaveLength(1);
    await broker.stop();
    await expect.poll(() => running.connected).toBe(false);
  }
});

test("leaves a will, and corrects one that comes late", async () => {
  const { broker, watcher, retained, until } = await online();
  await watcher.publish(STATUS, "offline", { retain: true });
  await expect.poll(() => payloads(watcher, STATUS)).toEqual(["online", "offline", "online"]);
  broker.drop();
  const later = await broker.client();
  await later.sees(STATUS).toBe("offline");
  await until(() => later.latest.get(STATUS)).toBe("online");
  expect((await retained()).get(STATUS)).toBe("online");
});

test("announces again at Home Assistant's birth and after a rename, on the same topic", async () => {
  const { watcher, until, ac } = await online({ discoveryPrefix: "ha" });
  const [topic] = configs(watcher.latest);
  await watcher.publish("homeassistant/status", "online");
  await until(() => payloads(watcher, `${AC}/availability`).length).toBe(2);
  expect(payloads(watcher, topic)).toHaveLength(2);
  ac.rename("Küche");
  await watcher.sees(topic).toContain("Küche");
  expect(topic).toMatch(/^ha\/device\//);
});

test("removing a device clears all that it retained", async () => {
  const { hub, watcher, retained } = await online();
  await hub.remove("ac");
  await watcher.sees(`${AC}/state`).toBeUndefined();
  expect([...(await retained()).keys()]).toEqual([STATUS]);
});

test("a start clears a device removed meanwhile, but not an absent one or another hub's", async () => {
  const { home, add, bridge, running, retained, watcher, pass, hub } = await online();
  await home.gree({ address: "127.0.0.51", mac: "aabbccddee51" });
  await add("away", { url: "gree://127.0.0.51" });
  const other = bridge({ name: "home2" });
  await watcher.sees("hvac/home2/status").toBe("online");
  await Promise.all([running.close(), other.close(), hub.close()]);
  const before = await retained();
  expect(configs(before)).toHaveLength(4);

  const next = home.hub();
  await next.add("away", { url: "gree://127.0.0.99" });
  bridge({ hub: next });
  await watcher.sees(STATUS).toBe("online");
  await pass(6000);
  const expected = new Map([...before].filter(([topic, payload]) => !`${topic} ${payload}`.includes(`${AC}/`)));
  expect(expected.size).toBe(before.size - 4);
  expect(await retained()).toEqual(expected.set(STATUS, "online").set("hvac/home/away/availability", "offline"));
});

test("removes a vanished component in two steps after a minute, and a replaced unit at once", async () => {
  const { running, watcher, bridge, pass, until } = await online();
  await running.close();
  const [topic] = configs(watcher.latest);
  const config = watcher.json(topic);
  const replaced = topic.replace("/config", "0/config");
  const old = { ...config, components: { ...config.components, gone: { platform: "sensor", name: "Gone" } } };
  await watcher.publish(topic, old, { retain: true });
  await watcher.publish(replaced, config, { retain: true });
  await watcher.sees(replaced).toBeDefined();
  watcher.messages.length = 0;
  bridge();
  await watcher.sees(replaced).toBeUndefined();
  const gone = () => payloads(watcher, topic).map((text) => JSON.parse(text).components.gone);
  await pass(30_000);
  expect(gone().filter(Boolean)).toEqual([]);
  await until(() => gone().slice(-2), 1000).toEqual([{ platform: "sensor" }, undefined]);
});

test("switching Home Assistant off withdraws the announcements", async () => {
  const { running, watcher, bridge, until } = await online();
  await running.close();
  bridge({ homeAssistant: false });
  await until(() => configs(watcher.latest)).toEqual([]);
  expect(watcher.latest.has(`${AC}/state`)).toBe(true);
});

test("any name stays one topic level, and a command reaches only its own hub", async () => {
  const { home, add, bridge, watcher, command, ac, logger } = await online();
  const hub = home.hub();
  await home.gree({ address: "127.0.0.51", mac: "aabbccddee51" });
  const device = await add("a/b+#%\n", { url: "gree://127.0.0.51" }, hub);
  bridge({ hub, name: "home/ac" });
  await watcher.sees("hvac/home%2Fac/status").toBe("online");
  await command(watcher, "hvac/home%2Fac/a%2Fb%2B%23%25%0A/set/temperature", "17");
  expect([device.state.temperature, ac.state.temperature === 17]).toEqual([17, false]);
  expect(logger.lines.join()).not.toContain("also named");
});

test("two hubs of one name are both told, stay connected and clear nothing", async () => {
  const { home, bridge, logger, pass, retained, running } = await online();
  const twin = bridge({ hub: home.hub() });
  const told = () => logger.lines.filter((line) => line.includes('also named "home"')).length;
  await expect.poll(told).toBe(2);
  await pass(6000);
  expect((await retained()).has(`${AC}/state`)).toBe(true);
  expect([running.connected, twin.connected, told()]).toEqual([true, true, 2]);
});
