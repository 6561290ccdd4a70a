import { InputError } from "@hvac/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { testCodec } from "../../../test/support/gea/codec.js";
import { anyErd, anyValues } from "../../../test/support/gea/wire.js";
import { decodeGea2Message, encodeGea2Message } from "../src/index.js";
import vectors from "../../../test/fixtures/gea2-erd-client-vectors.json" with { type: "json" };

testCodec({
  decodeMessage: decodeGea2Message,
  encodeMessage: encodeGea2Message,
  vectors: vectors.messages,
  anyMessage: fc.oneof(
    fc.record({ type: fc.constant("readRequest"), erds: fc.array(anyErd, { minLength: 1 }) }),
    fc.record({ type: fc.constant("writeResponse"), erds: fc.array(anyErd) }),
    fc.record({ type: fc.constant("writeRequest"), values: anyValues(1) }),
    fc.record({ type: fc.constantFrom("readResponse", "publication"), values: anyValues(0) }),
    fc.constant({ type: "publicationAck" }),
  ),
});

test.each([
  { type: "readRequest", erds: [] },
  { type: "writeRequest", values: [] },
  { type: "readRequest", erds: [0x10000] },
  { type: "readRequest", erds: Array(124).fill(1) },
  { type: "publication", values: [{ erd: 1, data: new Uint8Array(244) }] },
])("refuses to encode a bad $type", (message) => {
  expect(() => encodeGea2Message(message)).toThrow(InputError);
});
