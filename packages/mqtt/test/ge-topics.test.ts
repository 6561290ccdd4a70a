import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toHex } from "@hvac/core";
import { expect, test } from "vitest";
import { tempFolder } from "../../../test/support/house.js";
import { payloads, rig } from "./rig.js";

const BASE = "geappliances/WaterHeater_GEH50DFEJSRA_ZZ1";
const SETPOINT = `${BASE}/erd/0x4024`;
const HEATER = { url: "gea2:///dev/ttyA" };
const geTopics = (topics) => [...topics.keys()].filter((topic) => topic.startsWith("geappliances/"));
const valueErds = ({ messages }) => messages.flatMap(({ topic }) => /\/erd\/(.*)\/value$/.exec(topic)?.[1] ?? []);

async function heater(options = {}) {
  const r = await rig();
  const simulator = await r.home.ge("/dev/ttyA", { protocol: "gea2", serial: "ZZ1", ...options });
  const watcher = await r.broker.client();
  const device = await r.add("heater", HEATER);
  const running = r.bridge();
  await watcher.sees(`${SETPOINT}/value`).toBe("04b0");
  return { ...r, simulator, watcher, device, running };
}

test("values are lower-case hex, a write in either case reaches the appliance, and the uptime counts", async () => {
  const { watcher, simulator, command, until } = await heater();
  await until(() => watcher.latest.get(`${BASE}/erd/0x404a/value`), 1000).toBe("0168");
  expect(await command(watcher, `${SETPOINT}/write`, "04E2", `hvac/home/heater/result`)).toMatchObject({ ok: true });
  await watcher.sees(`${SETPOINT}/write_result`).toBe("success");
  expect([toHex(simulator.erds.get(0x4024)), watcher.latest.get(`${SETPOINT}/value`)]).toEqual(["04e2", "04e2"]);
  const uptimeS = Number(watcher.latest.get(`${BASE}/uptime`));
  await until(() => payloads(watcher, `${BASE}/uptime`)).toContain(String(uptimeS + 2));
});

test("a failed write gets GE's words and the true value again; a malformed one gets no write_result", async () => {
  const { watcher, simulator, command, until } = await heater();
  const write = async (payload, erd = SETPOINT) => {
    watcher.messages.length = 0;
    expect((await command(watcher, `${erd}/write`, payload, "hvac/home/heater/result")).ok).toBe(false);
    await watcher.publish("probe", payload);
    await watcher.sees("probe").toBe(payload);
    return [...payloads(watcher, `${erd}/write_result`), ...payloads(watcher, `${erd}/value`).slice(-1)];
  };
  expect(await write("04")).toEqual(["incorrect size", "04b0"]);
  expect(await write("7fff")).toEqual(["not supported", "04b0"]);
  for (const payload of ["4e2", "0x04e2", "warm"]) expect(await write(payload)).toEqual(["04b0"]);
  expect(await write("01", `${BASE}/erd/0x1234`)).toEqual([]);
  simulator.online = false;
  await watcher.publish(`${SETPOINT}/write`, "04e2");
  await until(() => watcher.latest.get(`${SETPOINT}/write_result`), 250).toBe("retries exhausted");
  expect(toHex(simulator.erds.get(0x4024))).toBe("04b0");
});

test("ignores a retained write", async () => {
  const { watcher, simulator, running, bridge, pass } = await heater();
  await running.close();
  await watcher.publish(`${SETPOINT}/write`, "04e2", { retain: true });
  bridge();
  await watcher.sees("hvac/home/status").toBe("online");
  await pass(3000);
  expect(toHex(simulator.erds.get(0x4024))).toBe("04b0");
});

test("at Home Assistant's birth, manifests go first and every value follows", async () => {
  const { watcher, device, clock, until, pass } = await heater({ erds: { 0x92: "0000000100000000" } });
  await clock.run(device.extensions.erds.discovered());
  await pass(2000);
  watcher.messages.length = 0;
  await watcher.publish("homeassistant/status", "online");
  const sinceManifest = () => valueErds(watcher).slice(valueErds(watcher).indexOf("0x0092"));
  await until(() => new Set(sinceManifest()).size).toBe(device.extensions.erds.values.size);
});

test("after a warm start, synthesised manifests come once, when the values have settled", async () => {
  const { home, add, broker, bridge, clock, until, pass } = await rig();
  const definitions = tempFolder();
  const api = (erd) => ({ versions: { 1: { required: [], features: [{ mask: "0x00000001", required: [{ erd }] }] } } });
  const featureApis = Object.fromEntries(Array.from({ length: 64 }, (_, type) => [type, api("0x4083")]));
  writeFileSync(join(definitions, "appliance_api.json"), JSON.stringify({ common: api("0xd008"), featureApis }));
  const kept = new Map();
  const memory = { get: (_, key) => kept.get(key), set: (_, key, value) => kept.set(key, value), forget() {} };
  const start = async () => {
    await home.ge("/dev/ttyA", { protocol: "gea2", serial: "ZZ1" });
    const hub = home.hub({ memory });
    return { hub, device: await add("heater", { ...HEATER, definitions }, hub) };
  };
  const cold = await start();
  await clock.run(cold.device.extensions.erds.discovered());
  await cold.hub.close();

  const watcher = await broker.client();
  const { hub, device } = await start();
  expect(device.extensions.erds.values.has(0xd008)).toBe(false);
  bridge({ hub });
  await watcher.sees("hvac/home/status").toBe("online");
  await until(() => watcher.latest.has(`${BASE}/erd/0x0093/value`), 100).toBe(true);
  await pass(10_000);
  expect(payloads(watcher, `${BASE}/erd/0x0092/value`)).toEqual(["0000000100000001"]);
  expect(payloads(watcher, `${BASE}/erd/0x0093/value`)).toEqual([expect.stringMatching(/000100000001$/)]);
  const erds = valueErds(watcher);
  expect(new Set(erds.slice(erds.indexOf("0x0093") + 1)).size).toBe(device.extensions.erds.values.size);
});

test("removal clears GE's topics", async () => {
  const { hub, watcher, retained, clock } = await heater();
  await clock.run(hub.remove("heater"));
  await watcher.sees("hvac/home/heater/geId").toBeUndefined();
  expect(geTopics(await retained())).toEqual([]);
});

test.each([
  ["was removed", false],
  ["is absent", true],
  ["has moved to another hub", true],
])("GE's topics of an appliance that %s", async (fate, stay) => {
  const { home, running, bridge, watcher, pass, retained } = await heater();
  await running.close();
  await watcher.publish("geappliances/Esphome/erd/0x0001/value", "00", { retain: true });
  if (fate.includes("another hub")) await watcher.publish("hvac/cellar/x/geId", BASE.split("/")[1], { retain: true });
  const before = geTopics(await retained());
  const hub = home.hub();
  if (fate === "is absent") {
    (await home.ge("/dev/ttyB", { protocol: "gea2" })).online = false;
    await hub.add("heater", { url: "gea2:///dev/ttyB" });
  }
  bridge({ hub });
  await watcher.sees("hvac/home/status").toBe("online");
  await pass(8000);
  expect(geTopics(await retained())).toEqual(stay ? before : ["geappliances/Esphome/erd/0x0001/value"]);
});

test("a second appliance with the same id is left off, and gets no write", async () => {
  const { home, add, logger, command, watcher } = await heater();
  const twin = await home.ge("/dev/ttyB", { protocol: "gea2", serial: "ZZ1" });
  await add("twin", { url: "gea2:///dev/ttyB" });
  await command(watcher, `${SETPOINT}/write`, "04e2", "hvac/home/heater/result");
  expect(toHex(twin.erds.get(0x4024))).toBe("04b0");
  expect(logger.lines.join()).toContain("left off GE's topics");
});
