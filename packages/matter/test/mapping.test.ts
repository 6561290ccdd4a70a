import { describe, expect, test } from "vitest";
import { clustersOf } from "../src/mapping/clusters.js";
import { translate } from "../src/mapping/writes.js";
import { described, ge, gree, madeUp, property, vmi } from "./rig.js";

const UNSUPPORTED = { refusal: "unsupported" };
const [HEATING, COOLING] = ["occupiedHeatingSetpoint", "occupiedCoolingSetpoint"];
const firstShown = (device) => clustersOf(described(device), described(device).parts[0]);

describe("an air conditioner", () => {
  test("shows off while off, so that its mode switches it on, and on alone keeps the mode", async () => {
    const { parts, set, shown, write, meaning } = await gree();
    expect(parts()).toEqual(["airConditioner"]);
    await set({ power: false, mode: "cool", fanSpeed: "high" });
    expect(shown()).toMatchObject({
      thermostat: { systemMode: 0, controlSequenceOfOperation: 4 },
      onOff: { onOff: false },
      fanControl: { fanMode: 0, percentSetting: 0 },
    });
    await write("systemMode", 3);
    expect(shown()).toMatchObject({
      thermostat: { systemMode: 3 },
      onOff: { onOff: true },
      fanControl: { fanMode: 3, percentSetting: 100 },
    });
    expect(meaning("onOff", true)).toEqual({ changes: { power: true } });
    expect(meaning("fanMode", 0)).toEqual({ changes: { power: false } });
    expect(meaning("fanMode", 1)).toEqual({ changes: { fanSpeed: "low" } });
    expect(meaning("fanMode", 6)).toEqual({ changes: { fanSpeed: "auto" } });
  });

  test("has no auto mode and no dead band: both setpoints are its one", async () => {
    const { set, shown, write, meaning } = await gree();
    expect(meaning("systemMode", 1)).toEqual(UNSUPPORTED);
    await write(COOLING, 2150);
    expect(shown().thermostat).toMatchObject({ [HEATING]: 2200, [COOLING]: 2200, absMaxHeatSetpointLimit: 3000 });
    await set({ power: true, mode: "auto", temperature: 30 });
    expect(shown().thermostat.systemMode).toBe(4);
    await set({ temperature: 16 });
    expect(shown().thermostat.systemMode).toBe(3);
  });

  test("whose display is in °F keeps each whole °F", async () => {
    const { write, shown } = await gree({ columns: { TemUn: 1 } });
    for (let degrees = 61; degrees <= 86; degrees++) {
      await write(COOLING, Math.round((degrees - 32) / 0.018));
      expect(Math.round(shown().thermostat[COOLING] * 0.018 + 32)).toBe(degrees);
    }
  });

  test("that only cools says so, and refuses heat", async () => {
    const { shown, meaning } = await ge("windowAirConditioner");
    expect(shown().thermostat.controlSequenceOfOperation).toBe(0);
    expect(shown().thermostat).not.toHaveProperty(HEATING);
    expect(meaning("systemMode", 4)).toEqual(UNSUPPORTED);
  });
});

test("a water heater is a thermostat with its own limits, without on and off, that keeps its mode", async () => {
  const { parts, shown, write, meaning } = await ge("waterHeater");
  expect(parts()).toEqual(["thermostat", "plug Boost"]);
  await write(HEATING, 5500);
  expect(shown().thermostat).toMatchObject({ [HEATING]: 5500, minHeatSetpointLimit: 3778, maxHeatSetpointLimit: 6000 });
  expect(shown()).not.toHaveProperty("onOff");
  expect(meaning("systemMode", 4)).toEqual({ changes: { power: true } });
  await write("onOff", true, "Boost");
  expect(shown("Boost").onOff).toEqual({ onOff: true });
});

test("a water heater that only reports is a temperature sensor", async () => {
  expect((await gree({ kind: "waterHeater" })).parts()).toEqual(["temperatureSensor Tank"]);
});

test("a ventilation unit is a fan that cannot stop", async () => {
  const { parts, shown, write, meaning } = await vmi();
  expect(parts()).toEqual(expect.arrayContaining(["fan", "plug Boost", "humiditySensor Room humidity"]));
  expect([meaning("percentSetting", 0), meaning("fanMode", 0), meaning("fanMode", 5)]).toEqual(
    Array(3).fill(UNSUPPORTED),
  );
  await write("percentSetting", 50);
  expect(shown().fanControl).toEqual({ fanModeSequence: 0, fanMode: 2, percentSetting: 66, percentCurrent: 66 });
  expect(shown()).not.toHaveProperty("onOff");
  expect(shown("Filter").booleanState).toEqual({ stateValue: true });
});

test("a dehumidifier is a fan with a switch, and a full tank is an open contact", async () => {
  const { shown, meaning } = await gree({ kind: "dehumidifier", columns: { DwatFul: 1 } });
  expect(shown("Tank full").booleanState).toEqual({ stateValue: false });
  expect(meaning("onOff", false)).toEqual({ changes: { power: false } });
  expect(meaning("percentSetting", 100)).toEqual({ changes: { power: true, fanSpeed: "high" } });
});

test("a heat pump has a thermostat for each circuit, and one leaves the other alone", async () => {
  const { shown, write } = await gree({ kind: "versati", columns: { Pow: 1, Mod: 4 } });
  await write("systemMode", 0, "Rooms");
  await write(HEATING, 5200, "Hot water");
  expect(shown("Rooms").thermostat).toMatchObject({ systemMode: 0, maxHeatSetpointLimit: 6000 });
  expect(shown("Hot water").thermostat).toMatchObject({ systemMode: 4, [HEATING]: 5200 });
});

test("a zone opens only for the mode that its unit is in, and a ducted unit shows no made-up setpoint", async () => {
  const options = { kind: "zoneController", subUnits: 3, columns: { Mod: 1 } };
  const zone = await gree(options, "01");
  expect(zone.parts()).toEqual(["thermostat"]);
  expect(zone.shown().thermostat.localTemperature).toBeNull();
  expect([zone.meaning("systemMode", 3), zone.meaning("systemMode", 4)]).toEqual([
    { changes: { power: true } },
    UNSUPPORTED,
  ]);
  expect((await gree(options, "00")).parts()).toEqual(["fan"]);
});

test("a refrigerator is only sensors", async () => {
  const parts = (await ge("refrigerator")).parts();
  expect(parts.filter((part) => part.startsWith("temperatureSensor"))).toHaveLength(2);
  expect(new Set(parts.map((part) => part.split(" ")[0]))).toEqual(new Set(["temperatureSensor", "contactSensor"]));
});

test("a sensor shows its readings, and an unknown door is not shown as closed", () => {
  const properties = [
    property("currentTemperature", { unit: "°F", writable: false }),
    property("humidity", { writable: false }),
    property("door", { type: "boolean", writable: false }),
  ];
  const device = described(madeUp(properties, { currentTemperature: 120, humidity: 45.678 }));
  expect(device.parts.map((part) => clustersOf(device, part))).toMatchObject([
    { temperatureMeasurement: { measuredValue: 4889 } },
    { relativeHumidityMeasurement: { measuredValue: 4568 } },
    { bridgedDeviceBasicInformation: { reachable: false } },
  ]);
});

test("no reported value can make matter.js reject the others", () => {
  const properties = [property("setpoint", { min: 16, max: 30 }), property("currentTemperature")];
  expect(firstShown(madeUp(properties, { setpoint: 8, currentTemperature: 6553 })).thermostat).toMatchObject({
    [HEATING]: 1600,
    localTemperature: null,
  });
  expect(firstShown(madeUp(properties, { setpoint: null })).thermostat).not.toHaveProperty(HEATING);
  expect(firstShown(madeUp([property("setpoint")], { setpoint: 55 })).thermostat[HEATING]).toBe(5500);
});

test.each([
  [61, 86],
  [100, 140],
])("every °F from %i to %i survives the round trip", (min, max) => {
  for (let setpoint = min; setpoint <= max; setpoint++) {
    const device = madeUp([property("setpoint", { unit: "°F", min, max, step: 1 })], { setpoint });
    const write = { attribute: HEATING, value: firstShown(device).thermostat[HEATING] };
    expect(translate(described(device), described(device).parts[0], write)).toEqual({ changes: { setpoint } });
  }
});

test("an offline device keeps its values and refuses writes, except to switch off if it may still obey", async () => {
  const { device, set } = await gree();
  await set({ power: true, temperature: 23 });
  const offline = (health) => described({ ...device.toJSON(), available: false, health }, described(device));
  const meaning = (health, value) =>
    translate(offline(health), offline(health).parts[0], { attribute: "onOff", value });
  expect(clustersOf(offline({}), offline({}).parts[0])).toMatchObject({
    bridgedDeviceBasicInformation: { reachable: false },
    thermostat: { [COOLING]: 2300 },
  });
  expect(meaning({}, false)).toEqual({ refusal: "unreachable" });
  expect(meaning({ canSwitchOff: true }, true)).toEqual({ refusal: "unreachable" });
  expect(meaning({ canSwitchOff: true }, false)).toEqual({ changes: { power: false } });
});
