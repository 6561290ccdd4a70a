import { InputError } from "@hvac/core";
import { describe, expect, test } from "vitest";
import { checkRawWrite, planChanges } from "../src/erds/index.js";
import { DEHUMIDIFIER, erds, FRIDGE, HEATER, OLD_ZONELINE, WINDOW, writes, ZONELINE } from "./meanings-support.js";

describe("planChanges", () => {
  test.each([
    ["a setpoint is in tenths", { temperature: 125 }, HEATER, "4024=04e2"],
    [
      "the new mode picks the setpoint",
      { modeTimeLeft: 48, temperature: 55, mode: "vacation" },
      HEATER,
      "4020=04 4025=0226 4028=0030",
    ],
    [
      "E11: requests are written, not statuses",
      { fanSpeed: "low", temperature: 60.5, mode: "heat", power: true },
      ZONELINE,
      "7701=01 7703=01 7707=025d 7719=00",
    ],
    ["power off comes first", { power: false, "Fan Speed": "AUTO" }, WINDOW, "7a0f=00 7a00=01"],
    ["a lone setpoint serves heat too", { mode: "heat", temperature: 70 }, `${WINDOW} 7b00=41`, "7a01=03 7003=0046"],
    ["°C is written as it was read", { temperature: 24 }, `${WINDOW} 0007=01 7003=0016`, "7003=0018"],
    [
      "E10: the rest of an ERD is kept",
      { temperature: 40, freezerTemperature: -5, freezerIceMaker: false },
      FRIDGE,
      "1005=2800 1005=28fb 100a=00ff",
    ],
    ["E10: so are bytes that we do not know", { mode: "electric" }, `${HEATER} 4020=00aa`, "4020=01aa"],
    ["a target ends continuous mode", { targetHumidity: 40 }, `${DEHUMIDIFIER} 7834=01`, "7b02=28 7833=00"],
    ["unless it is asked for", { targetHumidity: 40, continuous: true }, `${DEHUMIDIFIER} 7834=01`, "7b02=28 7833=01"],
  ])("%s", (_, changes, values, expected) => {
    expect(writes(changes, values).join(" ")).toBe(expected);
  });

  test.each([
    [{ temperature: 141 }, HEATER, "temperature cannot be 141. Allowed: 100 to 140 °F in steps of 1."],
    [{ temperature: 120.5 }, HEATER, "in steps of 1"],
    [{ temperature: NaN }, HEATER, "cannot be NaN"],
    [{ temperature: "120" }, HEATER, 'cannot be "120"'],
    [{ boost: 1 }, HEATER, "Allowed: true, false"],
    [{ temprature: 120 }, HEATER, 'Did you mean "temperature"?'],
    [{ mode: "heatPump" }, HEATER, "Allowed: hybrid, electric, highDemand, vacation"],
    [{ currentTemperature: 120 }, HEATER, "currentTemperature is read-only"],
    [{ modeTimeLeft: 5 }, HEATER, "cannot be changed in hybrid mode"],
    [{ mode: "electric", modeTimeLeft: 73 }, HEATER, "0 to 72 h"],
    [{ mode: "hybrid", Mode: "vacation" }, HEATER, "given twice"],
    [{}, HEATER, "Nothing to change"],
    [{ mode: "heat", temperature: 80 }, ZONELINE, "60 to 78 °F"],
    [{ temperature: 70, coolingTemperature: 72 }, ZONELINE, "the same setting"],
    [{ mode: "factoryTest" }, OLD_ZONELINE, "Allowed: cool, heat, fan, stop"],
  ])("refuses %o", (changes, values, message) => {
    expect(() => writes(changes, values)).toThrow(InputError);
    expect(() => writes(changes, values)).toThrow(message);
  });

  test("a partial change names its status ERD and will not guess the other bytes", () => {
    const [change] = planChanges({ temperature: 40 }, erds(FRIDGE), { protocol: "gea2" });
    expect(change).toMatchObject({ name: "temperature", value: 40, erd: 0x1005, statusErd: 0x1005, partial: true });
    expect(() => change.apply(undefined)).toThrow("whole reading of ERD 0x1005");
  });
});

describe("checkRawWrite", () => {
  const check =
    (write: string, values: string, allowDangerous = false) =>
    () => {
      const [[erd, data]] = erds(write);
      checkRawWrite(erd, data, erds(values), { allowDangerous });
    };

  test.each([
    ["4024=04e7", HEATER],
    ["4020=04", HEATER],
    ["beef=0102", HEATER],
    ["0005=0d2b34", HEATER],
    ["100a=00ff", FRIDGE],
    ["7707=02a8", ZONELINE],
    ["4024=04b000", `${HEATER} 4024=04b000`],
    ["5100=02015e00000000000000000000", "0008=07"],
  ])("lets %s through", (write, values) => {
    expect(check(write, values)).not.toThrow();
  });

  test.each([
    ["4024=04", HEATER, "ERD 0x4024 (Setpoint) holds 2 bytes, not 1"],
    ["beef=", HEATER, "takes 1 to 243 bytes"],
    ["4024=0579", HEATER, "cannot be 140.1. Allowed: 100 to 140 °F"],
    ["4024=07d0", "0001=41", "cannot be 200"],
    ["4020=02", HEATER, "Allowed: 0 (hybrid), 1 (electric), 3 (highDemand), 4 (vacation)"],
    ["4028=0049", `${HEATER} 4020=01`, "0 to 72 h"],
    ["4221=02", HEATER, "cannot be 2"],
    ["1005=2506", FRIDGE, "-6 to 5 °F"],
    ["7707=0320", ZONELINE, "60 to 78 °F"],
    ["7000=08", OLD_ZONELINE, "cannot be 8"],
    ["6002=61", HEATER, "credential"],
  ])("never lets %s through", (write, values, message) => {
    expect(check(write, values)).toThrow(InputError);
    expect(check(write, values, true)).toThrow(message);
  });

  test.each([
    ["0032=01", "resets the board"],
    ["0036=01", "service mode"],
    ["9435=01", "factory"],
    ["4047=03e807d0", "is a limit"],
    ["4025=0226", "no limits"],
  ])("E16: lets %s through only when allowed", (write, message) => {
    expect(check(write, `${HEATER} 4048=-`)).toThrow(message);
    expect(check(write, `${HEATER} 4048=-`, true)).not.toThrow();
  });
});
