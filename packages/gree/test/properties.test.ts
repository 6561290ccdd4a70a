import { InputError } from "@hvac/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import {
  changesToColumns,
  columnsToState,
  GREE_PROPERTIES,
  learn,
  parseChanges,
  promotedColumns,
  toCommand,
  validate,
} from "../src/properties/index.js";

const write = (changes, lastRead, options) => changesToColumns(parseChanges(changes, options), lastRead);

function allowedValues({ type, options, min, max, step }) {
  if (type === "number") return Array.from({ length: (max - min) / step + 1 }, (_, index) => min + index * step);
  return { boolean: [true, false], enum: options, text: ["2028-02-29 23:59:59"] }[type];
}

test.each(GREE_PROPERTIES.filter(({ writable }) => writable))("every value of $name reads back", (property) => {
  const values = allowedValues(property);
  expect(values.map((value) => columnsToState(write({ [property.name]: value }))[property.name])).toEqual(values);
});

test("the state always has every property, and each is null or of its declared type", () => {
  const column = fc.constantFrom(...GREE_PROPERTIES.map((property) => property.column), "TemRec");
  const raw = fc.oneof(fc.integer({ min: -2, max: 110 }), fc.double({ noNaN: true }), fc.string());
  fc.assert(
    fc.property(fc.dictionary(column, raw), (columns) => {
      const state = columnsToState(columns);
      return GREE_PROPERTIES.every(({ name, type, options }) => {
        if (state[name] === null) return true;
        return options ? options.includes(state[name]) : typeof state[name] === (type === "text" ? "string" : type);
      });
    }),
    seeded(1000),
  );
});

test.each([
  [
    { Mod: 5, Pow: 2, WdSpd: -1, SetTem: 0 },
    { mode: null, power: null, fanSpeed: null, temperature: null },
  ],
  [
    { Quiet: 7, SwhSlp: 3 },
    { quiet: true, quietMode: null, sleep: true },
  ],
  [
    { SwUpDn: 7, SwingLfRig: 6, Air: 2 },
    { swingVertical: "swingBottom", swingHorizontal: "fixedRight", air: "outside" },
  ],
  [
    { SetTem: 72, TemUn: 1 },
    { temperature: 22, temperatureF: 72 },
  ],
  [
    { SetTem: 72, TemUn: 0 },
    { temperature: null, temperatureF: null },
  ],
  [{ SetTem: 22, TemRec: 1, TemUn: 0 }, { temperature: 22 }],
  [
    { DwatSen: 0, Dwet: 0, hid: 0 },
    { humidity: null, targetHumidity: null, firmware: null },
  ],
  [
    { DwatSen: 48, Dwet: 7, InTem: 61 },
    { humidity: 48, targetHumidity: 50, indoorTemperature: 21 },
  ],
])("%j reads as %j", (columns, state) => {
  expect(columnsToState(columns)).toMatchObject(state);
});

test("G13: TemRec is half a degree only by option and in °C", () => {
  const options = { halfDegrees: true };
  expect(columnsToState({ SetTem: 22, TemRec: 1, TemUn: 0 }, options).temperature).toBe(22.5);
  expect(columnsToState({ SetTem: 22, TemRec: 1, TemUn: 1 }, options).temperature).toBe(22);
  expect(() => write({ temperature: 22.5 }, { TemUn: 1 }, options)).toThrow(/display in °C/);
  const lastRead = { TemUn: 1, TemRec: 0, HalfTemEn: 1 };
  expect(toCommand(write({ temperature: "24,5", displayUnit: "celsius", power: true }, lastRead, options))).toEqual({
    opt: ["TemUn", "TemRec", "SetTem", "SetDeciTem", "Add0.5", "Pow"],
    p: [0, 1, 24, 245, 1, 1],
  });
});

test("a lower minimum opens 8 °C and 46 °F, and 60 °F becomes 61", () => {
  const options = { minTemperature: 8 };
  expect(write({ temperature: 8 }, {}, options)).toEqual({ SetTem: 8 });
  for (let f = 46; f <= 61; f++) {
    expect(columnsToState(write({ temperatureF: f }, undefined, options)).temperatureF).toBe(f === 60 ? 61 : f);
  }
  expect(() => write({ temperatureF: 45 }, {}, options)).toThrow(/46 to 86/);
  expect(() => write({ temperature: 8 }, {}, { minTemperature: 0 })).toThrow(/minTemperature/);
});

test("companions yield to the same call, and are left out where the unit lacks them", () => {
  expect(write({ fanSpeed: "low", turbo: true })).toEqual({ WdSpd: 1, Tur: 1, Quiet: 0 });
  expect(write({ fanSpeed: "low", sleep: true }, { Tur: 1 })).toEqual({ WdSpd: 1, Tur: 0, SwhSlp: 1 });
  expect(write({ turbo: false, lights: undefined })).toEqual({ Tur: 0 });
  expect(write({ temperature: 20 })).toEqual({ SetTem: 20, TemRec: 0 });
});

test("raw columns go after known ones and before the power", () => {
  expect(toCommand({ Pow: 1, Mystery: 2, Lig: 0, Mod: 1 }).opt).toEqual(["Mod", "Lig", "Mystery", "Pow"]);
});

test("names and values are taken in either spelling", () => {
  const typed = { Mode: "fan_only", fan_speed: "medium_low", POWER: "On", lights: 0, temperature: "22" };
  const proper = { mode: "fan", fanSpeed: "mediumLow", power: true, lights: false, temperature: 22 };
  expect(parseChanges(typed)).toEqual(proper);
});

test.each([
  [{ temprature: 22 }, /Did you mean "temperature"\? Allowed: power, mode/],
  [{ mode: "col" }, /Did you mean "cool"\? Allowed: auto, cool, dry, fan, heat/],
  [{ mode: 5 }, /Unknown mode 5/],
  [{ power: null }, /Allowed: on/],
  [{ temperature: 31 }, /16 to 30 °C/],
  [{ temperature: NaN }, /16 to 30 °C/],
  [{ temperature: "" }, /16 to 30 °C/],
  [{ temperature: 22.5 }, /halfDegrees/],
  [{ temperatureF: 60 }, /61 to 86 °F/],
  [{ targetHumidity: 52 }, /steps of 5/],
  [{ clock: "2026-02-30 10:00:00" }, /YYYY-MM-DD/],
  [{ clock: "2026-13-01 10:00:00" }, /YYYY-MM-DD/],
  [{ current_temperature: 20 }, /currentTemperature is read-only/],
  [{ temperature: 22, temperatureF: 72 }, /give one/],
  [JSON.parse('{"__proto__":1}'), /Unknown property/],
  [null, /must be an object/],
])("%j is refused", (changes, why) => {
  expect(() => parseChanges(changes)).toThrow(why);
  expect(() => parseChanges(changes)).toThrow(InputError);
});

test.each([
  [{ temperature: 10 }, {}, ["minTemperature"]],
  [{ temperature: 10 }, { halfDegrees: true, minTemperature: 12 }, ["minTemperature"]],
  [{ temperatureF: 50 }, {}, ["minTemperature"]],
  [{ temperature: 72 }, {}, ["72F"]],
  [{ temperature: 22.5 }, {}, ["halfDegrees"]],
  [{ temperature: 22.3 }, {}, []],
  [{ temperature: 7 }, {}, []],
  [{ temperature: 30.5 }, {}, []],
])("%j with %j advises %j", (changes, options, advice) => {
  const parse = () => parseChanges(changes, options);
  expect(parse).toThrow(InputError);
  for (const word of ["minTemperature", "72F", "halfDegrees"]) {
    (advice.includes(word) ? expect(parse) : expect(parse).not).toThrow(word);
  }
});

function roomReadings(hid, raw, stored = {}, sensorOffset = "auto") {
  let memory = stored;
  return raw.map((TemSen) => {
    const columns = { TemSen, ...(hid && { hid }) };
    memory = learn(columns, memory);
    return columnsToState(columns, { ...memory, sensorOffset }).currentTemperature;
  });
}

test("the firmware's rule beats a stored proof of the offset, and the owner's option beats both", () => {
  const stored = { sensorOffsetProven: true };
  expect(roomReadings("362001061383+U.bin", [24, 45], stored)).toEqual([24, 45]);
  expect(roomReadings("362001000835+U.bin", [24, 50], stored)).toEqual([24, 50]);
  expect(roomReadings("362001099999+U.bin", [24], stored)).toEqual([-16]);
  expect(roomReadings("362001065279+U.bin", [24], stored, 0)).toEqual([24]);
  expect(roomReadings("362001000835+U.bin", [45], {}, 40)).toEqual([5]);
});

test("the firmware's rule is remembered for readings that come without the firmware", () => {
  const stored = learn({ hid: "362001061383+U.bin", TemSen: 24 }, { sensorOffsetProven: true });
  expect(roomReadings(undefined, [45, 0, 50, 64, 24], stored)).toEqual([45, null, 50, 24, 24]);
});

test.each([
  [{ TemSen: 0, InTem: 62 }, { currentTemperature: 22 }, ["InTem"]],
  [{ TemSen: 65, InTem: 62 }, { currentTemperature: 25 }, []],
  [{ TemSen: 0, InTem: 0 }, { currentTemperature: null }, []],
  [{ SetTem: 21, SetDeciTem: 215, HalfTemEn: 1 }, { temperature: 21.5 }, ["SetDeciTem"]],
  [{ SetTem: 23, SetDeciTem: 215, HalfTemEn: 1 }, { temperature: 23 }, ["SetDeciTem"]],
  [{ SetTem: 21, SetDeciTem: 215, HalfTemEn: 0 }, { temperature: 21 }, []],
  [{ SetTem: 21, SetDeciTem: 215, HalfTemEn: 1, TemUn: 1, TemRec: 0 }, { temperatureF: 69 }, ["SetDeciTem"]],
])("a commercial unit's %j reads as %j, and every poll needs %j", (columns, state, promoted) => {
  expect(columnsToState(columns)).toMatchObject(state);
  expect(promotedColumns(columns)).toEqual(promoted);
});

test("the compressor is shown only once it has turned, and does not run in a unit that is off", () => {
  let memory = {};
  const seen = [0, 34, 0, 16].map((CompressorFqy, at) => {
    const columns = { CompressorFqy, Pow: at < 3 ? 1 : 0 };
    memory = learn(columns, memory);
    const { compressorHz, running } = columnsToState(columns, memory);
    return `${compressorHz} ${running}`;
  });
  expect(seen).toEqual(["null null", "34 true", "0 false", "16 false"]);
});

test("a target humidity draws a warning while humidity control is off", () => {
  const warnings = (changes, dehumidifierMode) => validate(changes, { dehumidifierMode }).warnings;
  expect(warnings({ targetHumidity: 50 }, 15)).toEqual([expect.stringContaining("dehumidifierMode is 15")]);
  expect(warnings({ targetHumidity: 50 }, 0)).toEqual([]);
  expect(warnings({ targetHumidity: 50, dehumidifierMode: 0 }, 15)).toEqual([]);
});
