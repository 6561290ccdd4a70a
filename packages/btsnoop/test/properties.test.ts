import { InputError } from "@hvac/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectEqual } from "../../../test/support/equal.js";
import { seeded } from "../../../test/support/seeded.js";
import { btsnoop, CAPTURES, fixture, notify, zip } from "../../../test/support/btsnoop-logs.js";
import { inPieces, read } from "./read.js";

const check = (property, numRuns = 300) => fc.assert(property, seeded(numRuns));
const logs = CAPTURES.map(fixture);
const mtime = new Date(2026, 1, 6);
const files = [...logs, fixture("bugreport-btsnooz.txt"), await zip({ "btsnoop_hci.log": logs[0] }, { mtime })];

async function expectResultOrRefusal(bytes) {
  const { error } = await read(bytes);
  if (error !== undefined) expect(error).toBeInstanceOf(InputError);
}

test("arbitrary bytes, after any file's start, are read or refused as input", () =>
  check(
    fc.asyncProperty(fc.constantFrom(...files), fc.nat(100), fc.uint8Array({ maxLength: 300 }), (file, kept, noise) =>
      expectResultOrRefusal(Buffer.concat([file.subarray(0, kept), noise])),
    ),
  ));

test("a mutated file is read or refused as input", () =>
  check(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1 }),
      (file, edits) => {
        const bytes = Buffer.from(file);
        for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
        return expectResultOrRefusal(bytes);
      },
    ),
    1500,
  ));

test("well-formed records with arbitrary content are all counted", () => {
  const starts = [[], [2], [4, 0x3e], [4, 5], [1]].map((start) => ({ start }));
  const record = fc.tuple(fc.constantFrom(...starts), fc.uint8Array({ maxLength: 20 }), fc.boolean());
  return check(
    fc.asyncProperty(fc.array(record), async (records) => {
      const log = btsnoop(records.map(([{ start }, rest, received]) => ({ received, data: [...start, ...rest] })));
      expect(await read(log)).toMatchObject({ logs: [{ records: records.length }], error: undefined });
    }),
  );
});

test("the size of the chunks makes no difference", () =>
  check(
    fc.asyncProperty(fc.constantFrom(...files), fc.integer({ min: 1, max: 500 }), async (file, size) => {
      expectEqual(await read(inPieces(file, size)), await read(file));
    }),
    50,
  ));

test("a log cut anywhere gives the values of its whole records", () =>
  check(
    fc.asyncProperty(fc.constantFrom(...logs), fc.nat(), async (file, at) => {
      const [whole, cut] = [await read(file), await read(file.subarray(0, 16 + (at % (file.length - 16))))];
      expect(cut.error).toBeUndefined();
      expect(cut.hex).toEqual(whole.hex.filter((_, index) => whole.values[index].record <= cut.logs[0].records));
    }),
  ));

test("any values survive any fragment size", () =>
  check(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.uint8Array({ maxLength: 512, size: "max" }), fc.integer({ min: 1, max: 251 }))),
      async (values) => {
        const hex = values.map(([value]) => Buffer.from(value).toString("hex"));
        const log = btsnoop(values.map(([, size], index) => notify(1, hex[index], { size })));
        expect((await read(log)).hex).toEqual(hex);
      },
    ),
    100,
  ));
