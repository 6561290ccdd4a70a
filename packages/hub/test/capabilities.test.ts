import { expect, test } from "vitest";
import { capabilitiesOf } from "../src/index.js";

const property = (role, options = undefined) => ({ name: `my-${role}`, label: role, writable: true, role, options });
const described = (type, properties, hardwareId = null) =>
  capabilitiesOf({ id: "hall", info: { type, hardwareId }, properties });

test.each([
  ["other", ["power", "setpoint"], "thermostat"],
  ["other", ["setpoint", "fanSpeed", "targetHumidity"], "thermostat"],
  ["other", ["power", "targetHumidity", "fanSpeed"], "dehumidifier"],
  ["other", ["fanSpeed"], "fan"],
  ["other", ["power", "currentTemperature"], null],
  ["airConditioner", ["mode"], "thermostat"],
  ["airConditioner", [], null],
  ["waterHeater", ["mode", "setpoint"], "waterHeater"],
  ["ventilation", ["fanSpeed", "setpoint"], "fan"],
  ["oven", ["setpoint"], null],
  ["refrigerator", ["setpoint"], null],
])("the type %s with the roles %j has the class %s", (type, roles, expected) => {
  const properties = roles.map((role) => property(role));
  expect(described(type, properties).class).toBe(expected);
});

test("it gives the modes, the first property of each role, and the hardware's id if there is one", () => {
  const properties = [property("mode", ["heat", "eco"]), property("door"), { ...property("door"), name: "second" }];
  expect(described("other", properties, "acme-1")).toEqual({
    class: "thermostat",
    modes: ["heat", "eco"],
    roles: { mode: "my-mode", door: "my-door" },
    stableId: "acme-1",
    stableIdSource: "hardware",
  });
  expect(described("other", properties)).toMatchObject({ stableId: "hall", stableIdSource: "hub" });
  expect(described("other", properties).roles).toBe(described("oven", properties).roles);
});
