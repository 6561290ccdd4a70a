import { toHex } from "@hvac/core";
import { expect, test } from "vitest";
import { AC, configs, payloads, rig } from "./rig.js";

test("another GREE unit at the address is not published until it is accepted", async () => {
  const { home, broker, bridge, unit, ac, hub, clock, until, retained, command } = await rig();
  const watcher = await broker.client();
  bridge();
  await watcher.sees("hvac/home/status").toBe("online");
  await unit.close();
  const other = await home.gree({ mac: "aabbccddee99", columns: { SetTem: 17 } });
  await until(() => ac.health.replacement?.value, 2000).toBe(other.mac);
  expect(await command(watcher, `${AC}/ha/hvac_mode`, "heat")).toMatchObject({ ok: false });
  expect(other.columns.Pow).toBe(0);
  expect(payloads(watcher, `${AC}/state`).map((text) => JSON.parse(text).temperature)).not.toContain(17);
  expect(configs(await retained())).toEqual([`homeassistant/device/home/${unit.mac}/config`]);

  await clock.run(hub.acceptReplacement("ac"));
  await until(() => watcher.latest.get(`${AC}/availability`)).toBe("online");
  const kept = await retained();
  expect(configs(kept)).toEqual([`homeassistant/device/home/${other.mac}/config`]);
  expect(JSON.parse(kept.get(`${AC}/state`)).temperature).toBe(17);
});

test.each([
  [undefined, "WaterHeater_GEH50DFEJSRA_ZZ1", "WaterHeater_GEH50DFEJSRA_ZZ2"],
  ["Cellar", "Cellar", "Cellar"],
])("with deviceId %s, GE's topics pass to another appliance only once it is accepted", async (deviceId, old, next) => {
  const { home, add, broker, bridge, hub, clock, until, retained, command, pass } = await rig();
  const simulator = await home.ge("/dev/ttyA", { protocol: "gea3", serial: "ZZ1" });
  const device = await add("heater", { url: "gea3:///dev/ttyA", ...(deviceId && { deviceId }) });
  await clock.run(device.extensions.erds.discovered());
  const watcher = await broker.client();
  bridge();
  await watcher.sees(`geappliances/${old}/erd/0x4083/value`).toBe("00");
  const write = (id) => command(watcher, `geappliances/${id}/erd/0x4024/write`, "04e2", "hvac/home/heater/result");

  simulator.online = false;
  await until(() => device.available, 5000).toBe(false);
  simulator.setErd(0x0002, Buffer.from("ZZ2".padEnd(32, "\0")));
  simulator.setErd(0x4024, "0514");
  simulator.setErd(0x4083, null);
  simulator.online = true;
  simulator.reboot();
  await until(() => device.health.replacement?.value, 2000).toBe("ZZ2");
  expect(await write(old)).toMatchObject({ ok: false });
  expect(toHex(simulator.erds.get(0x4024))).toBe("0514");
  expect(
    watcher.messages.filter(({ payload }) => /^0514$|"temperature":130|"serial_number":"ZZ2/.test(payload)),
  ).toEqual([]);

  await clock.run(hub.acceptReplacement("heater"));
  await until(() => watcher.latest.get(`geappliances/${next}/erd/0x4024/value`), 250).toBe("0514");
  await pass(4000);
  const kept = await retained();
  const geTopics = [...kept.keys()].filter((topic) => topic.startsWith("geappliances/"));
  expect(geTopics.filter((topic) => !topic.includes(`/${next}/`) || topic.includes("0x4083"))).toEqual([]);
  expect(configs(kept).flatMap((topic) => JSON.parse(kept.get(topic)).device.serial_number ?? [])).toEqual(["ZZ2"]);
  expect(await write(next)).toMatchObject({ ok: true });
});
