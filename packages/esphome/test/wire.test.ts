import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { parseAdvertisingData, uuidOf } from "../src/wire/bluetooth.js";
import { FrameReader, noiseFrame, plainFrame, sealedFrame, unseal } from "../src/wire/frames.js";
import { decodeMessage, encodeMessage } from "../src/wire/messages.js";
import { Handshake } from "../src/wire/noise.js";
import { MalformedError } from "../src/wire/protobuf.js";
import { bytes, ECHO } from "./rig.js";

const address = 0x00a050000001;
const hex = (data) => Buffer.from(data).toString("hex");
const decoded = (id, body) => decodeMessage({ id, body: bytes(body) });

// The same in Python's dissononce, an independent Noise.
test("a whole Noise handshake and the first frames equal the vectors", () => {
  const key = Buffer.from(Array.from({ length: 32 }, (_, index) => index));
  const [client, proxy] = [0x11, 0x22].map((byte) => new Handshake(key, Buffer.alloc(32, byte)));
  const first = client.write();
  expect(hex(noiseFrame(Buffer.of(0), first))).toBe(
    "010031007b4e909bbe7ffe44c465a220037d608ee35897d31ef972f07f74892cb0f73f13d1bc1a38b6793685dc7e2ffdf8ea0933",
  );
  proxy.read(first);
  const second = proxy.write();
  expect(hex(noiseFrame(Buffer.of(0), second))).toBe(
    "010031000faa684ed28867b97f4a6a2dee5df8ce974e76b7018e3f22a1c4cf2678570f207336b95933b321b1ae86673f689f5c9f",
  );
  client.read(second);
  const [near, far] = [client.split(), proxy.split()];
  const seal = (message, { send }) => hex(sealedFrame(encodeMessage(message), send));
  expect(seal({ type: "hello", client: "hvac", major: 1, minor: 12 }, near)).toBe(
    "01001e082c88de4753dd2959f48a845878896551ec58be9f977e0aea0bbfca2f59",
  );
  expect(seal({ type: "ping" }, near)).toBe("010014431e3a2be0271e101ee745e7fe892b0d3c3923a5");
  const pong = "010014d9423bf48bdea62bb10bbd87a7fb5ecc26721050";
  expect(seal({ type: "pong" }, far)).toBe(pong);
  expect(unseal(bytes(pong).subarray(3), near.receive).id).toBe(8);
});

test("requests equal those that @2colors/esphome-native-api writes", () => {
  const body = (message) => hex(encodeMessage({ address, ...message }).body);
  expect(body({ type: "linkRequest", action: 5, hasAddressType: true })).toBe("0881808080851410051801");
  expect(body({ type: "listen", handle: 14, enable: true })).toBe("08818080808514100e1801");
  expect(body({ type: "writeDescriptor", handle: 15, data: bytes("0100") })).toBe("08818080808514100f1a020100");
});

test("an advertisement has a zigzag signal strength", () => {
  const [seen] = decoded(93, "0a1a08818080808514108b01220e0201060a09566973696f6e416972").advertisements;
  expect([seen.address, seen.rssi, parseAdvertisingData(seen.data).name]).toEqual([address, -70, "VisionAir"]);
});

test("UUIDs keep all their bits, packed or not, and an error may be -1", () => {
  const [service] = decoded(
    71,
    "0881808080851412370880a08080d0d6f20108b182ecfc859080808001100c1a1f0880a08080a0d4f20108b182ecfc859080808001100e18102205100f188252",
  ).services;
  const [value] = service.characteristics;
  expect([uuidOf(service), uuidOf(value), value.handle]).toEqual([ECHO.service, ECHO.uuid, 14]);
  expect(value.descriptors.map((each) => [uuidOf(each), each.handle])).toEqual([
    ["00002902-0000-1000-8000-00805f9b34fb", 15],
  ]);
  expect(uuidOf(decoded(71, "12140a1280a08080d0d6f201b182ecfc859080808001").services[0])).toBe(ECHO.service);
  expect(decoded(82, "18ffffffffffffffffff01").error).toBe(-1);
});

test("advertising data may be padded, or end in an entry that is cut short", () => {
  expect(parseAdvertisingData(bytes("03030f1800000309486920ff01"))).toEqual({ name: "Hi", serviceUuids: ["180f"] });
});

describe("for any input", () => {
  const buffers = (maxLength) => fc.uint8Array({ maxLength }).map((data) => Buffer.from(data));
  const failsCleanly = (work) => {
    try {
      work();
    } catch (error) {
      expect(error).toBeInstanceOf(MalformedError);
    }
  };

  test("a parser gives a value or a MalformedError", () => {
    const ids = fc.constantFrom(10, 69, 71, 79, 81, 82, 93, 126);
    const property = fc.property(ids, buffers(80), (id, body) => {
      failsCleanly(() => decodeMessage({ id, body }));
      failsCleanly(() => [...new FrameReader(false).push(Buffer.concat([Buffer.of(0), body]))]);
      expect(parseAdvertisingData(body).serviceUuids.length).toBeLessThanOrEqual(body.length / 2);
    });
    fc.assert(property, seeded());
  });

  test("a handshake without the key is refused", () => {
    const property = fc.property(buffers(60), (message) => {
      expect(() => new Handshake(Buffer.alloc(32)).read(message)).toThrow(MalformedError);
    });
    fc.assert(property, seeded(100));
  });

  test("advertisements read back as written", () => {
    const advertisement = fc.record({
      address: fc.integer({ min: 0, max: 2 ** 48 - 1 }),
      rssi: fc.integer({ min: -128, max: 127 }),
      addressType: fc.nat(1),
      data: fc.uint8Array({ maxLength: 62 }),
    });
    const property = fc.property(fc.array(advertisement, { maxLength: 4 }), (advertisements) => {
      const message = { type: "advertisements", advertisements };
      expect(decodeMessage(encodeMessage(message))).toEqual(message);
    });
    fc.assert(property, seeded(200));
  });

  test("frames are the same wherever the stream is cut", () => {
    const packets = fc.array(fc.record({ id: fc.nat(300), body: buffers(200) }), { maxLength: 5 });
    const property = fc.property(packets, fc.boolean(), fc.integer({ min: 1, max: 40 }), (sent, isNoise, size) => {
      const stream = Buffer.concat(sent.map((packet) => (isNoise ? noiseFrame(packet.body) : plainFrame(packet))));
      const reader = new FrameReader(isNoise);
      const frames = [];
      for (let at = 0; at < stream.length; at += size) frames.push(...reader.push(stream.subarray(at, at + size)));
      const wanted = (packet) => (isNoise ? { kind: "noise", payload: packet.body } : { kind: "plain", packet });
      expect(frames).toEqual(sent.map(wanted));
    });
    fc.assert(property, seeded(300));
  });
});
