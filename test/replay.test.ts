import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { replayOf } from "../apps/cli/src/replay/index.js";
import { InputError, toHex } from "../packages/core/src/index.js";
import { GE_MODELS } from "../packages/ge-appliance/src/simulator/index.js";
import { SIMULATED_KINDS } from "../packages/gree/src/simulator/index.js";
import { mqttDrivers, SharedBroker } from "../packages/mqtt/src/drivers/index.js";
import { diagnosticsReport, parseReport } from "../packages/server/src/diagnostics/index.js";
import { house } from "./support/house.js";
import { connected, replayed } from "./support/replay.js";

const [MAC, KEY, SERIAL] = ["f4911e7a5bc3", "Tq7Wm2Zp9Lx4Rb6N", "ZL123456Q"];
const hex = (text) => Buffer.from(text).toString("hex");

/** Reports a device and serves the report. The copy must look the same, and the file must hold none of `hidden`. */
async function copyOf({ clock }, device, hidden) {
  const setup = { clock, version: "1.0.0", simulated: true };
  const file = JSON.stringify(await clock.run(diagnosticsReport(device, setup, { complete: true })));
  for (const text of [...hidden, ...hidden.map(hex)]) expect(file.toLowerCase()).not.toContain(text.toLowerCase());

  const copy = await replayed(file);
  const looks = ({ state, properties, info: { type, model, firmware } }) => ({
    state,
    properties,
    type,
    model,
    firmware,
  });
  expect(looks(copy.device)).toEqual(looks(device));
  return copy;
}

/** Sets each value to one that the device does not have yet, and expects it to stay. */
async function expectToTake({ device, clock }, changes) {
  for (const [name, value] of Object.entries(changes)) expect(device.state[name]).not.toEqual(value);
  await clock.run(device.set(changes));
  await clock.advance(35_000);
  expect(device.state).toMatchObject(changes);
}

describe("a served report gives the same state, and takes commands", () => {
  // The columns differ from the simulator's own, so that a copy which ignored the report would fail.
  const room = { Pow: 1, Mod: 4, SetTem: 27, TemSen: 58, OutEnvTem: 35, DwatSen: 44, CompressorFqy: 30 };
  const GREE = [
    ["airConditioner", { columns: room }, { temperature: 19 }],
    ["airConditioner", { columns: room, cipher: "gcm", quirks: { plainSensor: true } }, { mode: "cool" }],
    ["airConditioner", { columns: room, quirks: { commercialUnit: true } }, { power: false }],
    ["gateway", { columns: room, subUnits: 7, sub: 6 }, { temperature: 19 }],
    ["zoneController", { columns: { Pow: 1, Mod: 2, WdSpd: 3 }, sub: 0 }, { mode: "cool" }],
    ["zoneController", { columns: { Pow: 1, StTem: 3, StFahFlg: 1 }, subUnits: 7, sub: 6 }, { temperature: 23 }],
    ["zoneController", { columns: { TemUnit: 1, StTem: 3, StFahFlg: 1 }, sub: 1 }, { power: true }],
    ["versati", { columns: { Pow: 1, Mod: 4, WatBoxTemSet: 44, WatBoxTemHi: 139 } }, { mode: "hotWater" }],
    ["dehumidifier", { columns: { Pow: 1, DwatSen: 71, DwatFul: 1 } }, { targetHumidity: 40 }],
    ["waterHeater", { columns: { Pow: 1, WatTmp: 141 } }],
    ["unknown", {}],
  ];

  test("the GREE cases cover every simulated product", () => {
    expect(new Set(GREE.map(([kind]) => kind))).toEqual(new Set(SIMULATED_KINDS));
  });

  test.each(GREE)("GREE %s %j", async (kind, { sub, ...options }, changes) => {
    const home = house();
    const unit = await home.gree({ kind, mac: MAC, key: KEY, ...options });
    const device = await connected(home, { url: sub === undefined ? unit.url : `${unit.url}/${unit.subMacs[sub]}` });
    expect(Object.keys(device.state).length > 0).toBe(kind !== "unknown");
    const copy = await copyOf(home, device, [KEY, MAC.slice(-6)]);
    if (changes) await expectToTake(copy, changes);
  });

  const GE_CHANGES = {
    waterHeater: { temperature: 130, boost: true },
    windowAirConditioner: { temperature: 66, sleep: true },
    zoneline: { mode: "heat", heatingTemperature: 63 },
    dehumidifier: { targetHumidity: 40, pump: true },
    refrigerator: { temperature: 40 },
  };

  describe.each(GE_MODELS)("GE %s", (model) => {
    test.each(["gea2", "gea3"])("on %s", async (protocol) => {
      const home = house();
      // Setting each value holds it still, so that the original does not move on after the report.
      const original = await home.ge("/dev/ttyA", { protocol, model, serial: SERIAL, address: 0x80 });
      for (const [erd, data] of original.erds) original.setErd(erd, data);
      const device = await connected(home, { url: `${protocol}:///dev/ttyA` });
      const copy = await copyOf(home, device, [SERIAL]);
      expect(copy.gaps).toEqual([]);
      await expectToTake(copy, GE_CHANGES[model]);
    });

    test("through an adapter", async () => {
      const home = house();
      const { erds } = await home.ge("/dev/ttyA", { protocol: "gea3", model, serial: SERIAL });
      const broker = new SharedBroker();
      const device = await home.hub({ drivers: mqttDrivers(broker) }).add("device", { url: "gea+mqtt://tank" });
      const nothing = () => undefined;
      let deliver;
      const onMessage = (listener) => ((deliver = listener), nothing);
      broker.attach({ subscribe: nothing, unsubscribe: nothing, publish: nothing, onMessage });
      for (const [erd, data] of erds) {
        const topic = `geappliances/tank/erd/0x${erd.toString(16).padStart(4, "0")}/value`;
        deliver({ topic, payload: toHex(data), retained: true });
      }
      await home.clock.run(device.ready());
      await expectToTake(await copyOf(home, device, [SERIAL]), GE_CHANGES[model]);
    });
  });

  test.each(["purevent", "urban"])("VMI %s", async (model) => {
    const home = house();
    const state = { speed: "high", preheatTargetC: 15, filterDays: 12, volumeM3: 411, outdoorC: -3, co2Ppm: 640 };
    const unit = home.vmi({ model, state, address: "00:a0:50:7a:5b:c3", serial: "1A2B3C4D" });
    unit.schedule = unit.schedule.map(() => ({ speed: "high", preheatC: 13 }));
    unit.week = unit.week.with(2, [{ startHour: 7, speed: "high", preheatC: 13 }]);
    const device = await connected(home, { url: `vmi://${unit.address}` });
    const copy = await copyOf(home, device, ["7a:5b:c3", "7a5bc3", "1A2B3C4D", "4D3C2B1A"]);
    expect(copy.gaps).toEqual([]);
    const schedule = await home.clock.run(device.extensions.schedule.read());
    expect(await copy.clock.run(copy.device.extensions.schedule.read())).toEqual(schedule);
    await expectToTake(copy, { fanSpeed: "low", preheat: false });
    expect(copy.device.state.airflow).toBe(148);
  });
});

const released = (name) => readFileSync(join(import.meta.dirname, `fixtures/released-0.1.0/diagnostics/${name}.json`));

describe("a file that 0.1.0 wrote", () => {
  test.each([
    ["gree", /no scan reply.*only the main values/],
    ["gree-sub-unit", /no scan reply/],
    ["gea2", /board's address/],
    ["gea3", /board's address/],
    ["vmi", /no frames.*not served: livingRoomHumidity, livingRoomCo2\..*no schedule/],
  ])("%s gives the state in it, and says what is missing", async (name, missing) => {
    const { device, gaps } = await replayed(released(name));
    const { state, info } = JSON.parse(released(name)).device;
    for (const lost of ["livingRoomHumidity", "livingRoomCo2"]) Reflect.deleteProperty(state, lost);
    expect(device.state).toMatchObject(state);
    expect(device.info).toMatchObject({ type: info.type, model: info.model, firmware: info.firmware });
    expect(gaps.join(" ")).toMatch(missing);
  });

  test.each([
    ["gree-versati", { power: false, mode: "heat", tankSetpoint: null }],
    ["gree-zone", { power: false, mode: "cool" }],
  ])("%s is served as that product, without its setpoints", async (name, state) => {
    const { device, gaps } = await replayed(released(name));
    expect(device.state).toMatchObject(state);
    expect(gaps.join(" ")).toMatch(/setpoints and temperatures are missing/);
  });
});

test.each([
  ["gree", () => ({ columns: undefined, columnsProblem: "The unit is offline." }), /no values.*is offline/],
  ["gea2", () => ({ erds: [] }), /what sort of appliance/],
  ["vmi", ({ device }) => ({ device: { ...device, state: {} } }), /no values/],
  ["vmi", ({ device }) => ({ device: { ...device, state: { ...device.state, airflow: "lots" } } }), /damaged/],
  ["vmi", ({ device }) => ({ device: { ...device, state: { ...device.state, humidity: 900 } } }), /damaged/],
  ["vmi", () => ({ frames: { STATE: "a5b601" } }), /the frame "STATE" cannot be read/],
  ["vmi", () => ({ frames: { STATE: "a5b623060025" } }), /the frame "STATE" holds another kind, ACK/],
  ["vmi", ({ device }) => ({ device: { ...device, kind: "sensor" } }), /Only GREE, GE and VMI/],
])("a %s report with too little to serve is refused (%#)", (name, edit, message) => {
  const report = JSON.parse(released(name));
  const serve = () => replayOf(parseReport(JSON.stringify({ ...report, ...edit(report) })));
  expect(serve).toThrow(InputError);
  expect(serve).toThrow(message);
});
