import { mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fromHex, InputError, toHex } from "@hvac/core";
import { afterAll, expect, test } from "vitest";
import { isManifestErd, loadDefinitions, synthesiseManifests } from "../src/definitions/index.js";
import { explainErd } from "../src/erds/index.js";

const [ERD_FILE, FEATURE_FILE] = ["appliance_api_erd_definitions.json", "appliance_api.json"];
const field = (name: string, type: string, offset: number, size: number, more = {}) => ({
  name,
  type,
  offset,
  size,
  ...more,
});
const ERDS = JSON.stringify({
  erds: [
    {
      id: "0xf001",
      name: "Kettle °",
      newKey: 1,
      data: [
        field("Heat", "i16", 0, 2),
        field("Tea", "enum", 2, 1, { values: { 1: "Green" } }),
        field("Tea", "enum", 3, 1, { values: { 1: "Green" } }),
        field("Lid", "bool", 4, 10, { bits: { offset: 72, size: 1 } }),
        field("Cups", "u8", 4, 10, { bits: { offset: 1, size: 3 } }),
        field("__proto__", "float", 14, 2),
        field("Owner", "string", 16, 8),
      ],
    },
    { id: "0x6002", name: "Password", data: [field("Text", "string", 0, 8)] },
  ],
});
const list = (...erds: string[]) => erds.map((erd) => ({ erd: `0x${erd}` }));
const feature = (mask: string, ...erds: string[]) => ({ mask, required: list(...erds) });
const FEATURES = JSON.stringify({
  common: { versions: { 1: { required: [], features: [feature("0x1", "0001", "0002"), feature("0x2", "0036")] } } },
  featureApis: {
    0: {
      versions: {
        1: { required: list("4020"), features: [] },
        2: {
          required: list("4020"),
          features: [feature("0x80000000", "402A"), feature("0x2", "402A", "4030", "4031"), feature("0x4")],
        },
      },
    },
  },
});

const root = mkdtempSync(join(tmpdir(), "hvac-definitions-"));
afterAll(() => rmSync(root, { recursive: true }));

function folder(files: Record<string, string | Buffer>) {
  const path = mkdtempSync(join(root, "copy-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(path, name), content);
  return path;
}

const both = folder({ [ERD_FILE]: ERDS, [FEATURE_FILE]: FEATURES });
const definitions = await loadDefinitions(both);

test("decodes signed, enum, wide bit, repeated, unknown and text fields", () => {
  const { name, fields } = explainErd(0xf001, fromHex("fffe 01 07 0100000000000000001a beef 416c00"), definitions);
  expect(name).toBe("Kettle °");
  expect(Object.entries(fields)).toEqual([
    ["Heat", -2],
    ["Tea", "Green"],
    ["Tea (2)", 7],
    ["Lid", true],
    ["Cups", 5],
    ["__proto__", "beef"],
    ["Owner", "Al"],
  ]);
});

test("skips fields that do not fit, hides secrets, and falls back to the built-in layouts", () => {
  expect(explainErd(0xf001, fromHex("000101"), definitions).fields).toEqual({ Heat: 1, Tea: "Green" });
  expect(explainErd(0x6002, fromHex("6162"), definitions)).toEqual({ name: "Password", fields: {} });
  expect(explainErd(0x4024, fromHex("04e2"), definitions).fields).toEqual({ temperatureF: 125 });
});

test.each([ERD_FILE, FEATURE_FILE])("%s brings the file beside it", async (name) => {
  expect(await loadDefinitions(join(both, name))).toEqual(definitions);
});

const utf16 = (text: string) => Buffer.from(text, "utf16le");
test.each([
  ["UTF-8 with a mark", `\ufeff${ERDS}`],
  ["UTF-16LE", utf16(`\ufeff${ERDS}`)],
  ["UTF-16BE", utf16(`\ufeff${ERDS}`).swap16()],
  ["UTF-16 without a mark", utf16(ERDS)],
])("reads a lone file under another name in %s", async (_, content) => {
  expect((await loadDefinitions(join(folder({ "copy.json": content }), "copy.json"))).erds).toEqual(definitions.erds);
});

test.each([
  ["does not exist", () => join(root, "missing")],
  ["holds no GE definitions", () => folder({})],
  ["Cannot read", () => join(both, ERD_FILE, "below")],
  ["is not valid JSON", () => folder({ [ERD_FILE]: ERDS.slice(0, 50) })],
  ["is not a GE definition file", () => folder({ [ERD_FILE]: "null" })],
  ["erds.0.id: must be 0x and up to 4 hex digits", () => folder({ [ERD_FILE]: ERDS.replace("0xf001", "kettle") })],
  [
    "is not a regular file",
    () => {
      const path = folder({});
      mkdirSync(join(path, ERD_FILE));
      return path;
    },
  ],
  [
    "is over 32 MB",
    () => {
      const path = folder({ [ERD_FILE]: "" });
      truncateSync(join(path, ERD_FILE), 33e6);
      return path;
    },
  ],
])("says that a path %s", async (message, makePath) => {
  const loading = loadDefinitions(makePath());
  await expect(loading).rejects.toThrow(InputError);
  await expect(loading).rejects.toThrow(message);
});

test.each([
  [
    "the version with most answers, and features that are half there",
    0x00,
    [0x0001, 0x4020, 0x402a],
    { 0x92: "0000000100000001", 0x93: "0000000280000000" },
  ],
  ["the older version on a tie", 0x00, [0x4020], { 0x92: "0000000100000000", 0x93: "0000000100000000" }],
  ["nothing over the appliance's own", 0x00, [0x0092, 0x0094, 0x4020], {}],
  ["no feature manifest for an unknown type", 0xff, [0x0036, 0x4020], { 0x92: "0000000100000002" }],
])("E12: manifests have %s", (_, type, present, expected) => {
  const manifests = [...synthesiseManifests(type, new Set(present), definitions)];
  expect(Object.fromEntries(manifests.map(([erd, data]) => [erd, toHex(data)]))).toEqual(expected);
});

test("knows the manifest ERDs", () => {
  expect(Array.from({ length: 0x200 }, (_, erd) => erd).filter(isManifestErd)).toEqual([
    0x92, 0x93, 0x94, 0x95, 0x96, 0x97, 0x109, 0x10a, 0x10b, 0x10c, 0x10d,
  ]);
});
