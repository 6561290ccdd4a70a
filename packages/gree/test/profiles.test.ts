import { InputError } from "@hvac/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { describeField, parseProfileChanges, PROFILES, readProfile, writeProfile } from "../src/profiles/index.js";
import * as airConditioner from "../src/properties/index.js";

const { versati, zone, ductedUnit, dehumidifier, waterHeater } = PROFILES;
const WIDEST = { cooling: true, maxTankSetpoint: 80 };

const propertiesOf = (profile, options = {}, columns = {}) =>
  profile.fields.map((field) => describeField(profile, field, options, columns));

const write = (profile, changes, columns = {}, options = {}) =>
  writeProfile(profile, parseProfileChanges(propertiesOf(profile, options, columns), changes), columns);

function allowedValues({ type, options, min, max, step }) {
  if (type === "number") return Array.from({ length: (max - min) / step + 1 }, (_, index) => min + index * step);
  return { boolean: [true, false], enum: options, text: ["2028-02-29 23:59:59"] }[type];
}

/** Every change of one property, to every value that it takes. */
const everyChange = (properties) =>
  properties
    .filter(({ writable }) => writable)
    .flatMap((property) => allowedValues(property).map((value) => ({ [property.name]: value })));

describe("which columns a property can write", () => {
  const VERSATI_SERVICE = "Emegcy FocModSwh HanFroSwh WatSyExhSwh BordTest ColColetSwh EndTemCotSwh RomHomTemExt";
  const NEVER = `${VERSATI_SERVICE} WatBoxExt EVU Reset ElcAllKwhClr HeatCoolType host`.split(" ");
  const WRITTEN = {
    versati: "Pow Mod HeWatOutTemSet CoWatOutTemSet WatBoxTemSet FastHtWter",
    ductedUnit: "Pow Mod WdSpd",
    zone: "Pow StTem StFahFlg",
    dehumidifier: "Pow Dwet WdSpd Dmod Quiet SwUpDn Lig Health ChildLock",
    waterHeater: "",
    raw: "",
  };
  // The unit reports the forbidden columns too, so a write that copied what it read would show.
  const REPORTED = Object.fromEntries([...NEVER, ...airConditioner.REGULAR_COLUMNS].map((column) => [column, 1]));
  const STATES = [0, 1].flatMap((Pow) =>
    [0, 1, 2, 3, 4, 5].flatMap((Mod) =>
      [0, 1].map((flag) => ({ ...REPORTED, Pow, Mod, TemUn: flag, TemUnit: flag, HalfTemEn: 1 - flag })),
    ),
  );

  test.each(Object.values(PROFILES))("$name writes only its own list, whatever the value and the state", (profile) => {
    const changes = everyChange(propertiesOf(profile, WIDEST));
    const written = STATES.flatMap((state) =>
      changes.flatMap((one) => Object.keys(write(profile, one, state, WIDEST))),
    );
    expect(new Set(written)).toEqual(new Set(WRITTEN[profile.name].split(" ").filter(Boolean)));
    expect(written.filter((column) => NEVER.includes(column))).toEqual([]);
  });

  test("an air conditioner writes none of the forbidden ones", () => {
    const { changesToColumns, GREE_PROPERTIES, parseChanges, toCommand } = airConditioner;
    const changes = everyChange(GREE_PROPERTIES).map((one) => parseChanges(one));
    const written = STATES.flatMap((state) =>
      changes.flatMap((one) => toCommand(changesToColumns(one, state), { silent: true }).opt),
    );
    expect(written).toEqual(expect.arrayContaining(["Pow", "SetDeciTem", "BuzzerCtrl", "time"]));
    expect(written.filter((column) => NEVER.includes(column))).toEqual([]);
  });

  test.each(NEVER)("%s is no property's name", (column) => {
    expect(() => airConditioner.parseChanges({ [column]: 1 })).toThrow(InputError);
    for (const profile of Object.values(PROFILES)) expect(() => write(profile, { [column]: 1 })).toThrow(InputError);
  });

  test("a Versati 5 takes nothing", () => {
    expect(everyChange(propertiesOf(versati, WIDEST, { VersatiSeries: 1 }))).toEqual([]);
  });
});

describe.each(Object.values(PROFILES))("$name", (profile) => {
  test("asks for at most 20 columns at once, and for all parts of a value together", () => {
    expect(Math.max(...profile.requests.map((request) => request.length))).toBeLessThanOrEqual(20);
    const isWhole = ({ columns }) => profile.requests.some((asked) => columns.every((one) => asked.includes(one)));
    expect(profile.fields.filter((field) => !isWhole(field))).toEqual([]);
  });

  test("reads any columns as null or the declared type", () => {
    const raw = fc.oneof(fc.integer({ min: -2, max: 260 }), fc.double({ noNaN: true }), fc.string());
    const isFit = (columns) => {
      const state = readProfile(profile, columns);
      return profile.fields.every(({ name, type, options }) => {
        if (state[name] === null) return true;
        return options ? options.includes(state[name]) : typeof state[name] === type && !Number.isNaN(state[name]);
      });
    };
    fc.assert(fc.property(fc.dictionary(fc.constantFrom(...profile.requests.flat()), raw), isFit), seeded(200));
  });
});

test.each([versati, ductedUnit, zone, dehumidifier])("every value of a $name reads back", (profile) => {
  const before = { Pow: 1, Mod: 4, TemUn: 0, TemUnit: 0 };
  for (const change of everyChange(propertiesOf(profile, WIDEST))) {
    expect(readProfile(profile, { ...before, ...write(profile, change, before, WIDEST) })).toMatchObject(change);
  }
});

test("a zone whose panel shows °F reads back every °F", () => {
  for (let temperatureF = 61; temperatureF <= 86; temperatureF++) {
    const columns = { TemUnit: 1, ...write(zone, { temperatureF }, { TemUnit: 1 }) };
    expect(readProfile(zone, columns).temperatureF).toBe(temperatureF);
  }
});

test.each([
  [{ roomsMode: "off" }, { Pow: 1, Mod: 4 }, { Pow: 1, Mod: 2 }],
  [{ tankMode: "off" }, { Pow: 1, Mod: 2 }, { Pow: 0 }],
  [{ tankMode: "heat" }, { Pow: 0, Mod: 4 }, { Pow: 1, Mod: 2 }],
  [{ roomsMode: "off", tankMode: "off" }, { Pow: 1, Mod: 4 }, { Pow: 0 }],
  [
    { roomsMode: "off", tankMode: "heat" },
    { Pow: 1, Mod: 1 },
    { Pow: 1, Mod: 2 },
  ],
])("a Versati's %j from %j writes %j", (changes, before, written) => {
  expect(write(versati, changes, before)).toEqual(written);
});

test("a Versati offers cooling only by option, or while it is in such a mode", () => {
  expect(() => write(versati, { mode: "cool" }, { Mod: 4 })).toThrow("Allowed: heat, hotWater, heatAndHotWater.");
  expect(write(versati, { mode: "cool" }, { Mod: 4 }, { cooling: true })).toEqual({ Mod: 5 });
  expect(write(versati, { mode: "cool" }, { Mod: 3 })).toEqual({ Mod: 5 });
});

test("a dehumidifier keeps the air conditioner's names where they mean the same", () => {
  const columns = { Pow: 1, Dwet: 5, DwatSen: 51, TemSen: 62, DwatFul: 1, Dfltr: 0, WdSpd: 3, Dmod: 2, AllErr: 0 };
  const all = { ...columns, SwUpDn: 1, Lig: 1, Health: 1, Quiet: 2, ChildLock: 0 };
  const { mute, childLock, ...shared } = readProfile(dehumidifier, all);
  expect([mute, childLock, Object.keys(shared).length]).toEqual([true, false, 12]);
  expect(airConditioner.columnsToState(all)).toMatchObject(shared);
});

test("names and values are taken in any spelling, and a shown number beyond the limits is taken back", () => {
  const typed = { Mode: "fan_only", fan_speed: "medium low", POWER: "On", displayUnit: undefined };
  const proper = { mode: "fan", fanSpeed: "mediumLow", power: true };
  expect(parseProfileChanges(propertiesOf(ductedUnit), typed)).toEqual(proper);
  const hot = { tankSetpoint: 65 };
  expect(parseProfileChanges(propertiesOf(versati), { tank_setpoint: "65" }, hot)).toEqual(hot);
});

test.each([
  ["versati", { tankSetpoint: 65 }, /^tankSetpoint cannot be 65. Allowed: 40 to 60 °C in steps of 1.$/],
  ["versati", { heatingSetpoint: 35.5 }, /steps of 1.$/],
  ["versati", { tankSetpont: 50 }, /Did you mean "tankSetpoint"/],
  ["versati", { quiet: true }, /quiet is read-only/],
  ["versati", { power: false, tankMode: "heat" }, /give one/],
  ["versati", [], /must be an object/],
  ["zone", { temperature: 72 }, /72F, set temperatureF/],
  ["zone", { temperature: 22, temperatureF: 72 }, /give one/],
  ["dehumidifier", { mode: "heat" }, /Unknown property "mode"/],
  ["waterHeater", { power: true }, /Nothing can be set/],
])("a %s refuses %j", (name, changes, why) => {
  expect(() => write(PROFILES[name], changes)).toThrow(why);
  expect(() => write(PROFILES[name], changes)).toThrow(InputError);
});

test("a water heater's missing sensors give no reading", () => {
  expect(readProfile(waterHeater, { WatTmp: 0, Watpercent: 255 })).toMatchObject({ tank: null, hotWaterLeft: null });
});
