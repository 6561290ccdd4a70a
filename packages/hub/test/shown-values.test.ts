import { fromHex, toHex } from "@hvac/core";
import { GE_MODELS } from "@hvac/ge-appliance/simulator";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSpec } from "../src/index.js";
import { house } from "../../../test/support/house.js";
import { seeded } from "../../../test/support/seeded.js";

async function added(home, simulator, spec) {
  const hub = home.hub();
  const device = await hub.add("unit", spec);
  await home.clock.run(device.settled().then(() => device.extensions.erds?.discovered()));
  return { clock: home.clock, hub, simulator, device, set: (changes) => home.clock.run(device.set(changes)) };
}

async function ge(model, hex, protocol = "gea3", options = {}) {
  const home = house();
  const erds = new Map(Object.entries(hex).map(([erd, data]) => [Number(erd), fromHex(data)]));
  const simulator = await home.ge("/dev/a", { protocol, model, erds });
  const writes = [];
  simulator.on("write", ({ erd, data }) => writes.push(`${erd.toString(16)}=${toHex(data)}`));
  return { ...(await added(home, simulator, { url: `${protocol}:///dev/a`, ...options })), writes };
}

async function gree(columns, options = {}) {
  const home = house();
  const simulator = await home.gree({ columns });
  return added(home, simulator, { url: simulator.url, commandBudget: 1000, ...options });
}

function vmi(state) {
  const home = house();
  return added(home, home.vmi({ state }), { url: "vmi://VisionAir" });
}

/** Gives each control the value that it shows, as a number and as typed text. */
async function takesAllBack({ hub, device, set }) {
  const controls = device.properties.filter(({ name, writable }) => writable && device.state[name] !== null);
  expect(controls.length).toBeGreaterThan(2);
  for (const { name } of controls) {
    for (const spell of [(value) => value, String]) {
      const shown = device.state[name];
      if (shown !== null) expect((await set({ [name]: spell(shown) })).state).toEqual({ [name]: shown });
    }
  }
  await hub.close();
}

describe("every device takes back whatever it shows", () => {
  const hex = (bytes, max = 256 ** bytes - 1) =>
    fc.nat(max).map((value) => value.toString(16).padStart(2 * bytes, "0"));
  const [choice, tenths] = [hex(1, 9), hex(2, 1600)];
  const SETTINGS = {
    waterHeater: { 0x4020: choice, 0x4023: choice, 0x4024: tenths, 0x4025: tenths, 0x4028: hex(2) },
    windowAirConditioner: { 0x7003: hex(2, 99), 0x7a00: hex(1, 17), 0x7a01: choice },
    zoneline: { 0x7702: choice, 0x7706: tenths, 0x7709: tenths, 0x771e: choice, 0x7054: choice },
    dehumidifier: { 0x7b02: hex(1, 100), 0x7a00: hex(1, 17) },
    refrigerator: { 0x1005: hex(2) },
  };

  test.each(GE_MODELS)("a GE %s", async (model) => {
    const property = fc.asyncProperty(fc.record(SETTINGS[model]), async (erds) => takesAllBack(await ge(model, erds)));
    await fc.assert(property, seeded(8));
  });

  test("a GREE unit", async () => {
    const columns = fc.record({ SetTem: fc.integer({ min: 8, max: 30 }), TemRec: fc.nat(1), TemUn: fc.nat(1) });
    const property = fc.asyncProperty(columns, fc.boolean(), async (values, halfDegrees) =>
      takesAllBack(await gree(values, { halfDegrees })),
    );
    await fc.assert(property, seeded(15));
  });

  test("a VMI", async () => {
    const state = fc.record({ summerLimitC: fc.nat(60), preheatTargetC: fc.nat(30) });
    await fc.assert(
      fc.asyncProperty(state, async (values) => takesAllBack(await vmi(values))),
      seeded(8),
    );
  });
});

describe.each(["gea2", "gea3"])("a heater on %s", (protocol) => {
  test("at 123.8 °F takes that, and no other value between steps", async () => {
    const { set, writes } = await ge("waterHeater", { 0x4024: "04d6" }, protocol);
    await expect(set({ temperature: 123.7 })).rejects.toThrow("cannot be 123.7");
    await expect(set({ mode: "vacation", temperature: 123.8 })).rejects.toThrow("cannot be 123.8");
    expect((await set({ mode: "hybrid", temperature: "123,8 °F" })).state.temperature).toBe(123.8);
    await set({ temperature: 125 });
    await expect(set({ temperature: 123.8 })).rejects.toThrow("cannot be 123.8");
    expect(writes).toEqual(["4020=00", "4024=04d6", "4024=04e2"]);
  });

  test("is never sent a value beyond its limits or its modes, even one that it shows", async () => {
    const { set, writes } = await ge("waterHeater", { 0x4024: "05dc", 0x4020: "09" }, protocol);
    expect((await set({ mode: 9, temperature: 150 })).state).toEqual({ mode: 9, temperature: 150 });
    await expect(set({ temperature: 149 })).rejects.toThrow("100 to 140 °F");
    await expect(set({ mode: 8 })).rejects.toThrow("Allowed");
    expect(writes).toEqual([]);
  });
});

test("a value that is not sent fails if the appliance has moved on unseen", async () => {
  const slow = { adaptive: false, pollingIntervalMs: 600_000, lostMs: 3_600_000 };
  const { set, simulator, device } = await ge("waterHeater", { 0x4024: "05dc" }, "gea2", slow);
  simulator.setErd(0x4024, fromHex("04b0"));
  expect(device.state.temperature).toBe(150);
  await expect(set({ temperature: 150 })).rejects.toMatchObject({ code: "NOT_APPLIED", actual: { temperature: 120 } });
});

test.each([
  [21.7, 0, 22.2],
  [22.2, 1, 21.7],
])("a GREE unit with a °F display keeps %s °C to the degree", async (shown, TemRec, other) => {
  const { set, simulator } = await gree({ SetTem: 22, TemRec, TemUn: 1 });
  await expect(set({ temperature: other })).rejects.toThrow(`cannot be ${other}`);
  await checkSpec({ url: simulator.url }, { temperature: String(shown) });
  await expect(checkSpec({ url: simulator.url }, { temperature: 21.6 })).rejects.toThrow("cannot be 21.6");
  expect((await set({ temperature: shown })).state).toEqual({ temperature: shown });
  expect(simulator.columns).toMatchObject({ SetTem: 22, TemRec, TemUn: 1 });
});

test("a GREE unit below its lowest setpoint takes that back in either unit, and no other", async () => {
  const { set } = await gree({ SetTem: 12, TemRec: 1, TemUn: 1 });
  await expect(set({ temperature: "55 °F" })).rejects.toThrow("cannot be 55 °F");
  expect((await set({ temperature: "54 °F" })).state).toEqual({ temperature: 12.2 });
});

test("a VMI beyond its limits takes no other such value", async () => {
  const { set } = await vmi({ summerLimitC: 40 });
  await expect(set({ summerLimit: 41 })).rejects.toThrow("22 to 37");
});
