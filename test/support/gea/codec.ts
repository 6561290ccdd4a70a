// What both message codecs promise alike.
import { fromHex, toHex } from "../../../packages/core/src/index.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectEqual } from "../equal.js";
import { seeded } from "../seeded.js";
import { encodeFrame } from "../../../packages/gea2-framing/src/index.js";
import { anyBytes, cuts, decode, mutated, toMessage, toPacket } from "./wire.js";

const isMessage = ({ type }) => type !== "invalid" && type !== "other";

export function testCodec({ decodeMessage, encodeMessage, vectors, anyMessage }) {
  test.each(vectors)("$name", (vector) => {
    const [wire, message] = [fromHex(vector.wire), toMessage(vector.message)];
    for (const cut of cuts(wire.length)) {
      const { packets } = decode(cut(wire));
      expectEqual(packets, [toPacket(vector)]);
      expect(decodeMessage(packets[0].payload)).toStrictEqual(message);
    }
    if (isMessage(message))
      expect(toHex(encodeFrame({ ...toPacket(vector), payload: encodeMessage(message) }))).toBe(vector.wire);
    else expect(() => encodeMessage(message)).toThrow(/cannot be encoded/);
  });

  test("any message comes back, also from the middle of a buffer that is then reused", () => {
    const property = fc.property(anyMessage, (message) => {
      const buffer = Buffer.from([0, ...encodeMessage(message), 0]);
      const decoded = decodeMessage(buffer.subarray(1, -1));
      buffer.fill(0);
      expect(decoded).toEqual(message);
    });
    fc.assert(property, seeded());
  });

  test("any payload is rejected, or is a message that encodes to the same bytes", () => {
    const property = fc.property(fc.oneof(anyBytes(248), mutated(anyMessage.map(encodeMessage))), (payload) => {
      const message = decodeMessage(payload);
      if (isMessage(message)) expectEqual(encodeMessage(message), payload);
      else expect(Object.keys(message)).toEqual(["type"]);
    });
    fc.assert(property, seeded(3000));
  });
}
