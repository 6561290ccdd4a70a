// Matter announces itself on the network, so no test here switches it on in a running hub.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { house, tempFolder } from "../../../test/support/house.js";
import { ConfigFile } from "../src/config/index.js";
import { lamps, running } from "./running.js";

function load(text) {
  const file = new ConfigFile(join(tempFolder(), "hvac.yaml"));
  writeFileSync(file.path, text);
  return file.load({});
}

test.each(["", "matter:\n", "matter: { port: 5541 }\n", "matter: { enabled: no }\n"])(
  "Matter is off with %j",
  async (text) => {
    const { api, dataDir } = await running(text + lamps("a"));
    expect(await (await api("/matter")).json()).toMatchObject({ enabled: false, running: false });
    expect(existsSync(join(dataDir, "matter"))).toBe(false);
  },
);

test("the section and a device's key are read as people write them", async () => {
  const config = await load('Matter:\n  Enabled: "yes"\ndevices:\n  a: { url: "gree://127.0.0.2", Matter: off }\n');
  expect(config.matter).toEqual({ enabled: true, port: 5540 });
  expect(config.devices.a.matter).toBe(false);
});

test.each([
  ["matter:\n  enable: true\n", /:2: matter.enable: .*"enabled"/],
  ["matter:\n  port: 70000\n", /:2: matter.port: .*65535/],
  ["matter: true\n", /:1: matter: .*enabled: true/],
  ["devices:\n  a:\n    url: gree://127.0.0.2\n    matter: maybe\n", /:4: devices.a.matter: .*true or false/],
  ["devices:\n  a:\n    url: gree://127.0.0.2\n    mater: false\n", /:4: .*Did you mean "matter"/],
])("the mistake in %j is named", (text, message) => expect(load(text)).rejects.toThrow(message));

test("leaving a device out of Matter does not reconnect it, and outlasts a rename", async () => {
  const { reload, links, api, path } = await running(lamps("a"));
  expect(await reload('devices:\n  a: { url: "lamp://a", matter: false }\n')).toEqual({
    problem: null,
    restartNeeded: [],
  });
  expect((await api("/devices/a", "PATCH", { name: "Lamp" })).status).toBe(200);
  expect(readFileSync(path, "utf8")).toContain("matter: false");
  await reload(lamps("a"));
  expect(links).toEqual(["open a"]);
});

test("a change from a Matter app holds the schedule until its next entry", async () => {
  const { clock, network, gree } = house();
  clock.jumpWall(Date.parse("2027-01-11T12:00:00Z") - clock.wallMs());
  const unit = await gree({ address: "127.0.0.50" });
  const entries = '[{ at: "06:00", set: { temperature: 21 } }, { at: "13:00", set: { temperature: 18 } }]';
  const text = `timeZone: UTC\ndevices:\n  a: ${unit.url}\nschedules:\n  a: ${entries}\n`;
  const { service } = await running(text, { clock, transports: { network }, watch: false });
  const device = service.hub.get("a");
  await clock.advance(60_000);
  expect(device.state.temperature).toBe(21);

  await clock.run(device.set({ temperature: 25 }, { origin: "matter" }));
  await clock.advance(50 * 60_000);
  expect(device.state.temperature).toBe(25);
  expect(service.automation.statusOf("a").ruling).toMatchObject({ layer: "hold", name: "matter" });
  await clock.advance(15 * 60_000);
  expect(device.state.temperature).toBe(18);
});
