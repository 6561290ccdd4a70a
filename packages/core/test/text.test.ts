import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { fromHex, InputError, matchName, nearestName, quote, requireName, toHex } from "../src/index.js";

test.each(["e2ff0b", "E2 FF 0B", "e2:ff:0b", "0xE2FF0B", "0xe2, 0xff, 0xb", " E2-FF-0B\r\n"])(
  "fromHex reads %j",
  (text) => {
    expect([...fromHex(text)]).toEqual([0xe2, 0xff, 0x0b]);
  },
);

test.each([
  ["e2 f", /"f" has an odd number/],
  ["e2 zz", /"zz" is not hex/],
  ["0x", /is not hex/],
])("fromHex refuses %j", (text, message) => {
  expect(() => fromHex(text)).toThrow(InputError);
  expect(() => fromHex(text)).toThrow(message);
});

test("hex round trips", () => {
  fc.assert(
    fc.property(fc.uint8Array(), fc.constantFrom("", " ", ":"), (bytes, separator) => {
      expect(fromHex(toHex(bytes, separator))).toEqual(bytes);
    }),
    seeded(),
  );
});

const names = ["power", "powerSave", "fanSpeed", "temperature"];

test.each(["fan_speed", "Fan Speed", "FAN-SPEED"])("matchName takes %j", (typed) => {
  expect(matchName(typed, names)).toBe("fanSpeed");
});

test.each([
  ["temprature", "temperature"],
  ["temp", "temperature"],
  ["pwoer", "power"],
  ["xyz", undefined],
  ["", undefined],
])("the nearest name to %j is %s", (typed, nearest) => {
  expect(nearestName(typed, names)).toBe(nearest);
});

test("requireName gives the nearest name and the allowed ones", () => {
  expect(() => requireName("mode", "col", ["cool", "heat"])).toThrow(
    'Unknown mode "col". Did you mean "cool"? Allowed: cool, heat.',
  );
});

test("quote escapes control characters and cuts long text", () => {
  expect(quote("a\x1b[2J")).toBe('"a\\u001b[2J"');
  expect(quote("x".repeat(1e6))).toHaveLength(63);
});
