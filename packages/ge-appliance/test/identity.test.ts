import { fromHex } from "@hvac/core";
import { expect, test } from "vitest";
import {
  applianceType,
  decodeText,
  erdPace,
  geDeviceId,
  isSecretErd,
  probeLists,
  propertyErds,
  readIdentity,
} from "../src/erds/index.js";
import vectors from "./fixtures/erd-vectors.json" with { type: "json" };
import { erds } from "./meanings-support.js";

const CODES = Array.from({ length: 256 }, (_, code) => code);
const probes = (code: number, all = false) => Object.values(probeLists(code, { all })).flat();

test.each(vectors.strings)("E9: $data reads as $text", ({ data, text }) => {
  expect(decodeText(fromHex(data))).toBe(text);
});

test.each(vectors.deviceIds)("device id $id", ({ type, model, serial, id }) => {
  expect(geDeviceId(parseInt(type, 16), fromHex(model), fromHex(serial))).toBe(id);
});

test("E5: type 0 is a water heater, with a whole identity", () => {
  expect(readIdentity(erds("0008=00 0001=504600 0002=02415aff 003a=01020a04 0099=06"))).toEqual({
    typeCode: 0,
    typeName: "WaterHeater",
    model: "PF",
    serial: "AZ",
    firmware: "1.2.10.4",
    brand: "Profile",
    deviceId: "WaterHeater_PF__AZ_",
  });
});

test("parts of an identity that are absent, blank, short or not text are null", () => {
  expect(Object.values(readIdentity(erds("0001=0000 0002=410a 003a=01 0099=63")))).toEqual(Array(7).fill(null));
});

test("there are 59 appliance types, and any other code is Unknown", () => {
  expect(CODES.filter((code) => applianceType(code).family !== null)).toEqual(CODES.slice(0, 59));
  expect(applianceType(0x20)).toEqual({ code: 0x20, name: "FAndPDishDrawer", family: "dishwasher", featureType: 262 });
  expect(applianceType(0xff)).toEqual({ code: 0xff, name: "Unknown", family: null, featureType: null });
});

// The laundry and refrigeration lists leave out the ERDs that hold a PIN.
test.each([
  [0x00, 64],
  [0x01, 433],
  [0x03, 510],
  [0x06, 152],
  [0x07, 516],
  [0x0a, 309],
  [0x10, 80],
  [0x1a, 303],
  [0xff, 0],
])("type %i has %i ERDs of its own to probe", (code, count) => {
  expect(Object.values(probeLists(code)).map((list) => list.length)).toEqual([43, 45, count]);
});

test("E15: asking for every list repeats nothing and includes no credential", () => {
  const all = probes(0x00, true);
  expect(new Set(all).size).toBe(all.length);
  expect(all.slice(0, 152)).toEqual(probes(0x00));
  expect(all).toEqual(expect.arrayContaining([0x0060, 0x1004, 0x9509]));
  const secrets = [0x6000, 0x6002, 0x60ff, 0x0301, 0x0415, 0x1171, 0x2237, 0x2238];
  expect(secrets.filter(isSecretErd)).toEqual(secrets);
  expect(all.filter((erd) => secrets.includes(erd))).toEqual([]);
});

test("the first pass starts with identity and stays within the probe lists", () => {
  for (const code of CODES.slice(0, 60)) {
    const listed = new Set(probes(code));
    expect(propertyErds(code).filter((erd) => !listed.has(erd))).toEqual([]);
  }
  expect(propertyErds(0x00).slice(0, 8)).toEqual([0x0008, 0x0001, 0x0002, 0x003a, 0x0099, 0x4020, 0x4040, 0x4025]);
  expect(propertyErds(0x0a)).not.toContain(0x7700);
  expect(propertyErds(0x38)).toEqual(expect.arrayContaining([0x7700, 0x7a01, 0x7000]));
});

test("the serial number is fixed, the tank temperature live, and the clock neither", () => {
  expect([0x0002, 0x0093, 0x4060, 0x4020, 0x0005, 0x4047, 0xbeef].map(erdPace)).toEqual([
    "fixed",
    "fixed",
    "live",
    "live",
    "normal",
    "normal",
    "normal",
  ]);
});
