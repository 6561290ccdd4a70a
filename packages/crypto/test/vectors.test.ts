import { inspect } from "node:util";
import { InputError } from "@hvac/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { DecryptError, firstJsonObject, GENERIC_KEYS, PackKey } from "../src/index.js";
import vectors from "./fixtures/vectors.json" with { type: "json" };

const { deviceKey, ecbGenericKey, gcmGenericKey } = vectors.constants;

test("the generic keys are the published ones", () => {
  expect(GENERIC_KEYS).toEqual({ ecb: ecbGenericKey, gcm: gcmGenericKey });
});

test.each(vectors.cipher)("$id, both ways", ({ cipher, key, plaintext, pack, tag }) => {
  expect(new PackKey(key).encrypt(cipher, plaintext)).toEqual({ pack, tag });
  expect(new PackKey(key).decrypt({ pack, tag })).toEqual({ text: plaintext, value: JSON.parse(plaintext) });
});

test.each(vectors.cipherReject)("$id is refused", ({ key, pack, tag }) => {
  expect(() => new PackKey(key).decrypt({ pack, tag })).toThrow(DecryptError);
  expect(new PackKey(key).tryDecrypt({ pack, tag })).toBeUndefined();
});

test("one key round-trips any object, whatever junk it was given in between", () => {
  const key = new PackKey(deviceKey);
  const base64 = fc.uint8Array({ maxLength: 50 }).map((bytes) => Buffer.from(bytes).toString("base64"));
  const junk = fc.record({ pack: base64, tag: base64 }, { requiredKeys: ["pack"] });
  fc.assert(
    fc.property(fc.constantFrom("ecb", "gcm"), fc.string({ unit: "binary" }), junk, (cipher, name, sealed) => {
      expect(key.tryDecrypt(sealed)).toBeUndefined();
      expect(key.decrypt(key.encrypt(cipher, JSON.stringify({ name }))).value).toEqual({ name });
    }),
    seeded(500),
  );
});

test("firstJsonObject ends at the object's end, whatever follows", () => {
  const braces = fc.string({ unit: fc.constantFrom("{", "}", '"', "\\", "a", "\0") });
  fc.assert(
    fc.property(braces, braces, (name, tail) => {
      const text = JSON.stringify({ name, inner: { name } });
      expect(firstJsonObject(` ${text}${tail}`)?.text).toBe(text);
    }),
    seeded(500),
  );
});

test.each(["", "[{}]", "null", '{"a":1', "{a}"])("firstJsonObject finds nothing in %j", (text) => {
  expect(firstJsonObject(text)).toBeUndefined();
});

test.each(["short", `${deviceKey}x`, "é".repeat(16), "é".repeat(8)])("the bad key %j is refused unquoted", (key) => {
  expect(() => new PackKey(key)).toThrow(new InputError("A GREE key is exactly 16 printable ASCII characters"));
});

test("printing a key shows nothing", () => {
  expect(inspect(new PackKey(deviceKey), { showHidden: true })).toBe("PackKey {}");
});
