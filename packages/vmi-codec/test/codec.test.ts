import { fromHex, InputError, toHex } from "@hvac/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectEqual } from "../../../test/support/equal.js";
import { seeded } from "../../../test/support/seeded.js";
import * as codec from "../src/index.js";
import vectors from "../../../test/fixtures/vmi-codec-vectors.json" with { type: "json" };

const { commandOf, decodeFrame, encodeCommand, encodeReply } = codec;

function framed(type, payload) {
  const body = [type, 6, payload.length, ...payload];
  return Uint8Array.of(
    0xa5,
    0xb6,
    ...body,
    body.reduce((sum, byte) => sum ^ byte),
  );
}

const notification = (name) => fromHex(vectors.notifications.find((vector) => vector.name === name).hex);
const range = (min, max) => fc.integer({ min, max });
const record = (shape) => fc.record(shape, { noNullPrototype: true });
const anyDirection = fc.constantFrom("toDevice", "fromDevice");
const anySpeed = fc.constantFrom("low", "medium", "high");
const named = (names, shape = {}) => record({ name: fc.constantFrom(...names.split(" ")), ...shape });
const anyCommand = fc.oneof(
  named("readState readSensors readProbes readBypass scheduleInfo readSchedule greet blink toggleNightBoost"),
  named("fanSpeed", { speed: anySpeed }),
  named("boost preheat timeSlots fixedAirflow", { on: fc.boolean() }),
  named("holiday", { days: range(0, 255) }),
  named("summerLimit", { celsius: range(22, 37) }),
  named("preheatTarget", { celsius: fc.oneof(fc.constant(0), range(12, 18)) }),
  named("clock", {
    localTime: record({
      year: range(2000, 2255),
      month: range(1, 12),
      day: range(1, 28),
      hour: range(0, 23),
      minute: range(0, 59),
      second: range(0, 59),
    }),
  }),
  named("writeSchedule", {
    slots: fc.array(record({ speed: anySpeed, preheatC: range(12, 18) }), { minLength: 24, maxLength: 24 }),
  }),
  named("writeWeekDay", {
    day: range(1, 7),
    slots: fc
      .uniqueArray(record({ startHour: range(0, 23), speed: anySpeed, preheatC: fc.option(range(12, 18)) }), {
        maxLength: 5,
        selector: (slot) => slot.startHour,
      })
      .map((slots) => slots.toSorted((a, b) => a.startHour - b.startHour)),
  }),
);

describe("any input", () => {
  test("a command comes back from its frame", () => {
    const property = fc.property(anyCommand, (command) => {
      expect(commandOf(decodeFrame(encodeCommand(command), "toDevice"))).toMatchObject(command);
    });
    fc.assert(property, seeded());
  });

  test("a command that is cut, or has a flipped bit outside its length, is never valid", () => {
    const property = fc.property(anyCommand, fc.nat(), range(0, 7), (command, place, bit) => {
      const bytes = encodeCommand(command);
      const at = place % bytes.length;
      expect(decodeFrame(bytes.subarray(0, at), "toDevice").error).toBe("truncated");
      if (at !== 4) expect(decodeFrame(bytes.with(at, bytes[at] ^ (1 << bit)), "toDevice").ok).toBe(false);
    });
    fc.assert(property, seeded());
  });

  test("a sound frame of any type gives plain JSON or is too short, whatever follows it", () => {
    const anyType = fc.oneof(range(0, 255), fc.constantFrom(1, 2, 3, 5, 0x10, 0x18, 0x19, 0x1a, 0x40, 0x46));
    const anyPayload = fc.uint8Array({ maxLength: 255, size: "max" });
    const property = fc.property(
      anyType,
      anyPayload,
      fc.uint8Array(),
      anyDirection,
      (type, payload, tail, direction) => {
        const frame = decodeFrame(Uint8Array.of(...framed(type, payload), ...tail), direction);
        expectEqual(frame, decodeFrame(framed(type, payload), direction));
        if (!frame.ok) return void expect(frame).toEqual({ ok: false, error: "length", type });
        expectEqual(frame.payload, payload);
        expect(JSON.parse(JSON.stringify(frame.fields))).toStrictEqual(frame.fields);
      },
    );
    fc.assert(property, seeded(2000));
  });

  test("noise never throws", () => {
    const property = fc.property(fc.uint8Array({ maxLength: 300 }), anyDirection, (noise, direction) => {
      for (const bytes of [noise, Uint8Array.of(0xa5, 0xb6, ...noise)]) {
        expect(() => decodeFrame(bytes, direction)).not.toThrow();
      }
    });
    fc.assert(property, seeded());
  });
});

describe("dangerous frames", () => {
  const PARAMS = [1, 4, 5, 9, 0x0a, 0x0d, 0x10, 0x13, 0x15, 0x16, 0x1e, 0x1f, 0x23, 0x24, 0x25, 0x29];
  PARAMS.push(0xf9, 0xfa, 0xfb, 0xfc, 0xfd, 0xfe, 0xff);
  const TYPES = [0x11, 0x12, 0x13, 0x15, 0x17, 0x20, 0x21, 0x22];

  test("only two exports build frames", () => {
    const functions = Object.keys(codec).filter((name) => typeof codec[name] === "function");
    expect(functions.sort()).toEqual(["commandOf", "decodeFrame", "directionOf", "encodeCommand", "encodeReply"]);
  });

  test("a command's param and type cannot be overridden", () => {
    const property = fc.property(
      anyCommand,
      fc.constantFrom(...PARAMS),
      fc.constantFrom(...TYPES),
      (command, param, type) => {
        const bytes = encodeCommand({ ...command, param, type, value: param, payload: [param] });
        expect(bytes).toEqual(encodeCommand(command));
        expect([0x10, 0x19, 0x1a, 0x40]).toContain(bytes[2]);
        if (bytes[2] === 0x10) expect(PARAMS).not.toContain(bytes[5]);
      },
    );
    fc.assert(property, seeded());
  });

  test("none of them is a command", () => {
    const frames = [
      ...PARAMS.map((param) => framed(0x10, [param, 0, 0, 0, 0])),
      ...TYPES.map((type) => framed(type, [0])),
    ];
    for (const bytes of frames) {
      const frame = decodeFrame(bytes, codec.directionOf(bytes));
      expect([frame.ok, codec.directionOf(bytes), commandOf(frame)]).toEqual([true, "toDevice", null]);
    }
  });

  test.each(["factoryReset", "REQUEST", "constructor", "__proto__", 0x13, undefined])("%s is no name", (name) => {
    expect(() => encodeCommand({ name, param: 0x13 })).toThrow(/Unknown command/);
    expect(() => encodeReply({ name, fields: { param: 0x13 } })).toThrow(/not a reply/);
  });

  test.each([0x10, ...TYPES])("a reply cannot take the type %i", (type) => {
    expect(encodeReply({ name: "UNKNOWN", type, fields: { payload: "1300000000" } })[2]).toBe(0x50);
  });
});

describe("bad input", () => {
  const slot = { speed: "low", preheatC: 16 };
  const day = Array(24).fill(slot);
  const hour7 = (changes) => ({ name: "writeSchedule", slots: day.with(7, changes && { ...slot, ...changes }) });
  const tuesday = (...slots) => ({
    name: "writeWeekDay",
    day: 2,
    slots: slots.map((s) => ({ ...slot, startHour: 6, ...s })),
  });
  const localTime = { year: 2026, month: 2, day: 28, hour: 0, minute: 0, second: 0 };

  test.each([
    [null, /must be an object/],
    [{ name: "fanSpeed", speed: 2 }, /low, medium or high, not 2/],
    [{ name: "preheat", on: "false" }, /true or false/],
    ...[-1, 256, 1.5, NaN, "3"].map((days) => [{ name: "holiday", days }, /0 to 255/]),
    ...[21, 38].map((celsius) => [{ name: "summerLimit", celsius }, /22 to 37/]),
    ...[11, 19].map((celsius) => [{ name: "preheatTarget", celsius }, /12 to 18/]),
    [{ name: "clock", localTime: { ...localTime, day: 29 } }, /day .* 1 to 28/],
    [{ name: "clock", localTime: { ...localTime, year: 1970 } }, /year/],
    [{ name: "writeSchedule", slots: day.slice(1) }, /list of 24, not 23/],
    [{ name: "writeSchedule", slots: Array(24) }, /hour 0/],
    [hour7(null), /slot of hour 7/],
    [hour7({ preheatC: 19, modeByte: 40 }), /preheat of hour 7 .* 12 to 18/],
    [hour7({ speed: "turbo" }), /speed of hour 7/],
    [hour7({ speed: null }), /speed of hour 7/],
    [{ ...tuesday(), day: 0 }, /1 to 7/],
    [tuesday({}, {}), /Tuesday has two slots that start at hour 6/],
    [tuesday({ startHour: 24 }), /start hour of Tuesday/],
    [tuesday({ speed: null }), /speed of Tuesday, hour 6/],
    [tuesday({ preheatC: 0 }), /preheat of Tuesday, hour 6/],
    [tuesday(...[1, 2, 3, 4, 5, 6].map((startHour) => ({ startHour }))), /at most 5, not 6/],
  ])("command %# is refused, with its cause", (command, message) => {
    expect(() => encodeCommand(command)).toThrow(InputError);
    expect(() => encodeCommand(command)).toThrow(message);
  });

  test("a reply's value must fit its bytes", () => {
    const { fields } = decodeFrame(notification("state-low"), "fromDevice");
    expect(() => encodeReply({ name: "STATE", fields: { ...fields, holidayDays: 256 } })).toThrow(/holidayDays/);
    expect(() => encodeReply({ name: "UNKNOWN", fields: { payload: "00".repeat(177) } })).toThrow(/0 to 176/);
  });
});

describe("layouts", () => {
  test("a changed schedule keeps every unknown byte, but takes no new one", () => {
    const payload = notification("schedule-unknown-mode").slice(5, 54).with(0, 0x77).with(1, 0);
    const { fields, payload: previous } = decodeFrame(framed(0x46, payload), "fromDevice");
    const write = (changes) =>
      encodeCommand({
        name: "writeSchedule",
        previous,
        slots: fields.slots.with(1, { ...fields.slots[1], ...changes }),
      });
    expect(write({ speed: "high" })).toEqual(framed(0x40, payload.with(4, 0x3c)));
    expect(() => write({ preheatC: 0 })).toThrow(/hour 1/);
  });

  test("a weekday is written in hour order, with speeds from 1", () => {
    const slots = [
      { startHour: 22, speed: "low", preheatC: null },
      { startHour: 7, speed: "high", preheatC: 18 },
    ];
    const bytes = encodeCommand({ name: "writeWeekDay", day: 7, slots });
    expect(toHex(bytes.subarray(5, -1))).toBe("07" + "070312" + "1601ff" + "ff0000".repeat(3));
  });

  test("only whole entries are read", () => {
    const cut = (name, type, count) => decodeFrame(framed(type, notification(name).slice(5, 5 + count)), "fromDevice");
    expect(cut("probes-two", 3, 9).fields.probes).toHaveLength(1);
    expect(cut("sensors-co2-then-remote", 2, 19).fields.sensors).toHaveLength(1);
  });

  test("unknown numbers in a state are null", () => {
    const { fields } = decodeFrame(framed(1, Array(55).fill(9)), "fromDevice");
    expect(fields).toMatchObject({ model: null, speed: null, season: null, boost: false, selfTestOk: false });
  });

  test("V14: an echoed request is named, and other types belong to one direction", () => {
    expect(decodeFrame(encodeCommand({ name: "readState" }), "fromDevice").name).toBe("REQUEST");
    expect(decodeFrame(framed(0x19, [1]), "fromDevice")).toMatchObject({ name: "UNKNOWN", fields: { payload: "01" } });
  });

  test("a payload outlives the buffer that it came in", () => {
    const buffer = Buffer.from([0, ...framed(0x77, [1, 2])]);
    const frame = decodeFrame(buffer.subarray(1), "fromDevice");
    buffer.fill(0);
    expect([...frame.payload]).toEqual([1, 2]);
  });
});
