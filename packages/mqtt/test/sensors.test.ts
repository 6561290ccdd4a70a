import { expect, test } from "vitest";
import { house } from "../../../test/support/house.js";
import { mqttDrivers, SharedBroker } from "../src/drivers/index.js";

const MINUTE = 60_000;

function newMemory() {
  const values = new Map();
  return {
    get: (id, key) => values.get(`${id} ${key}`),
    set: (id, key, value) => void values.set(`${id} ${key}`, value),
    forget: () => values.clear(),
  };
}

/** A hub with one sensor, on a connection that the test plays the broker of. */
async function sensorAt(topic, options = {}, memory = newMemory()) {
  const home = house();
  const broker = new SharedBroker({ logger: home.logger });
  const hub = home.hub({ drivers: mqttDrivers(broker), memory });
  const device = await hub.add("s", { url: `sensor://${topic}`, ...options });
  let deliver;
  const nothing = () => undefined;
  const onMessage = (listener) => ((deliver = listener), nothing);
  const connect = () => broker.attach({ subscribe: nothing, unsubscribe: nothing, publish: nothing, onMessage });
  const send = (payload, rest = {}) =>
    deliver({
      topic,
      payload: typeof payload === "string" ? payload : JSON.stringify(payload),
      retained: false,
      ...rest,
    });
  return { ...home, hub, device, memory, send, connect, disconnect: connect() };
}

const ROOM = { currentTemperature: 21.4, humidity: 48.2 };
const shelly = { "temperature:0": { id: 0, tC: 21.4, tF: 70.5 }, "humidity:0": { id: 0, rh: 48.2 } };

test.each([
  ["zigbee2mqtt/Bed side", { temperature: 21.4, humidity: 48.2, battery: 90 }, { ...ROOM, battery: 90 }],
  ["zigbee2mqtt/Fenêtre", { contact: false }, { open: true }],
  ["tele/a/SENSOR", { Time: "x", AM2301: { Temperature: 21.4, Humidity: 48.2 }, TempUnit: "C" }, ROOM],
  ["tele/a/SENSOR", { ESP32: { Temperature: 99 }, DS: { Temperature: 68 }, TempUnit: "F" }, { currentTemperature: 20 }],
  ["id/events/rpc", { method: "NotifyFullStatus", params: shelly }, ROOM],
  ["id/events/rpc", { params: { "switch:0": { temperature: { tC: 45 } } } }, {}],
  ["id/status/temperature:0", shelly["temperature:0"], { currentTemperature: 21.4 }],
  ["shellies/shellyht-1/sensor/temperature", "21.38", { currentTemperature: 21.38 }],
  ["shellies/shellyht-1/sensor/humidity", "48", { humidity: 48 }],
  ["shellies/shellydw-1/sensor/state", "close", { open: false }],
  ["node/sensor/bedside/state", "0", { currentTemperature: 0 }],
  ["node/sensor/room_humidity/state", "48", { humidity: 48 }],
  ["home/TheengsGateway/BTtoMQTT/A4", { id: "A4:C1", tempc: 21.4, tempf: 70.52, hum: 48.2 }, ROOM],
  ["home/TheengsGateway/BTtoMQTT/A4", { tempc: 21.4, hum: 137 }, { currentTemperature: 21.4 }],
  ["rtl_433/pi/events", { model: "A", id: 1, battery_ok: 1, temperature_F: 70.52, humidity: 48.2 }, ROOM],
])("reads %s with no mapping: %j", async (topic, payload, state) => {
  const { device, send } = await sensorAt(topic);
  send(payload);
  expect(device.state).toEqual(state);
});

test("match picks one of the sensors on a topic, and without it there is a warning", async () => {
  const [picked, mixed] = [
    await sensorAt("rtl_433/pi/events", { match: "id=2043, channel=B" }),
    await sensorAt("rtl_433/pi/events"),
  ];
  const warnings = [];
  mixed.device.on("warning", (message) => warnings.push(message));
  for (const { send } of [picked, mixed]) {
    send({ model: "A", id: 2043, channel: "B", temperature_C: 21.4 });
    send({ model: "A", id: 7, channel: "B", temperature_C: 3 });
  }
  expect(picked.device.state).toEqual({ currentTemperature: 21.4 });
  expect(warnings).toEqual([expect.stringContaining("match")]);
});

test("a wildcard gathers a sensor's topics, and leaves out its other numbers", async () => {
  const { device, send } = await sensorAt("shellies/ht/sensor/+", { unit: "F" });
  for (const [level, payload] of Object.entries({ temperature: "68", humidity: "48", error: "40", "a/temp": "50" }))
    send(payload, { topic: `shellies/ht/sensor/${level}` });
  expect(device.state).toEqual({ currentTemperature: 20, humidity: 48 });
});

test("options map any value by a path of keys", async () => {
  const values = {
    currentTemperature: { path: ["DS18B20-2", "t"], unit: "F" },
    co2: { path: ["a:b", 1], unit: "ppm" },
    wet: { path: "dry", type: "boolean", invert: "true" },
  };
  const { device, send } = await sensorAt("x/y", { values });
  send({ temperature: 5, "DS18B20-2": { t: 68 }, "a:b": [0, "612"], dry: "ON" });
  expect(device.state).toEqual({ currentTemperature: 20, co2: 612, wet: false });
  expect(device.properties.find(({ name }) => name === "co2").unit).toBe("ppm");
  await expect(device.set({ co2: 1 })).rejects.toThrow("read-only");
});

test("bad readings are ignored and counted, and make no reading younger", async () => {
  const { device, send, clock } = await sensorAt("x/y");
  send("21");
  await clock.advance(MINUTE);
  const objects = [null, "", "nan", 60.1, -40.1, true, [], {}].map((temperature) => ({ temperature }));
  const bad = ["", "null", "nan", "None", '{"temperature":2', "1e999", "0x10", " ".repeat(20_000) + "5", ...objects];
  for (const payload of [...bad, { linkquality: 3 }]) send(payload);
  expect(device.state).toEqual({ currentTemperature: 21 });
  expect(device.health.link.discarded).toBe(bad.length);
  expect(device.ageOf("currentTemperature")).toBe(MINUTE);
});

test("no payload gives a value out of range or makes the driver fail", async () => {
  let seed = 13;
  const pick = (list) => list[((seed = (seed * 48_271) % 2_147_483_647) >> 4) % list.length];
  const keys = ["temperature", "tF", "Temperature", "TempUnit", "hum", "params", "temperature:0", "contact", "battery"];
  const leaves = [null, "", " ", "nan", "F", "K", true, 21.5, "19", 70, -41, 101, 1e308, [], [1]];
  const object = (depth) =>
    Object.fromEntries(
      [1, 2, 3].map(() => [pick([...keys, "__proto__"]), depth && pick([0, 1]) ? object(depth - 1) : pick(leaves)]),
    );
  const { device, send, logger } = await sensorAt("x/y");
  const seen = { currentTemperature: new Set(), humidity: new Set() };
  for (let round = 0; round < 3000; round++) {
    const text = JSON.stringify(object(2));
    send(text.slice(0, pick([Infinity, Infinity, Infinity, 9, 30])));
    for (const name of Object.keys(seen)) if (name in device.state) seen[name].add(device.state[name]);
  }
  // These are all the leaves that are valid in °C or in °F.
  expect([...seen.currentTemperature].sort()).toEqual([21.5, 19, -5.83, -7.22, 21.11, 38.33].sort());
  expect([...seen.humidity].sort()).toEqual([19, 21.5, 70]);
  expect(logger.lines).toEqual(["s is online"]);
});

test.each([
  ["x/y", {}, 150],
  ["shellies/ht/sensor/temperature", {}, 13 * 60],
  ["x/y", { staleAfter: "20 min" }, 20],
])("a temperature on %s with %j is unknown %i min after its last message", async (topic, options, minutes) => {
  const { device, send, clock } = await sensorAt(topic, options);
  expect(device.staleAfterMs).toBe(minutes * MINUTE);
  send({ temperature: 21, contact: true });
  await clock.advance(10 * MINUTE);
  send({ temperature: 21 });
  await clock.advance(minutes * MINUTE - 1);
  expect(device.state).toEqual({ currentTemperature: 21, open: false });
  await clock.advance(1);
  expect(device.state).toEqual({ currentTemperature: null, open: false });
  expect(device.available).toBe(true);
});

test("a retained message is not fresh, and revives no dead sensor after a reconnection or a restart", async () => {
  const { device, send, clock, disconnect, connect, hub, memory } = await sensorAt("x/y");
  send("21", { retained: true });
  expect([device.state.currentTemperature, device.ageOf("currentTemperature")]).toEqual([21, Infinity]);
  await clock.advance(151 * MINUTE);
  disconnect();
  connect();
  send("21", { retained: true });
  expect(device.state.currentTemperature).toBe(null);
  await hub.close();
  const next = await sensorAt("x/y", {}, memory);
  next.send("21", { retained: true });
  expect(next.device.state.currentTemperature).toBe(null);
  next.send("21");
  expect([next.device.state.currentTemperature, next.device.ageOf("currentTemperature")]).toEqual([21, 0]);
});

test("a contact keeps its last value across a restart, until the broker has a newer one", async () => {
  const { send, hub, memory } = await sensorAt("x/y");
  send({ contact: false, temperature: 21 });
  send({ contact: true }, { retained: true });
  await hub.close();
  const next = await sensorAt("x/y", {}, memory);
  expect([next.device.available, next.device.state]).toEqual([true, { open: true, currentTemperature: null }]);
  next.send({ contact: true }, { retained: true });
  expect(next.device.state.open).toBe(false);
});

test.each([
  ["", {}, "needs its topic"],
  ["#", {}, "own topics"],
  ["+/home/ac/state", {}, "own topics"],
  ["hvac/home/s/state", {}, "itself publishes"],
  ["a/b+", {}, "misplaced"],
  ["a/#/b", {}, "misplaced"],
  ["a/%00", {}, "does not allow"],
  ["é".repeat(300), {}, "512 bytes"],
  ["a", { unit: "K" }, "C or F"],
  ["a", { match: "2043" }, "id=2043"],
  ["a", { staleAfter: "soon" }, "staleAfter"],
  ["a", { values: { "a b": "c" } }, "no name"],
  ["a", { values: { co2: { unit: "ppm" } } }, "needs a path"],
])("refuses the topic %j with %j", async (topic, options, reason) => {
  await expect(sensorAt(topic, options)).rejects.toThrow(reason);
});

test("a sensor that was never heard is offline, and the doctor says what is missing", async () => {
  const { device, send, clock, disconnect } = await sensorAt("x/y");
  const last = async () => {
    let finding;
    for await (finding of device.diagnose());
    return finding;
  };
  const diagnosing = last();
  await clock.advance(1000);
  send({ warmth: 3 });
  expect(await clock.run(diagnosing)).toMatchObject({ ok: false, detail: expect.stringContaining("option values") });
  expect([device.available, device.health.lastError.code]).toEqual([false, "NO_REPLY"]);
  disconnect();
  expect(await last()).toMatchObject({ step: "broker", ok: false });
});
