import { fromHex, toHex } from "@hvac/core";
import { describe, expect, test } from "vitest";
import { commandOf, decodeFrame, directionOf, encodeCommand, encodeReply } from "../src/index.js";
import vectors from "../../../test/fixtures/vmi-codec-vectors.json" with { type: "json" };

// By the vector's name and not by its param, so that the codec's own table is not the judge.
function commandFor({ name, value, byte3, localTime, slots, day }) {
  const on = value === 1;
  return Object.entries({
    "read-state": { name: "readState", opening: byte3 === 0 },
    "read-sensors": { name: "readSensors" },
    "read-probes": { name: "readProbes" },
    "read-bypass": { name: "readBypass" },
    "read-schedule-info": { name: "scheduleInfo" },
    "read-schedule": { name: "readSchedule" },
    "read-2c": { name: "greet" },
    speed: { name: "fanSpeed", speed: name.slice("speed-".length) },
    boost: { name: "boost", on },
    "preheat-target": { name: "preheatTarget", celsius: value },
    preheat: { name: "preheat", on },
    "schedule-write": { name: "writeSchedule", slots: slots?.map(({ speed, preheatC }) => ({ speed, preheatC })) },
    schedule: { name: "timeSlots", on },
    holiday: { name: "holiday", days: value },
    "summer-limit": { name: "summerLimit", celsius: value },
    "night-boost": { name: "toggleNightBoost" },
    "fixed-flow": { name: "fixedAirflow", on },
    locate: { name: "blink" },
    clock: { name: "clock", localTime },
    "week-day": { name: "writeWeekDay", day, slots },
  }).find(([prefix]) => name.startsWith(prefix))[1];
}

describe.each(vectors.commands)("the command $name", (vector) => {
  const { type, hex, param, value, localTime, slots, day } = vector;

  test("encodes", () => {
    expect(toHex(encodeCommand(commandFor(vector)))).toBe(hex);
  });

  test("decodes", () => {
    const frame = decodeFrame(fromHex(hex), "toDevice");
    expect(frame).toMatchObject({ ok: true, type });
    expect(frame.fields).toEqual({ param, value, localTime, slots, day });
    expect(commandOf(frame).name).toBe(commandFor(vector).name);
    expect(directionOf(fromHex(hex))).toBe("toDevice");
  });
});

describe.each(vectors.notifications)(
  "the notification $name",
  ({ name, type, hex, frameLength, fields, checksumRule }) => {
    const bytes = fromHex(hex);

    test("decodes alike with and without its padding", () => {
      const frame = decodeFrame(bytes, "fromDevice");
      expect(frame).toMatchObject({ ok: true, type, payload: bytes.slice(5, frameLength - 1) });
      expect(frame.fields).toStrictEqual(fields);
      expect(decodeFrame(bytes.subarray(0, frameLength), "fromDevice")).toEqual(frame);
      expect(directionOf(bytes)).toBe("fromDevice");
    });

    test("is rebuilt from its fields", () => {
      const frame = decodeFrame(bytes, "fromDevice");
      const rebuilt = encodeReply(frame, checksumRule === "full" ? "full" : "short");
      expect(rebuilt).toHaveLength(182);
      expect(decodeFrame(rebuilt, "fromDevice")).toMatchObject({ type, fields, payload: { length: frameLength - 6 } });
      // The others hold bytes of unknown meaning, which are not fields.
      if (/^(probes|ack|schedule|unknown)/.test(name)) expect(toHex(rebuilt)).toBe(hex);
    });
  },
);

test.each(vectors.invalid)("$name is refused as $error", ({ hex, direction, error }) => {
  const type = error === "magic" ? null : (fromHex(hex)[2] ?? null);
  expect(decodeFrame(fromHex(hex), direction)).toEqual({ ok: false, error, type });
});
