import { InputError } from "@hvac/core";
import { expect, test } from "vitest";
import { validate } from "../src/properties/index.js";

const MODES = ["auto", "cool", "heat", "fan", "dry"];
const violated = (...args) => validate(...args).violations.map(({ property }) => property);

test.each([
  [{ blow: true }, "cool dry"],
  [{ powerSave: true }, "cool"],
  [{ health: true, safetyHeating: true }, "auto cool heat fan dry"],
  [{ fanSpeed: "auto" }, "auto cool heat fan"],
  [{ quiet: true }, "auto cool heat fan"],
  [{ quietMode: "mode3" }, "auto cool heat fan"],
  [{ turbo: true }, "cool heat"],
  [{ blow: false, powerSave: "off", turbo: false, quietMode: "off" }, "auto cool heat fan dry"],
])("%j is allowed in: %s", (changes, modes) => {
  expect(MODES.filter((mode) => violated(changes, { mode }).length === 0).join(" ")).toBe(modes);
});

test("the mode in the command beats the known one, and every violation is listed", () => {
  expect(violated({ mode: "cool", blow: true }, { mode: "heat" })).toEqual([]);
  expect(validate({ mode: "fan", blow: true, turbo: true }, { mode: "cool" }).violations).toEqual([
    { property: "blow", message: "blow is not available in fan mode, only in: cool, dry" },
    { property: "turbo", message: "turbo is not available in fan mode, only in: cool, heat" },
  ]);
});

test("an unknown mode forbids nothing", () => {
  expect(violated({ blow: true }, { mode: null })).toEqual([]);
});

test("the wind check can be switched off alone", () => {
  const changes = { mode: "dry", fanSpeed: "high", turbo: true, powerSave: true };
  expect(violated(changes, {}, { checkWind: false })).toEqual(["powerSave"]);
});

test("turbo and quiet clash in one command, but one may replace the other", () => {
  expect(violated({ turbo: true, quiet: true })).toEqual(["turbo"]);
  expect(violated({ turbo: true }, { mode: "cool", quiet: true })).toEqual([]);
});

test("changes that may do nothing only warn", () => {
  expect(validate({ turbo: true }, { mode: "cool", power: false, powerSave: true })).toEqual({
    violations: [],
    warnings: ["turbo acts only while the unit is on, and it is off", "powerSave is on and can override turbo"],
  });
  const changes = { turbo: true, power: true, powerSave: false };
  expect(validate(changes, { power: false, powerSave: true }).warnings).toEqual([]);
});

test("bad input is an error, not a violation", () => {
  expect(() => validate({ temperature: 40 })).toThrow(InputError);
});
