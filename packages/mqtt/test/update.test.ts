import { toHex } from "@hvac/core";
import { expect, test } from "vitest";
import { AC, configs, rig } from "./rig.js";

const HEATER = "hvac/home/heater";
const SETPOINT = "geappliances/WaterHeater_GEH50DFEJSRA_ZZ1/erd/0x4024";

/** Home Assistant removes a device at an empty message, and an entity at one that holds only its platform. */
const removals = ({ messages }) =>
  messages
    .filter(({ payload }) => payload === "" || /\{"platform":"\w+"\}/.test(payload))
    .map(({ topic }) => topic)
    // The rig clears its own marker on this topic.
    .filter((topic) => topic !== "end");
const entityIds = (kept) =>
  configs(kept)
    .flatMap((topic) => Object.values(JSON.parse(kept.get(topic)).components).map(({ unique_id }) => unique_id))
    .sort();

test.each([
  ["name", { url: "gree://127.0.0.50" }],
  ["option", { url: "gree://127.0.0.50", halfDegrees: true }],
  ["URL", { url: "gree://127.0.0.51" }],
])("a GREE unit with a new %s keeps its entities", async (what, spec) => {
  const { home, broker, bridge, hub, unit, clock, pass, retained, command } = await rig();
  await clock.run(hub.get("ac").settled());
  const watcher = await broker.client();
  bridge();
  await watcher.sees("hvac/home/status").toBe("online");
  const before = await retained();
  const present = what === "URL" ? await home.gree({ address: "127.0.0.51", mac: unit.mac }) : unit;

  await clock.run(hub.update("ac", { ...spec, name: "Study" }));
  await pass(130_000);
  const after = await retained();
  expect([removals(watcher), entityIds(after)]).toEqual([[], entityIds(before)]);
  const { device, components } = JSON.parse(after.get(configs(before)[0]));
  expect([device.name, components["climate_main-entity"].temp_step]).toEqual(["Study", spec.halfDegrees ? 0.5 : 1]);
  expect(await command(watcher, `${AC}/ha/hvac_mode`, "heat")).toMatchObject({ ok: true });
  expect(present.columns.Pow).toBe(1);
});

test.each([
  ["name", { url: "gea3:///dev/ttyA" }],
  ["option", { url: "gea3:///dev/ttyA", timeoutMs: 400 }],
  ["URL", { url: "gea3:///dev/ttyB" }],
])("a GE appliance with a new %s keeps its entities and GE's topics", async (what, spec) => {
  const { home, add, broker, bridge, hub, clock, pass, until, retained, command } = await rig();
  const plugIn = (path) => home.ge(path, { protocol: "gea3", serial: "ZZ1" });
  const first = await plugIn("/dev/ttyA");
  const device = await add("heater", { url: "gea3:///dev/ttyA" });
  await clock.run(device.extensions.erds.discovered());
  const watcher = await broker.client();
  bridge();
  await watcher.sees("hvac/home/status").toBe("online");
  const before = await retained();
  expect(before.get(`${SETPOINT}/value`)).toBe("04b0");
  const simulator = what === "URL" ? await plugIn("/dev/ttyB") : first;

  await clock.run(hub.update("heater", { ...spec, name: "Cellar" }));
  await pass(130_000);
  const after = await retained();
  expect([removals(watcher), entityIds(after)]).toEqual([[], entityIds(before)]);
  expect([...after.keys()].sort()).toEqual([...before.keys()].sort());
  simulator.setErd(0x4024, "0514");
  await until(() => watcher.latest.get(`${SETPOINT}/value`), 1000).toBe("0514");
  expect(await command(watcher, `${SETPOINT}/write`, "04e2", `${HEATER}/result`)).toMatchObject({ ok: true });
  expect(toHex(simulator.erds.get(0x4024))).toBe("04e2");
});
