import { InputError } from "@hvac/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { testCodec } from "../../../test/support/gea/codec.js";
import { anyByte, anyBytes, anyErd as erd, anyValues } from "../../../test/support/gea/wire.js";
import { decodeGea3Message, encodeGea3Message } from "../src/index.js";
import vectors from "../../../test/fixtures/gea3-erd-client-vectors.json" with { type: "json" };

const message = (type, fields) => fc.record({ type: fc.constant(type), requestId: anyByte, ...fields });

testCodec({
  decodeMessage: decodeGea3Message,
  encodeMessage: encodeGea3Message,
  vectors: vectors.messages,
  anyMessage: fc.oneof(
    message("readRequest", { erd }),
    message("readResponse", { erd, result: fc.nat(2), data: anyBytes(240) }),
    message("readResponse", { erd, result: fc.constantFrom(1, 2) }),
    message("writeRequest", { erd, data: anyBytes(240) }),
    message("writeResponse", { erd, result: fc.nat(3) }),
    message("subscribeRequest", { retain: fc.boolean() }),
    message("subscribeResponse", { result: fc.nat(1) }),
    message("publication", { context: anyByte, values: anyValues(0) }),
    message("publicationAck", { context: anyByte }),
    fc.constant({ type: "hostStartup" }),
  ),
});

test.each([
  { type: "readRequest", requestId: 256, erd: 1 },
  { type: "readResponse", requestId: 0, result: 0, erd: 1 },
  { type: "readResponse", requestId: 0, result: 0, erd: 1, data: new Uint8Array(243) },
  { type: "writeResponse", requestId: 0, result: 4, erd: 1 },
])("refuses to encode a bad $type", (bad) => {
  expect(() => encodeGea3Message(bad)).toThrow(InputError);
});
