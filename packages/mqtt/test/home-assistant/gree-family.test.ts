import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { house } from "../../../../test/support/house.js";
import { discoveryMessage, translateCommand } from "../../src/home-assistant/index.js";
import { configs, payloads, rig } from "../rig.js";
import { twoHubs } from "../two-hubs.js";
import { mistakesIn } from "./checker.js";
import { featuresOf, shown, unreadable } from "./features.js";

const OPTIONS = { hubName: "home", deviceTopic: "t", statusTopic: "hvac/home/status", prefix: "homeassistant" };
const [MAIN, TANK] = ["climate_main-entity", "water_heater_tank-circuit"];
const RELEASED = JSON.parse(readFileSync(new URL("../fixtures/names-0.1.0.json", import.meta.url), "utf8"));

function announced(device) {
  const message = JSON.parse(JSON.stringify(discoveryMessage(device.toJSON(), OPTIONS)));
  expect([...mistakesIn(message), ...unreadable(message.payload, device.state)]).toEqual([]);
  return message.payload;
}

/** A simulated product as Home Assistant has it. `subUnit` counts a zone controller's units from 0. */
async function product(kind, columns, { subUnit } = {}) {
  const home = house();
  const simulator = await home.gree({ kind, columns, mac: "0203eb20c37c" });
  const mac = subUnit === undefined ? "" : `/0203eb20c37c0${subUnit}`;
  const device = await home.hub().add("unit", { url: `gree://127.0.0.50${mac}?modeSpacingMs=0` });
  await home.clock.run(device.ready());
  await home.clock.run(device.settled());
  return {
    simulator,
    device,
    components: () => announced(device).components,
    shows: (id) => shown(announced(device), device.state)[id],
    async send(id, payload) {
      const [, verb, key] = featuresOf(announced(device))
        .find((feature) => feature.id === id)
        .commandTopic.split("/");
      const changes = verb === "ha" ? translateCommand(device.toJSON(), key, payload) : { [key]: payload };
      await home.clock.run(device.set(changes));
    },
  };
}

test("a heat pump's rooms and tank are switched and set apart", async () => {
  const { simulator, components, shows, send } = await product("versati", { Pow: 1, Mod: 4 });
  expect(components()[MAIN]).toMatchObject({ name: "Rooms", modes: ["off", "heat"], min_temp: 20, max_temp: 60 });
  expect(components()[TANK]).toMatchObject({ name: "Hot water", modes: ["off", "heat_pump"], temperature_unit: "C" });
  expect([MAIN, TANK].map((id) => shows(`${id} temperature`))).toEqual(["40", "50"]);
  expect([MAIN, TANK].map((id) => Math.round(shows(`${id} current_temperature`)))).toEqual([25, 48]);

  await send(`${MAIN} temperature`, "35.0");
  await send(`${TANK} temperature`, "55.0");
  await send(`${MAIN} power`, "OFF");
  expect(simulator.columns).toMatchObject({ Pow: 1, Mod: 2, HeWatOutTemSet: 35, WatBoxTemSet: 55 });
  expect([MAIN, TANK].map((id) => shows(`${id} mode`))).toEqual(["off", "heat_pump"]);
  await send(`${MAIN} power`, "ON");
  await send(`${TANK} mode`, "off");
  expect(simulator.columns).toMatchObject({ Pow: 1, Mod: 1 });
  await expect(send(`${MAIN} mode`, "cool")).rejects.toThrow(/Unknown mode/);
});

test("while a heat pump cools, its setpoint is the cooling water's, and turning it on goes on cooling", async () => {
  const { simulator, components, shows, send } = await product("versati", { Pow: 1, Mod: 5 });
  expect(components()[MAIN]).toMatchObject({ modes: ["off", "heat", "cool"], min_temp: 7, max_temp: 60 });
  await send(`${MAIN} temperature`, "20.0");
  expect(shows(`${MAIN} temperature`)).toBe("20");
  await send(`${MAIN} mode`, "off");
  await send(`${MAIN} power`, "ON");
  expect(simulator.columns).toMatchObject({ Pow: 1, Mod: 5, CoWatOutTemSet: 20, HeWatOutTemSet: 40 });
});

test.each([
  ["waterHeater", {}],
  ["versati", { VersatiSeries: 1 }],
])("a %s that only reports gets sensors only", async (kind, columns) => {
  const { components } = await product(kind, columns);
  const platforms = new Set(Object.values(components()).map(({ platform }) => platform));
  expect(platforms).toEqual(new Set(["sensor", "binary_sensor"]));
  expect(components()).toHaveProperty("sensor_tank");
});

test("a ducted unit has no setpoint", async () => {
  const { simulator, components, send } = await product("zoneController", {}, { subUnit: 0 });
  expect(Object.keys(components()[MAIN]).filter((key) => /temperature|_temp$/.test(key))).toEqual([]);
  await send(`${MAIN} mode`, "heat");
  await send(`${MAIN} fan_mode`, "medium low");
  expect(simulator.columns).toMatchObject({ Pow: 1, Mod: 2, WdSpd: 2 });
});

test("a zone opens and closes, and refuses a mode that the ducted unit is not in", async () => {
  const { device, shows, send } = await product("zoneController", { Mod: 1 }, { subUnit: 1 });
  await expect(send(`${MAIN} mode`, "heat")).rejects.toThrow(/cannot choose its own mode, which is now cool/);
  expect(shows(`${MAIN} mode`)).toBe("off");
  await send(`${MAIN} mode`, "cool");
  await send(`${MAIN} temperature`, "21.5");
  expect(device.state).toMatchObject({ power: true, mode: "cool", temperature: 21.5 });
  await send(`${MAIN} mode`, "off");
  expect(device.state.power).toBe(false);
  await send(`${MAIN} power`, "ON");
  expect(shows(`${MAIN} mode`)).toBe("cool");
});

test("a dehumidifier is a humidifier, and keeps what 0.1.0 had right", async () => {
  const { simulator, components, send } = await product("dehumidifier", {});
  await send("humidifier_main-entity", "ON");
  await send("humidifier_main-entity target_humidity", "45");
  expect(simulator.columns).toMatchObject({ Pow: 1, Dwet: 6 });
  expect(components()).not.toHaveProperty(MAIN);
  for (const key of ["switch_lights", "switch_health", "sensor_currentTemperature"]) {
    expect(components()[key].unique_id).toBe(RELEASED.gree.entities[key].split(" ")[0]);
  }
  expect(components()).toHaveProperty("number_targetHumidity");
});

/** Starts a bridge on a broker that still holds what 0.1.0 announced for this product. */
async function upgraded(kind) {
  const r = await rig();
  const unit = await r.home.gree({ kind, address: "127.0.0.51" });
  await r.hub.remove("ac");
  const { info } = await r.add("ac", { url: unit.url });
  const topic = `homeassistant/device/home/${info.hardwareId}/config`;
  const components = { [MAIN]: { platform: "climate", name: null } };
  const watcher = await r.broker.client();
  await watcher.publish(
    topic,
    { availability: [{ topic: "hvac/home/ac/availability" }], components },
    { retain: true },
  );
  await watcher.sees(topic).toBeDefined();
  r.bridge();
  return { ...r, watcher, topic };
}

test("the climate that 0.1.0 gave a dehumidifier is removed in two steps", async () => {
  const { watcher, topic, until } = await upgraded("dehumidifier");
  const climates = () => payloads(watcher, topic).map((text) => JSON.parse(text).components[MAIN]);
  await until(() => climates().slice(-2), 1000).toEqual([{ platform: "climate" }, undefined]);
});

test("a product that is not known is removed whole", async () => {
  const { watcher, until } = await upgraded("unknown");
  await until(() => configs(watcher.latest), 1000).toEqual([]);
});

test("a mirrored heat pump keeps its circuits", async () => {
  const { home, add, mirrorOf, outcome } = await twoHubs();
  const unit = await home.gree({ kind: "versati", address: "127.0.0.51", columns: { Pow: 1, Mod: 4 } });
  const pump = await add("pump", { url: unit.url });
  const mirror = await mirrorOf("pump", "hub://home/pump");
  expect(mirror.capabilities.circuits).toHaveLength(2);
  expect(mirror.capabilities).toMatchObject({ class: "heatPump", circuits: pump.capabilities.circuits });
  await outcome(mirror.set({ roomsMode: "off" }));
  expect(unit.columns).toMatchObject({ Pow: 1, Mod: 2 });
});
