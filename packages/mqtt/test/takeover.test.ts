import { describe, expect, test } from "vitest";
import { mosquitto, startMosquitto } from "./mosquitto.js";
import { AC, configs, payloads, rig } from "./rig.js";

/** A hub named "old" that has announced its unit. */
async function announced() {
  const r = await rig(await startMosquitto());
  const watcher = await r.broker.client();
  const start = async (name, options = {}) => {
    const bridge = r.bridge({ name, ...options });
    await watcher.sees(`hvac/${name}/status`).toBe("online");
    return async () => {
      await bridge.close();
      await watcher.sees(`hvac/${name}/status`).toBe("offline");
    };
  };
  const stopOld = await start("old");
  const [topic] = configs(watcher.latest);
  /** The device that each announcement points at, by the hub's name in its topic. */
  const pointers = () =>
    Object.fromEntries(
      configs(watcher.latest).map((one) => [
        one.split("/")[2],
        watcher.json(one).availability[1].topic.replace("/availability", ""),
      ]),
    );
  const wasCleared = () => payloads(watcher, topic).includes("");
  return { ...r, watcher, start, stopOld, topic, pointers, wasCleared };
}

describe.skipIf(!mosquitto)("on mosquitto", () => {
  test("a new hub takes over an offline hub's topic, keeps it through a restart, and clears it on removal", async () => {
    const { watcher, start, stopOld, topic, pointers, wasCleared, pass, hub } = await announced();
    const ids = () => Object.values(watcher.json(topic).components).map(({ unique_id }) => unique_id);
    const before = ids();
    await stopOld();
    const stop = await start("home");
    expect([pointers(), ids()]).toEqual([{ old: AC }, before]);
    await stop();
    await start("home");
    await pass(6000);
    expect([pointers(), wasCleared()]).toEqual([{ old: AC }, false]);
    await hub.remove("ac");
    await expect.poll(pointers).toEqual({});
  });

  test("a taken topic is cleared if the device was removed while the hub was down", async () => {
    const { start, stopOld, pointers, until, home } = await announced();
    await stopOld();
    const stop = await start("home");
    await stop();
    await start("home", { hub: home.hub() });
    await until(pointers, 250).toEqual({});
  });

  test("an online hub keeps its topic, through a restart too, until it has been gone for a minute", async () => {
    const { start, stopOld, pointers, pass, until, wasCleared } = await announced();
    await start("home");
    await stopOld();
    await pass(10_000);
    const stop = await start("old");
    await pass(70_000);
    expect(pointers()).toEqual({ old: "hvac/old/ac", home: AC });
    await stop();
    await until(pointers, 2000).toEqual({ old: AC, home: AC });
    expect(wasCleared()).toBe(false);
  });

  test("a hub whose status is not known may be online", async () => {
    const { start, stopOld, pointers, watcher } = await announced();
    await stopOld();
    await watcher.publish("hvac/old/status", "", { retain: true });
    await start("home");
    expect(pointers()).toEqual({ old: "hvac/old/ac", home: AC });
  });

  test("the old hub comes back, with the device or without, and leaves the topic alone", async () => {
    const { start, stopOld, pointers, pass, home, add, wasCleared } = await announced();
    await stopOld();
    await start("home");
    const hub = home.hub();
    await add("ac", { url: "gree://127.0.0.50" }, hub);
    const stop = await start("old", { hub });
    await pass(6000);
    await hub.remove("ac");
    await stop();
    await start("old", { hub });
    await pass(6000);
    expect([pointers(), wasCleared()]).toEqual([{ old: AC }, false]);
  });

  test("a hub of release 0.1.0 that takes its topic back is neither fought nor cleared", async () => {
    const { start, stopOld, pointers, watcher, topic, hub, wasCleared } = await announced();
    const original = watcher.latest.get(topic);
    await stopOld();
    await start("home");
    // It announces before it says that it is online.
    await watcher.publish(topic, original, { retain: true });
    await expect.poll(pointers).toEqual({ old: "hvac/old/ac", home: AC });
    await hub.remove("ac");
    await expect.poll(pointers).toEqual({ old: "hvac/old/ac" });
    expect(wasCleared()).toBe(false);
  });

  test("a device that is known only by its id in a hub is not taken over", async () => {
    const { start, stopOld, pointers, ac, watcher, topic } = await announced();
    await stopOld();
    await watcher.publish(topic, "", { retain: true });
    const info = { ...ac.info, hardwareId: null };
    Object.defineProperty(ac, "info", { value: info });
    const snapshot = { ...ac.toJSON(), info };
    ac.toJSON = () => snapshot;
    const stop = await start("old");
    await stop();
    await start("home");
    expect(pointers()).toEqual({ old: "hvac/old/ac", home: AC });
  });

  test.each([
    ["AA111111", ["old"]],
    ["BB222222", ["old", "home"]],
  ])("a GE appliance with a chosen id is taken over only with the same serial number (%s)", async (serial, hubs) => {
    const { start, stopOld, pointers, home, hub, add } = await announced();
    await hub.remove("ac");
    await home.ge("/dev/a", { protocol: "gea3", serial: "AA111111" });
    await add("heater", { url: "gea3:///dev/a", deviceId: "tank" });
    await expect.poll(pointers).toEqual({ old: "hvac/old/heater" });
    await stopOld();
    const next = home.hub();
    await home.ge("/dev/b", { protocol: "gea3", serial });
    await add("heater", { url: "gea3:///dev/b", deviceId: "tank" }, next);
    await start("home", { hub: next });
    expect(Object.keys(pointers())).toEqual(hubs);
    expect(pointers()[hubs.at(-1)]).toBe("hvac/home/heater");
  });

  test("under a new id, an entity that the device no longer has is removed", async () => {
    const { start, stopOld, watcher, topic, hub, add, until, wasCleared } = await announced();
    await stopOld();
    const config = watcher.json(topic);
    const fault = { platform: "binary_sensor", device_class: "problem", state_topic: "hvac/old/ac/state" };
    await watcher.publish(topic, { ...config, components: { ...config.components, fault } }, { retain: true });
    await hub.remove("ac");
    await add("hall", { url: "gree://127.0.0.50" });
    await start("old");
    const faults = () => payloads(watcher, topic).map((text) => JSON.parse(text).components.fault);
    await until(() => faults().slice(-2), 2000).toEqual([{ platform: "binary_sensor" }, undefined]);
    expect(wasCleared()).toBe(false);
  });

  test("under a new id, a device that is slow to answer keeps its entities", async () => {
    const { start, stopOld, hub, home, unit, pass, until, pointers, wasCleared } = await announced();
    await stopOld();
    await hub.remove("ac");
    await unit.close();
    await hub.add("hall", { url: "gree://127.0.0.50" });
    await start("old");
    await pass(6000);
    await home.gree();
    await until(pointers, 250).toEqual({ old: "hvac/old/hall" });
    expect(wasCleared()).toBe(false);
  });
});
