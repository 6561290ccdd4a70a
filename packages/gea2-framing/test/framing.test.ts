import { fromHex, InputError, toHex } from "@hvac/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectEqual } from "../../../test/support/equal.js";
import { seeded } from "../../../test/support/seeded.js";
import { crc16, encodeFrame, formatAddress, formatErd, FrameDecoder } from "../src/index.js";
import vectors from "../../../test/fixtures/gea2-framing-vectors.json" with { type: "json" };
import { anyByte, anyBytes, cuts, decode, fromPacket, hex, mutated, toPacket } from "../../../test/support/gea/wire.js";

describe("vectors", () => {
  test.each(vectors.crc)("the CRC of '$data'", ({ data, crc }) => {
    expect(hex(crc16(fromHex(data)), 4)).toBe(crc);
  });

  test.each(vectors.encode)("encode: $name", (vector) => {
    const packet = toPacket(vector);
    if (vector.wire === null) return expect(() => encodeFrame(packet)).toThrow(InputError);
    const wire = encodeFrame(packet);
    expect(toHex(wire)).toBe(vector.wire);
    for (const cut of cuts(wire.length)) expectEqual(decode(cut(wire)).events, [{ type: "packet", packet }]);
  });

  test.each([...vectors.decode, ...vectors.captures])("decode: $name", (vector) => {
    const wire = fromHex(vector.wire);
    for (const cut of cuts(wire.length)) {
      const { packets, errors } = decode(cut(wire));
      expect([packets.map(fromPacket), errors]).toEqual([vector.packets, vector.errors]);
    }
  });
});

describe("properties", () => {
  const anyPacket = fc.record({ dst: anyByte, src: anyByte, payload: anyBytes(248) });
  const anyInput = fc.oneof(anyBytes(600), mutated(anyPacket.map(encodeFrame)));

  test("packets come back, wherever the stream is cut", () => {
    const property = fc.property(fc.array(anyPacket, { maxLength: 3 }), fc.nat(800), (packets, at) => {
      const wire = Uint8Array.from(packets.flatMap((packet) => [...encodeFrame(packet)]));
      expectEqual(
        decode([wire.slice(0, at), wire.slice(at)]).events,
        packets.map((packet) => ({ type: "packet", packet })),
      );
    });
    fc.assert(property, seeded(300));
  });

  test("any input decodes the same byte by byte, and costs at most the next frame", () => {
    const good = { dst: 0xe4, src: 0xc0, payload: fromHex("f000") };
    const property = fc.property(anyInput, (input) => {
      const wire = Uint8Array.of(...input, ...encodeFrame(good), ...encodeFrame(good));
      const [whole, bytewise] = cuts(0).map((cut) => decode(cut(wire)));
      expectEqual([bytewise.packets, bytewise.errors], [whole.packets, whole.errors]);
      expect(whole.packets.at(-1)).toEqual(good);
    });
    fc.assert(property, seeded());
  });

  test("a flipped bit never gives another packet", () => {
    const property = fc.property(anyPacket, fc.nat(), fc.nat(7), (packet, at, bit) => {
      const wire = encodeFrame(packet);
      wire[at % wire.length] ^= 1 << bit;
      expect(
        decode([wire]).packets.filter((other) => toHex(encodeFrame(other)) !== toHex(encodeFrame(packet))),
      ).toEqual([]);
    });
    fc.assert(property, seeded());
  });
});

test("reports ACKs, and how many bytes it discards", () => {
  expect(decode([fromHex("0055 e1 e201e0e0 e2e3 ff")]).events).toEqual([
    { type: "discarded", reason: "noise", byteCount: 2 },
    { type: "ack" },
    { type: "discarded", reason: "restart", byteCount: 4 },
    { type: "discarded", reason: "short", byteCount: 2 },
    { type: "discarded", reason: "noise", byteCount: 1 },
  ]);
});

test("an endless frame takes no memory, and its escapes are still followed", () => {
  const decoder = new FrameDecoder();
  const chunk = new Uint8Array(1 << 20).fill(0x55);
  chunk.set([0xe0, 0xe2, 0xe0, 0xe3], 1000);
  const used = () => process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  const before = used();
  decoder.push(fromHex("e2"));
  for (let count = 0; count < 64; count++) expect(decoder.push(chunk)).toEqual([]);
  expect(used() - before).toBeLessThan(40 << 20);
  expect(decoder.push(fromHex("e3"))).toEqual([{ type: "discarded", reason: "length", byteCount: (64 << 20) + 2 }]);
});

test("reset() forgets a partial frame and its escape", () => {
  const decoder = new FrameDecoder();
  decoder.push(fromHex("e2e4e0"));
  expect(decoder.inFrame).toBe(true);
  decoder.reset();
  expect(decoder.inFrame).toBe(false);
  expect(decoder.push(fromHex("e2e409c0f00031ebe3"))).toMatchObject([{ type: "packet" }]);
});

test.each([{ dst: 256 }, { src: -1 }, { dst: 1.5 }, { payload: "f0" }])("refuses to encode %o", (fault) => {
  expect(() => encodeFrame({ dst: 0, src: 1, payload: new Uint8Array(), ...fault })).toThrow(InputError);
});

test("formats addresses and ERDs", () => {
  expect([formatAddress(0), formatAddress(0xa0), formatErd(8), formatErd(0x100b)].join()).toBe(
    "0x00,0xA0,0x0008,0x100B",
  );
});
