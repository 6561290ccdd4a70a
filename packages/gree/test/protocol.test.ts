import { InputError } from "@hvac/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { columnsToState } from "../src/properties/index.js";
import * as protocol from "../src/protocol/index.js";
import vectors from "./fixtures/vectors.json" with { type: "json" };

const { decodeReply, decodeRequest, explainDatagram, normalizeMac } = protocol;
const { deviceKey, mac } = vectors.constants;
const key = new protocol.PackKey(deviceKey);
const ciphers = fc.constantFrom("ecb", "gcm");
const sealText = (text, cipher = "ecb") => protocol.encodeReply(key.encrypt(cipher, text), 0, mac);
const seal = (message, cipher) => sealText(JSON.stringify(message), cipher);
const sample = (id) => vectors.datagrams.find((vector) => vector.id === id).datagram;

test.each(["02:AA:00:00:00:01", "02-aa-00-00-00-01", "02AA.0000.0001", " 02aa00000001 "])("%j is a MAC", (typed) => {
  expect(normalizeMac(typed)).toBe(mac);
});

test.each(["", "02aa0000000", "02aa000000011", "02aa0000000g", null, 5])("%j is no MAC", (typed) => {
  expect(() => normalizeMac(typed)).toThrow(InputError);
});

test("the cipher that last worked beats every hint", () => {
  expect(protocol.firstBind({ cipher: "gcm", ver: "V2.0.0", subCount: 0 }, "ecb")).toBe("ecb");
});

test("commands and states survive the round trip", () => {
  const columns = fc.dictionary(fc.stringMatching(/^[A-Z]\w{0,9}$/), fc.integer(), { minKeys: 1, maxKeys: 15 });
  fc.assert(
    fc.property(ciphers, columns, (cipher, values) => {
      const [opt, p] = [Object.keys(values), Object.values(values)];
      const command = protocol.encodeCommand({ mac, key, cipher }, { opt, p });
      expect(decodeRequest(command, key)).toEqual({ kind: "cmd", cipher, mac: null, sub: null, opt, values });
      const dat = seal({ t: "dat", mac, cols: opt, dat: p }, cipher);
      expect(decodeReply(dat, key)).toEqual({ kind: "dat", mac, cols: opt, values });
    }),
    seeded(300),
  );
});

test("G9: split requests keep every name and stay within 25 names and 512 bytes", () => {
  const names = fc.array(fc.string({ unit: "grapheme", maxLength: 12 }), { maxLength: 80, size: "max" });
  fc.assert(
    fc.property(names, (cols) => {
      const groups = protocol.splitColumns(cols);
      expect(groups.flat()).toEqual(cols);
      for (const group of groups) {
        const request = decodeRequest(protocol.encodeStatus({ mac, key, cipher: "ecb" }, group, `${mac}01`), key);
        expect(request.cols.length).toBeLessThanOrEqual(25);
        expect(request.plaintextBytes).toBeLessThanOrEqual(512);
      }
    }),
    seeded(100),
  );
  expect(() => protocol.splitColumns(["x".repeat(500)])).toThrow(InputError);
  expect(() => protocol.encodeStatus({ mac, key, cipher: "ecb" }, Array(26).fill("Pow"))).toThrow(InputError);
});

describe("no datagram throws", () => {
  function readEveryWay(data) {
    decodeRequest(data, key);
    try {
      explainDatagram(data, { key: deviceKey });
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
    const reply = decodeReply(data, key);
    if (reply.values) columnsToState(reply.values);
    return reply;
  }

  test("arbitrary bytes and JSON are ignored", () => {
    const data = fc.oneof(
      fc.uint8Array({ size: "large" }),
      fc.json().map((text) => Buffer.from(text)),
    );
    fc.assert(
      fc.property(data, (bytes) => readEveryWay(bytes).kind === "ignored"),
      seeded(),
    );
  });

  test("well-encrypted messages with fields of any type", () => {
    const column = fc.oneof(fc.constantFrom("Pow", "Mod", "SetTem", "Dwet", "__proto__", ""), fc.jsonValue());
    const value = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.array(column, { maxLength: 2 }), fc.constant(mac));
    const names = ["mac", "cols", "dat", "opt", "p", "val", "list", "c", "i", "key", "name", "ver", "subCnt"];
    const t = fc.constantFrom("dev", "bindok", "dat", "res", "subList", "status", "cmd", "constructor", 5);
    const r = fc.oneof(fc.constant(200), value);
    const fields = { t, r, ...Object.fromEntries(names.map((name) => [name, value])) };
    const kinds = new Set();
    fc.assert(
      fc.property(ciphers, fc.record(fields, { requiredKeys: ["t"] }), (cipher, message) => {
        kinds.add(readEveryWay(seal(message, cipher)).kind);
      }),
      seeded(2000),
    );
    expect([...kinds]).toEqual(expect.arrayContaining(["dev", "dat", "res", "subList", "noData", "ignored"]));
  });

  test("mutated datagrams, of which a GCM dat never gives other values", () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const { values } = decodeReply(Buffer.from(sample("gcm-dat")), key);
    fc.assert(
      fc.property(fc.constantFrom(...vectors.datagrams), edits, ({ id, datagram }, changes) => {
        const bytes = Buffer.from(datagram);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        const reply = readEveryWay(bytes);
        if (id === "gcm-dat" && reply.kind !== "ignored") expect(reply.values).toEqual(values);
      }),
      seeded(),
    );
  });

  test("an oversized datagram is dropped, however valid", () => {
    const padded = (length) => Buffer.from(sample("ecb-dat").padEnd(length));
    expect(readEveryWay(padded(protocol.MAX_DATAGRAM_BYTES)).kind).toBe("dat");
    expect(readEveryWay(padded(protocol.MAX_DATAGRAM_BYTES + 1)).kind).toBe("ignored");
  });

  test("deep nesting", () => {
    const nested = "[".repeat(5000) + "]".repeat(5000);
    expect(readEveryWay(sealText(`{"t":"dat","cols":["Pow"],"dat":[${nested}]}`)).values).toEqual({});
  });
});

test("column names cannot reach a prototype", () => {
  const dat = seal({ t: "dat", cols: ["__proto__", "constructor", "Pow"], dat: [{ Mod: 4 }, 7, 1] });
  const { values } = decodeReply(dat, key);
  expect(Object.entries(values).flat()).toEqual(["constructor", 7, "Pow", 1]);
  expect([values.Mod, values.toString]).toEqual([undefined, undefined]);
});

test.each([
  [
    { t: "res", r: "200", opt: ["Pow"], p: [1], val: [] },
    { kind: "res", values: { Pow: 1 } },
  ],
  [
    { t: "res", opt: ["WdSpd"], p: [2], val: [1] },
    { p: { WdSpd: 2 }, values: { WdSpd: 1 } },
  ],
  [
    { t: "res", r: -1, opt: ["Pow"] },
    { kind: "deviceError", code: -1, type: "res", cols: ["Pow"] },
  ],
  [{ t: "res", r: "no", opt: ["Pow"], p: [1] }, { kind: "ignored" }],
  [{ t: "bindok", key: "short" }, { kind: "ignored" }],
  [{ t: "dat", cols: ["hid"], dat: ["123"] }, { values: { hid: "123" } }],
  [
    { t: "dev", name: "GR-ZCntrlr_1", subCnt: "3" },
    { product: "zoneController", subCount: 3 },
  ],
  [{ list: [{ mac: "nonsense" }, 4, { mac, mid: 6049 }] }, { total: null, units: [{ mac, mid: "6049" }] }],
])("%j reads as %j", (message, expected) => {
  expect(decodeReply(seal(message), key)).toMatchObject(expected);
});

test("an unencrypted dat is no state", () => {
  expect(decodeReply(Buffer.from('{"t":"dat","cols":["Pow"],"dat":[1]}'), key).kind).toBe("ignored");
});

describe("explainDatagram", () => {
  test("names a command's properties", () => {
    const { kind, properties } = explainDatagram(sample("gcm-cmd"), { key: deviceKey });
    expect(kind).toBe("cmd");
    expect(properties).toMatchObject({ power: true, mode: "heat", temperature: 22, displayUnit: "celsius" });
    expect(properties).not.toHaveProperty("fanSpeed");
  });

  test("hides a bindok's key, and the pack that holds it", () => {
    const { message, envelope } = explainDatagram(sample("ecb-bindok"));
    expect([message.key, envelope.pack]).toEqual(["[redacted]", "[redacted]"]);
  });

  test("shows a message of an unknown type", () => {
    expect(explainDatagram(seal({ t: "hb" }), { key: deviceKey })).toMatchObject({ from: "unknown", kind: "hb" });
  });

  test.each([
    ["HELLO", undefined, /not a GREE datagram.*JSON/],
    ['{"a":1}', undefined, /not a GREE datagram.*no pack/],
    [sample("ecb-dat"), undefined, /needs the device key/],
    [sample("gcm-dat"), "0123456789abcdef", /Neither this key/],
    [sample("gcm-dat"), "short", /16 printable/],
  ])("says why it fails (%#)", (datagram, key, why) => {
    expect(() => explainDatagram(datagram, { key })).toThrow(why);
  });
});
