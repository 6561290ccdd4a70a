import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { currentPage, knownDevices, PAGE } from "../scripts/known-devices.js";
import { replayed } from "./support/replay.js";

const FIELDS = ["device", "origin", "source", "note", "info", "state", "columns", "erds"];

/** A value in the terms of test/devices/README.md. */
function shown({ state }, name) {
  if (name === "fault") return Boolean(state.fault);
  if (name === "temperatureF") return Math.round(state.temperature * 1.8 + 32);
  return state[name] ?? null;
}

const mapValues = (object, valueOf) => Object.fromEntries(Object.keys(object).map((key) => [key, valueOf(key)]));

test.each(knownDevices())("$name shows what was seen on the real device", async ({ path, seen }) => {
  expect(FIELDS).toEqual(expect.arrayContaining(Object.keys(seen)));
  expect(["lan", "values", "cloud"]).toContain(seen.origin);
  expect([seen.device, seen.source]).toEqual([expect.stringMatching(/\w/), expect.stringMatching(/\w/)]);
  const { info = {}, state = {}, columns = {}, erds = {} } = seen;
  expect({ ...info, ...state, ...columns, ...erds }).not.toEqual({});

  const { device, clock } = await replayed(readFileSync(path));
  const { columns: columnAccess, erds: erdAccess } = device.extensions;
  expect(device.info).toMatchObject(info);
  expect(mapValues(state, (name) => shown(device, name))).toEqual(state);
  const fieldsOf = (erd) => erdAccess.explain(Number(erd), erdAccess.values.get(Number(erd))).fields;
  expect(mapValues(erds, fieldsOf)).toMatchObject(erds);
  if (seen.columns) expect(await clock.run(columnAccess.read(Object.keys(columns)))).toEqual(columns);
});

test("the manual's table of known devices is current", async () => {
  expect(readFileSync(PAGE, "utf8"), "Run: node scripts/known-devices.js").toBe(await currentPage());
});
