import { describe, expect, test } from "vitest";
import { propertyErds } from "../src/erds/index.js";
import { FRIDGE, HEATER, look, OLD_ZONELINE, WINDOW, writes, ZONELINE } from "./meanings-support.js";

const names = (...texts) => Object.keys(look(...texts).state);
/** The properties that `edit` takes away. */
const lost = (values, edit) => names(values).filter((name) => !names(values, edit).includes(name));

describe("an oven", () => {
  const OVEN = `0008=07 5007=0880 5101=00 5103=0000 5107=00 5109=015e 510d=0048
    5201=00 5203=0000 5205=0000 5207=00 5209=0000 520d=0046`;

  test("that is single, off and without a probe shows only what it measures", () => {
    expect(look(OVEN).state).toEqual({ activity: "off", currentTemperature: 72, probeTemperature: null });
  });

  test("has the lower oven and the second timer that its configuration lists", () => {
    expect(look(OVEN, "5007=0888").state).toMatchObject({ lowerActivity: "off", lowerCurrentTemperature: 70 });
    expect(lost(`${OVEN} 5007=0898`, "5007=0888")).toEqual(["lowerKitchenTimer"]);
  });

  test.each([
    ["5107=01 5103=008c", 140],
    ["5107=00 5103=008c", null],
    ["5107=- 5103=008c", 140],
    ["5107=-", null],
  ])("with %s has a probe at %s", (edit, expected) => {
    expect(look(OVEN, edit).state.probeTemperature).toBe(expected);
  });

  test("without a measured temperature shows the display's only while it is on", () => {
    expect(look(OVEN, "510d=-").state.currentTemperature).toBe(null);
    expect(look(OVEN, "510d=- 5101=05").state.currentTemperature).toBe(350);
  });

  test("is asked for these ERDs before the full discovery", () => {
    expect(propertyErds(0x07)).toEqual(expect.arrayContaining([0x5007, 0x5107, 0x510d, 0x5207, 0x520d]));
  });
});

test.each([
  ["a freezer", FRIDGE, "1005=257f", ["freezerTemperature", "currentFreezerTemperature"]],
  ["nothing while its cooling is off", FRIDGE, "1005=2564", []],
  ["an ice maker", FRIDGE, "1007=00", ["freezerIceMaker", "freezerIceFull"]],
  ["heating", `${WINDOW} 7b00=07 7002=0044`, "7b00=06", ["heatingTemperature"]],
])("an appliance can lack %s", (_, values, edit, expected) => {
  expect(lost(values, edit)).toEqual(expected);
});

describe("a manifest", () => {
  const UNIT = `${WINDOW} 7b00=07 7002=0044 7b0c=00 7b07=00 0009=00`;
  const HEATING = ["heatingTemperature", "coolingTemperature"];

  test.each([
    ["hides the features that it lacks", UNIT, "0093=000a000100000001", [...HEATING, "swingVertical", "eco"]],
    ["keeps those that it has", UNIT, "0093=000a0001000000c1", ["swingVertical"]],
    ["covers the panel", UNIT, "0093=000a0001000000c1 0092=0000000100000040", ["swingVertical", "sabbath"]],
    ["adds to another", UNIT, "0093=000a0001000000c1 0094=000e000100000001", []],
    ["may be joined by one that is not known", UNIT, "0093=000a000100000041 0094=000a000900000001", ["eco"]],
    ["of an unknown version hides nothing", UNIT, "0093=000a000900000001", []],
    ["that is blank hides nothing", UNIT, "0093=000a000100000000 0092=0000000100000000", []],
    ["that is cut short hides nothing", UNIT, "0093=000a00", []],
    ["hides a heater's valve", HEATER, "0093=0000000100010001", ["waterValve"]],
    ["keeps an older Zoneline whole", OLD_ZONELINE, "0093=0014000100000001", []],
    ["hides nothing while the one with the main controls is to come", ZONELINE, "0093=0014000100000001", []],
  ])("%s", (_, values, manifests, expected) => {
    expect(lost(values, manifests)).toEqual(expected);
  });

  test("decides which setpoint heats, and what is refused", () => {
    expect(writes({ mode: "heat", temperature: 70 }, UNIT, "0093=000a000100000001")).toEqual(["7a01=03", "7003=0046"]);
    expect(() => writes({ eco: true }, UNIT, "0093=000a000100000001")).toThrow("eco");
  });

  test("leaves an alarm to be read", () => {
    expect(look(WINDOW, "7a04=01 0093=0016000100000001").property.filterLight).toMatchObject({ writable: false });
  });
});
