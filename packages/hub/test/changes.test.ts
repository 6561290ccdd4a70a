import { InputError } from "@hvac/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { checkSpec, parseChanges } from "../src/index.js";

const properties = [
  { name: "power", type: "boolean", writable: true },
  { name: "mode", type: "enum", options: ["cool", "heat", "fan"], writable: true },
  { name: "fanSpeed", type: "enum", options: ["low", "mediumLow"], writable: true },
  { name: "temperature", type: "number", unit: "°C", min: 16, max: 30, step: 0.5, writable: true },
  { name: "tank", type: "number", unit: "°F", min: 100, max: 140, step: 1, writable: true },
  { name: "targetHumidity", type: "number", unit: "%", min: 30, max: 80, step: 5, writable: true },
  { name: "currentTemperature", type: "number", unit: "°C", writable: false },
];

const parse = (input) => parseChanges(properties, input).map(({ property, value }) => [property.name, value]);

test.each([
  ["Mode", "Cool", "mode", "cool"],
  ["mode", "fan_only", "mode", "fan"],
  ["power", "ON", "power", true],
  ["power", 0, "power", false],
  ["fan_speed", "medium_low", "fanSpeed", "mediumLow"],
  ["temperature", "22,5", "temperature", 22.5],
  ["temperature", " 22.5 °C ", "temperature", 22.5],
  ["temperature", "22℃", "temperature", 22],
  ["temperature", "22º", "temperature", 22],
  ["temperature", "72F", "temperature", 22],
  ["temperature", "61 °f", "temperature", 16],
  ["tank", "50C", "tank", 122],
  ["tank", "60 celsius", "tank", 140],
  ["target-humidity", "45 %", "targetHumidity", 45],
])("%s=%j sets %s to %j", (typedName, typedValue, name, value) => {
  expect(parse({ [typedName]: typedValue })).toEqual([[name, value]]);
});

test.each([
  [{ temprature: 22 }, /Did you mean "temperature"\? Allowed: power, mode/],
  [{ mode: "col" }, /Did you mean "cool"\? Allowed: cool, heat, fan/],
  [{ power: "maybe" }, /Allowed: on, off/],
  [{ power: null }, /cannot be null/],
  [{ temperature: 31 }, /16 to 30 °C in steps of 0.5/],
  [{ temperature: 22.3 }, /steps of 0.5/],
  [{ temperature: "" }, /cannot be ""/],
  [{ temperature: true }, /cannot be true/],
  [{ temperature: "22K" }, /cannot be "22K"/],
  [{ temperature: "0x16" }, /cannot be "0x16"/],
  [{ temperature: "22F" }, /61 to 86 °F/],
  [{ tank: "0,120" }, /cannot be "0,120"/],
  [{ currentTemperature: 20 }, /read-only/],
  [{ fanSpeed: "low", fan_speed: "low" }, /given twice/],
  [{}, /Nothing to change/],
  [JSON.parse('{"__proto__": 1}'), /Unknown property/],
])("refuses %j", (input, message) => {
  expect(() => parse(input)).toThrow(InputError);
  expect(() => parse(input)).toThrow(message);
});

test("any value is either refused as input or lands within the range", () => {
  const values = fc.oneof(fc.anything(), fc.stringMatching(/^-?\d{1,3}([.,]\d)? ?°?[CF]?$/));
  fc.assert(
    fc.property(values, (temperature) => {
      let value;
      try {
        [[, value]] = parse({ temperature });
      } catch (error) {
        return error instanceof InputError;
      }
      return value >= 16 && value <= 30 && Number.isInteger(value * 2);
    }),
    seeded(1000),
  );
});

test.each([
  ["gree://127.0.0.5", "gree://127.0.0.5"],
  [" GREE://LocalHost:7000/ ", "gree://localhost"],
  ["gree://127.0.0.5:7001/02:BB:00:00:00:01:00", "gree://127.0.0.5:7001/02bb0000000100"],
  ["gree://127.0.0.5?Validation=STRICT&half_degrees=yes&sensorOffset=40&mac=02:AA:00:00:00:01", "gree://127.0.0.5"],
  ["gree://127.0.0.5?key=a3K8Bx%zr8Y7#x+h", "gree://127.0.0.5"],
])("the URL %j is %s", async (url, usual) => {
  expect(await checkSpec({ url })).toBe(usual);
});

test.each([
  ["127.0.0.5", /Write it like gree:\/\/127.0.0.5/],
  ["gre://127.0.0.5", /Did you mean "gree"/],
  ["gree://", /not a host name/],
  ["gree://127.1", /not a host name/],
  ["gree://127.0.0.010", /not a host name/],
  ["gree://127.0.0.1:70000", /between 1 and 65535/],
  ["gree://127.0.0.1/zz", /MAC/],
  ["gree://127.0.0.1?mac=zz", /mac: must be 12 hex digits/],
  ["gree://127.0.0.1?validaton=strict", /Did you mean "validation"/],
  ["gree://127.0.0.1?validation=hard", /none, warn or strict/],
  ["gree://127.0.0.1?pollingIntervalMs=5", /pollingIntervalMs.*1000/],
  ["gree://127.0.0.1?strict", /name=value/],
])("the URL %j is refused", async (url, message) => {
  const error = await checkSpec({ url }).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test.each([
  "gree://127.0.0.1?key=SECRETtooShort",
  "gree://127.0.0.1&key=SECRET0123456789",
  "x?key=SECRET",
  "gree://127.0.0.1?SECRET0123456789",
])("refusing %s does not repeat the key", async (url) => {
  await expect(checkSpec({ url })).rejects.toSatisfy((error) => !error.message.includes("SECRET"));
});
