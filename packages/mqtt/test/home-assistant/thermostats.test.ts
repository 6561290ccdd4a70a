import { UNKNOWN_INFO } from "@hvac/hub";
import { expect, test } from "vitest";
import { discoveryMessage, translateCommand } from "../../src/home-assistant/index.js";
import { mistakesIn } from "./checker.js";
import { shown, unreadable } from "./features.js";

const OPTIONS = {
  hubName: "home",
  deviceTopic: "hvac/home/t",
  statusTopic: "hvac/home/status",
  prefix: "homeassistant",
};
const POWER = { name: "on", label: "On", type: "boolean", writable: true, role: "power" };
const SETPOINT = { name: "target", label: "Target", type: "number", writable: true, role: "setpoint", unit: "°C" };
const mode = (...options) => ({
  name: "program",
  label: "Program",
  type: "enum",
  writable: true,
  role: "mode",
  options,
});

/** A device of an added driver, whose properties have names of its own. */
function announced(properties, values = {}, type = "other") {
  const state = { on: true, target: 20, ...values };
  const device = { id: "t", name: "T", info: { ...UNKNOWN_INFO, type }, properties, state };
  const message = JSON.parse(JSON.stringify(discoveryMessage(device, OPTIONS)));
  expect([...mistakesIn(message), ...unreadable(message.payload, state)]).toEqual([]);
  const { "climate_main-entity": climate, "sensor_last-failure": lastFailure, ...others } = message.payload.components;
  expect(lastFailure).toBeDefined();
  const modeAt = (changes) => shown(message.payload, { ...state, ...changes })["climate_main-entity mode"];
  return { device, climate, others: Object.keys(others), modeAt };
}

test("power and a setpoint make a climate entity, which is off or auto", () => {
  const { device, climate, others, modeAt } = announced([POWER, SETPOINT]);
  expect([climate.modes, others, modeAt({}), modeAt({ on: false })]).toEqual([["off", "auto"], [], "auto", "off"]);
  expect(translateCommand(device, "hvac_mode", "off")).toEqual({ on: false });
  expect(translateCommand(device, "hvac_mode", "auto")).toEqual({ on: true });
  expect(translateCommand(device, "hvac_power", "OFF")).toEqual({ on: false });
  expect(translateCommand(device, "target", "21")).toEqual({ target: 21 });
  expect(() => translateCommand(device, "hvac_mode", "heat")).toThrow(/Unknown mode/);
});

test("a thermostat that cannot be switched off does not offer it", () => {
  const { climate } = announced([SETPOINT]);
  expect([climate.modes, climate.mode_command_topic]).toEqual([["auto"], undefined]);
});

test("off may be one of the modes", () => {
  const { device, climate, others, modeAt } = announced([mode("off", "heat"), SETPOINT], { program: "off" });
  expect([climate.modes, others, modeAt({})]).toEqual([["heat", "off"], [], "off"]);
  expect(translateCommand(device, "hvac_mode", "off")).toEqual({ program: "off" });
});

test("modes that Home Assistant does not know get a select", () => {
  const { climate, others } = announced([POWER, mode("comfort", "eco"), SETPOINT], { program: "eco" });
  expect([climate.modes, others]).toEqual([["off", "auto"], ["select_program"]]);
});

test("an air conditioner without a mode keeps the switch and the number that it had in 0.1.0", () => {
  expect(announced([POWER, SETPOINT], {}, "airConditioner").others).toEqual(["switch_on", "number_target"]);
});
