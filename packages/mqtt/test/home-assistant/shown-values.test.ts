import { expect, test } from "vitest";
import { numberCommand } from "../../src/home-assistant/commands.js";

const setpoint = (unit, min, max) => ({ name: "temperature", type: "number", writable: true, unit, min, max, step: 1 });

test.each([
  ["123.8", 123.8, setpoint("°F", 100, 140), 123.8],
  ["123.8", 120, setpoint("°F", 100, 140), 124],
  ["22.2", 22.2, setpoint("°C", 16, 30), 22.2],
  ["22.2222", 20, setpoint("°C", 16, 30), "72 °F"],
])("%s from Home Assistant is rounded unless the device shows it (%s)", (payload, shown, property, temperature) => {
  expect(numberCommand(property, shown)(payload)).toEqual({ temperature });
});
