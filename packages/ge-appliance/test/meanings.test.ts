import { readFileSync } from "node:fs";
import { fromHex } from "@hvac/core";
import { seededRandom } from "@hvac/core/testing";
import { describe, expect, test } from "vitest";
import { describeAppliance, explainErd, planChanges, probeLists, propertyErds } from "../src/erds/index.js";
import { LAYOUTS } from "../src/erds/layouts/index.js";
import { TABLES } from "../src/erds/tables/index.js";
import vectors from "./fixtures/erd-vectors.json" with { type: "json" };
import { DEHUMIDIFIER, erds, FRIDGE, HEATER, look, OLD_ZONELINE, WINDOW, ZONELINE } from "./meanings-support.js";

test.each(vectors.erdValues)("ERD $erd = $data", ({ erd, data, value }) => {
  const { fields } = explainErd(parseInt(erd, 16), fromHex(data));
  // The vector for the relays leaves out the line-break relay.
  expect(fields).toEqual(erd === "4068" ? { lineBreak: false, ...value } : value);
});

test("E14, E15: only fields that fit are explained, and no secret is", () => {
  expect(explainErd(0xd005, fromHex("01c2ff")).fields).toEqual({ watts: 450 });
  expect(explainErd(0x6002, fromHex("6162"))).toEqual({ name: null, fields: {} });
});

describe("water heater", () => {
  test("shows the tank temperature, its own limits and only its own modes", () => {
    const { kind, state, property } = look(HEATER, "4026=0578");
    expect(kind).toBe("waterHeater");
    expect(state).toMatchObject({
      mode: "hybrid",
      temperature: 120,
      currentTemperature: 118,
      heating: true,
      upperElement: false,
      waterValve: "open",
    });
    expect(property.mode.options).toEqual(["hybrid", "electric", "highDemand", "vacation"]);
    expect(property.temperature).toMatchObject({
      role: "setpoint",
      unit: "°F",
      min: 100,
      max: 140,
      step: 1,
      writable: true,
    });
    expect(property.effectiveTemperature.writable).toBe(false);
  });

  test("on vacation the setpoint is the vacation one, read-only if it has no limits", () => {
    expect(look(HEATER, "4020=04").state.temperature).toBe(50);
    expect(look(HEATER, "4020=04").property.temperature).toMatchObject({ min: 50, max: 60 });
    expect(look(HEATER, "4020=04 4048=-").property.temperature.writable).toBe(false);
  });

  test.each(["-", "00000000", "ffffffff", "057803e8", "03e8"])("limits of %s give way to 100 to 140", (limits) => {
    expect(look(HEATER, `4047=${limits}`).property.temperature).toMatchObject({ min: 100, max: 140 });
  });

  test("E14: odd values are numbers or unknown; short and unfitted ones are left out", () => {
    const { state, property } = look(HEATER, "4020=09 4220=07 4060=04 4222=00 4221=-");
    expect(state).toMatchObject({ mode: 9, boost: null });
    expect(property.boost.writable).toBe(false);
    expect([state.currentTemperature, state.waterValve]).toEqual([undefined, undefined]);
  });

  test("E14: 0xD007 is a counter on GEA3 only", () => {
    expect(describeAppliance(erds("0008=00 d007=00010000"), { protocol: "gea3" }).state).toEqual({ energy: 65536 });
    expect(look("0008=00 d007=01c20000").state).toEqual({});
    expect(look("0008=00 d007=01c2").state).toEqual({ powerDraw: 450 });
  });
});

describe("air conditioners", () => {
  test("a window unit that flags neither cool nor fan has both", () => {
    const { state, property } = look(WINDOW, "7a00=05");
    expect(state).toMatchObject({
      power: true,
      mode: "cool",
      temperature: 72,
      currentTemperature: 75,
      fanSpeed: "auto",
    });
    expect(property.mode.options).toEqual(["cool", "dry", "fan", "energySaver"]);
    expect(property.fanSpeed.options).toEqual(["auto", "low", "high"]);
    expect(property.coolingTemperature).toBeUndefined();
    expect(look(WINDOW, "7b00=61").property.mode.options).toEqual(["auto", "cool", "heat"]);
    expect(look(WINDOW, "7b00=-").property.mode.options).toEqual(["cool", "fan"]);
  });

  test.each([
    ["0007=01 7003=0016", { unit: "°C", min: 18, max: 30 }],
    ["0007=01", { unit: "°F", min: 64, max: 86 }],
    ["7b06=ff56", { unit: "°F", min: 60, max: 86 }],
  ])("the setpoint with %s", (values, expected) => {
    expect(look(WINDOW, values).property.temperature).toMatchObject(expected);
  });

  test("a swing that is not offered is left out", () => {
    const { state } = look(WINDOW, "7b07=01 7b08=00 7b09=ff00");
    expect([state.swingVertical, state.swingHorizontal]).toEqual([true, undefined]);
  });

  test("a Zoneline's setpoint and fan follow its mode, and processed sensors win", () => {
    expect(look(ZONELINE).state).toMatchObject({
      temperature: 74,
      heatingTemperature: 68,
      coolingTemperature: 74,
      fanSpeed: "high",
      currentTemperature: 72.5,
      outdoorTemperature: -5,
    });
    const { state, property } = look(ZONELINE, "7702=01");
    expect(state).toMatchObject({ temperature: 68, fanSpeed: "low" });
    expect(property.temperature).toMatchObject({ min: 60, max: 78, step: 0.5 });
    expect(property.fanSpeed.options).toEqual(["low"]);
  });

  test("the ERD family is chosen by what answers", () => {
    expect(look(OLD_ZONELINE).state).toMatchObject({
      mode: "heat",
      temperature: 68,
      fanSpeed: "low",
      currentTemperature: 70,
      compressor: true,
    });
    expect(look(OLD_ZONELINE, "7a01=04").state.mode).toBe("dry");
    expect(look(OLD_ZONELINE, "7a01=04", ZONELINE).state.mode).toBe("cool");
    expect(look("0008=39").kind).toBe("other");
  });
});

test("a dehumidifier", () => {
  const { kind, state } = look(DEHUMIDIFIER);
  expect(kind).toBe("dehumidifier");
  expect(state).toMatchObject({
    humidity: 45,
    targetHumidity: 50,
    fanSpeed: "smartDry",
    bucketFull: true,
    cleanFilter: false,
  });
  expect(look(DEHUMIDIFIER, "7b01=0000").state).not.toHaveProperty("humidity");
});

test("a refrigerator shows only the parts that are fitted", () => {
  expect(look(FRIDGE).state).toEqual({
    temperature: 37,
    currentTemperature: 37,
    freezerTemperature: 0,
    currentFreezerTemperature: -2,
    rightDoorOpen: false,
    leftDoorOpen: true,
    freezerDoorOpen: false,
    turboFreeze: false,
    freezerIceMaker: true,
    freezerIceFull: true,
    waterFilter: "good",
    replaceWaterFilter: true,
    waterFilterLeft: 40,
    waterFilterTimeLeft: 60,
  });
  expect(look(FRIDGE, "1004=7f7f 1005=6464").state).toMatchObject({ currentTemperature: null, temperature: null });
});

test("laundry and dishwasher doors are open at 0, and laundry time counts only while it runs", () => {
  expect(look("0008=02 2000=02 2007=0258 2012=01").state).toEqual({
    activity: "running",
    running: true,
    timeLeft: 600,
    doorOpen: false,
  });
  expect(look("0008=02 2000=04 2007=0258 2012=00").state).toEqual({
    activity: "finished",
    running: false,
    timeLeft: null,
    doorOpen: true,
  });
  expect(look("0008=06 3001=05 3037=00 d004=002a 3003=02").state).toMatchObject({
    running: true,
    doorOpen: true,
    timeLeft: 42,
    addRinseAid: true,
    addSalt: false,
  });
});

test("nothing of an oven can be changed", () => {
  const { state, properties } = look(
    "0008=07 0009=00 0004=02 5100=01015e00000000000000000000 5101=02 5105=0005 5209=00c8",
  );
  expect(state).toMatchObject({
    activity: "preheating",
    cookMode: "bake",
    temperature: 350,
    lowerCurrentTemperature: 200,
    sabbath: false,
  });
  expect(properties.filter(({ writable }) => writable)).toEqual([]);
});

test("whatever the bytes, a description keeps its promises and every allowed change reads back", () => {
  const random = seededRandom(3);
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)];
  const byte = () => pick([0, 0, 1, 1, 2, 3, 255, Math.floor(random() * 100)]);
  const single = [
    "power",
    "mode",
    "setpoint",
    "currentTemperature",
    "outdoorTemperature",
    "humidity",
    "targetHumidity",
    "fanSpeed",
    "powerDraw",
    "energy",
  ];
  const gea3 = { protocol: "gea3" } as const;
  const [seen, changed] = [new Set<string>(), new Set<string>()];
  for (let round = 0; round < 600; round++) {
    const type = pick([0x00, 0x02, 0x03, 0x06, 0x07, 0x0a, 0x14, 0x1d, 0x10]);
    const asked = propertyErds(type).filter(() => random() < 0.8);
    const values = new Map(
      asked.map((erd) => [erd, Uint8Array.from({ length: LAYOUTS[erd].size + pick([0, 0, 0, 0, 0, 1, -1]) }, byte)]),
    );
    values.set(0x0008, Uint8Array.of(type));
    const { properties, state } = describeAppliance(values, gea3);
    properties.forEach(({ name }) => seen.add(name));
    const roles = properties.map(({ role }) => role!).filter((role) => single.includes(role));
    expect(new Set(roles).size).toBe(roles.length);
    expect(properties.flatMap(({ options }) => options ?? [])).not.toContain("none");
    for (const { name, type, writable, options, min, step, blockedInModes } of properties) {
      if (!writable || blockedInModes?.includes(state.mode as string)) continue;
      if (type === "number") expect(step).toBeGreaterThan(0);
      const value = type === "enum" ? pick(options!) : type === "boolean" ? random() < 0.5 : min;
      const [change] = planChanges({ [name]: value }, values, gea3);
      const written = change.apply(values.get(change.erd));
      expect(written.length).toBe(values.get(change.erd)!.length);
      expect(describeAppliance(new Map(values).set(change.statusErd, written), gea3).state[name], name).toBe(value);
      changed.add(name);
    }
  }
  const rows = TABLES.flatMap(({ rows }) => rows);
  expect(rows.filter(({ name }) => !seen.has(name))).toEqual([]);
  expect(rows.filter(({ name, write }) => write && !changed.has(name))).toEqual([]);
});

test.each([0x00, 0x02, 0x03, 0x06, 0x07, 0x1d])("the first pass of type %i finds every property", (type) => {
  const valuesOf = (list: number[]) =>
    new Map(
      list.map((erd) => [erd, erd === 0x0008 ? Uint8Array.of(type) : new Uint8Array(LAYOUTS[erd]?.size ?? 1).fill(1)]),
    );
  const everything = describeAppliance(valuesOf(Object.values(probeLists(type)).flat()), { protocol: "gea2" });
  expect(describeAppliance(valuesOf(propertyErds(type)), { protocol: "gea2" })).toEqual(everything);
});

test("the look-up page names every property", () => {
  const page = readFileSync(new URL("../../../docs/ge-properties.md", import.meta.url), "utf8");
  const names = TABLES.flatMap(({ rows }) =>
    rows.map(({ name }) => name.replace(/^lower(?!Element)(.)/, (_, first) => first.toLowerCase())),
  );
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
