import * as core from "@hvac/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { fromFailure, toFailure } from "../src/mirror/failures.js";
import { parseDescription, parseReply, parseRequest } from "../src/mirror/messages.js";

const unknown = { manufacturer: null, model: null, serial: null, firmware: null, name: null };
const power = { name: "power", label: "Power", type: "boolean", writable: true, role: "power" };
const info = { type: "waterHeater", hardwareId: "h", ...unknown };
const description = { hub: "a", id: "b", name: "B", info, properties: [power], inAnyMode: [] };
const sender = { id: "1", session: "s", hardwareId: "h" };
const set = { type: "set", ...sender, from: "a", changes: { power: true }, arriveByMs: 1, sendByMs: 2 };
const status = { type: "status", ...sender, nowMs: 1, available: true, canSwitchOff: false, reason: null, state: {} };

test.each([
  ["description", parseDescription, description],
  ["request", parseRequest, set],
  ["reply", parseReply, status],
])("a damaged %s is dropped, or keeps the type of each field", (_, parse, sound) => {
  expect(parse(JSON.stringify(sound))).toEqual(sound);
  const text = JSON.stringify(sound);
  const fields = Object.keys(sound).filter((key) => !["hardwareId", "reason"].includes(key));
  const damaged = fc.oneof(
    fc.tuple(fc.constantFrom(...fields), fc.jsonValue()).map(([key, bad]) => JSON.stringify({ ...sound, [key]: bad })),
    fc.tuple(fc.nat(text.length), fc.string()).map(([at, junk]) => text.slice(0, at) + junk),
    fc.json(),
  );
  const check = (payload) => {
    const parsed = parse(payload);
    if (parsed) expect(fields.map((key) => typeof parsed[key])).toEqual(fields.map((key) => typeof sound[key]));
  };
  fc.assert(fc.property(damaged, check), seeded(300));
});

test("a newer hub's types and roles do not hide its device", () => {
  const newer = { ...description, info: { ...info, type: "sauna" }, properties: [{ ...power, role: "steam" }] };
  expect(parseDescription(JSON.stringify(newer))).toMatchObject({
    info: { type: "other" },
    properties: [{ name: "power", role: undefined }],
  });
});

test.each([
  new core.InputError("Bad.", { code: "RAW_ONLY" }),
  new core.RefusedError("No.", { code: "NOT_SUPPORTED" }),
  core.afterApplying(["power"], new core.NotAppliedError("Other.", { mode: "cool" })),
  core.afterApplying(["power"], new core.UnconfirmedError("Unknown.")),
  new core.NoReplyError("Silent."),
  new core.ExpiredError(),
  new core.WrongDeviceError("Another.", "abc"),
  new core.HvacError("SUPERSEDED", "Newer."),
])("$name $code comes through the hop whole", (error) => {
  const reply = parseReply(JSON.stringify({ type: "result", id: "1", warnings: [], error: toFailure(error) }));
  const facts = (of) => [of.constructor, of.code, of.message, of.applied, of.actual, of.found];
  expect(facts(fromFailure(reply.error))).toEqual(facts(error));
});
