import { expect, test } from "vitest";
import { house } from "../../../test/support/house.js";
import { parseChanges } from "../src/index.js";

test.each([
  ["", "10", ["minTemperature"]],
  ["", "50F", ["minTemperature"]],
  ["", "60F", ["minTemperature"]],
  ["?halfDegrees=true", "10", ["minTemperature"]],
  ["", "72", ["72F"]],
  ["", "22.5", ["halfDegrees"]],
  ["", "22.3", []],
  ["", "5", []],
  ["", "90F", []],
  ["", "72C", []],
  ["", "warm", []],
])("an air conditioner%s that is set to %s advises %j", async (query, temperature, advice) => {
  const home = house();
  const unit = await home.gree();
  const device = await home.hub().add("study", { url: unit.url + query });
  await home.clock.run(device.settled());
  const error = await home.clock.run(device.set({ temperature }).catch((thrown) => thrown));
  expect(error.code).toBe("INVALID_INPUT");
  expect(error.message.match(/minTemperature|halfDegrees|72F/g) ?? []).toEqual(advice);
});

test("any device's temperature advises the other unit, and keeps its own help", () => {
  const tank = { name: "tank", role: "setpoint", type: "number", writable: true, help: "It can scald." };
  const set = (limits, value) => () => parseChanges([{ ...tank, ...limits }], { tank: value });
  expect(set({ unit: "°F", min: 100, max: 140 }, 50)).toThrow("°F. If you mean 50 °C, write 50C. It can scald.");
  expect(set({ unit: "°C", min: 40, max: 60 }, 120)).toThrow("If you mean 120 °F, write 120F.");
  expect(set({ unit: "°C", min: 40, max: 60 }, 10)).toThrow(/°C\. It can scald\.$/);
});

test("the advice is the driver's own, whatever its other properties are named", () => {
  const setpoint = { name: "temperature", role: "setpoint", type: "number", writable: true, min: 16, max: 30, step: 1 };
  const frost = { name: "safetyHeating", type: "boolean", writable: true };
  const set = (own, temperature) => () => parseChanges([{ ...setpoint, ...own }, frost], { temperature });
  expect(set({ help: "Mind the pipes." }, 10)).toThrow(/steps of 1\. Mind the pipes\.$/);
  const widerLimits = [{ min: 5, step: 1, advice: "Turn on its garage option." }];
  expect(set({ widerLimits }, 10)).toThrow(/steps of 1\. Turn on its garage option\.$/);
  for (const hopeless of [4, 10.5, 31]) expect(set({ widerLimits }, hopeless)).toThrow(/steps of 1\.$/);
});
