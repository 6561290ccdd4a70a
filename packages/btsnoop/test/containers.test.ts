import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { InputError } from "@hvac/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { btsnoop, fixture, notify, write, zip } from "../../../test/support/btsnoop-logs.js";
import { expectEqual } from "../../../test/support/equal.js";
import { seeded } from "../../../test/support/seeded.js";
import { CaptureReader } from "../src/index.js";
import { pcap, pcapng, pklg, recordsOf } from "./containers.js";
import { inPieces, read } from "./read.js";

const ANDROID = fixture("android-1002.btsnoop");
const RECORDS = recordsOf(ANDROID);
const check = (property, numRuns) => fc.assert(property, seeded(numRuns));
const failure = (code, message) => ({ error: { code, message: expect.stringMatching(message) } });

/** What must not depend on the format. */
async function outcome(source) {
  const { events, error, warnings } = await read(source);
  return { events: events.map((event) => ({ ...event, log: undefined })), error, warnings };
}
const EXPECTED = await outcome(ANDROID);

const options = fc.record({
  isLittle: fc.boolean(),
  isNano: fc.boolean(),
  hasFlags: fc.boolean(),
  linkType: fc.constantFrom(201, 187),
  resolution: fc.constantFrom(6, 7, 9, 0x80 | 20, 0x80 | 30),
  offsetSeconds: fc.constantFrom(0, 1_700_000_000),
});
const writer = fc.constantFrom(pklg, pcap, pcapng);
const files = fc.tuple(writer, options).map(([format, chosen]) => format(RECORDS, chosen));
const maybePacked = fc.tuple(files, fc.boolean()).map(([file, isPacked]) => (isPacked ? gzipSync(file) : file));

test("every format, packed or not and in chunks of any size, gives what btsnoop gives", () =>
  check(
    fc.asyncProperty(maybePacked, fc.integer({ min: 5, max: 3000 }), async (file, size) => {
      expectEqual(await outcome(inPieces(file, size)), EXPECTED);
    }),
    100,
  ));

test("a file cut anywhere gives the values of its whole records, and a warning unless it ends with one", () =>
  check(
    fc.asyncProperty(writer, options, fc.boolean(), fc.nat(), async (format, chosen, isPacked, at) => {
      const file = isPacked ? gzipSync(format(RECORDS, chosen)) : format(RECORDS, chosen);
      const cut = file.subarray(0, 400 + (at % (file.length - 400)));
      const { values, logs, warnings, error } = await read(cut);
      const { records } = logs[0];
      expect(error).toBeUndefined();
      expectEqual(
        values.map(({ value }) => value),
        EXPECTED.events.filter(({ record }) => record <= records).map(({ value }) => value),
      );
      if (isPacked) return void expect(warnings[0]).toContain("cut short");
      expect(format(RECORDS.slice(0, records + 1), chosen).length).toBeGreaterThan(cut.length);
      expect(warnings).toHaveLength(format(RECORDS.slice(0, records), chosen).length === cut.length ? 0 : 1);
    }),
    100,
  ));

test("a mutated file is read or refused as input", () =>
  check(
    fc.asyncProperty(
      maybePacked,
      fc.array(fc.tuple(fc.oneof(fc.nat(150), fc.nat()), fc.nat(255)), { minLength: 1 }),
      async (file, edits) => {
        const bytes = Buffer.from(file);
        for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
        const { error } = await read(bytes);
        if (error !== undefined) expect(error).toBeInstanceOf(InputError);
      },
    ),
    400,
  ));

test("well-formed records with arbitrary content are all counted", () => {
  const data = fc.tuple(fc.constantFrom(1, 2, 4, 9), fc.uint8Array({ maxLength: 14 }));
  return check(
    fc.asyncProperty(writer, options, fc.array(data), async (format, chosen, packets) => {
      const records = packets.map(([kind, rest]) => ({ ...RECORDS[0], data: Buffer.of(kind, ...rest) }));
      const expected = { logs: [{ records: records.length + 1 }], error: undefined };
      expect(await read(format([RECORDS[0], ...records], chosen))).toMatchObject(expected);
    }),
    200,
  );
});

test("each pcapng section has its own byte order, interfaces and time resolution", async () => {
  const second = RECORDS.slice(50).map((record) => ({ ...record, id: 1 }));
  const file = Buffer.concat([
    pcapng(RECORDS.slice(0, 50)),
    pcapng(second, { isLittle: false, resolution: 9, linkTypes: [1, 201] }),
  ]);
  expect(await outcome(file)).toEqual(EXPECTED);
});

test("interfaces keep their fragments apart, and other link types are counted and skipped", async () => {
  const [a, b] = ["aa", "bb"].map((byte, id) =>
    recordsOf(btsnoop(notify(1, byte.repeat(30)))).map((record) => ({ ...record, id: id + 1 })),
  );
  const { values, hex, warnings } = await read(
    pcapng([{ ...a[0], id: 0 }, a[0], b[0], a[1], b[1]], { linkTypes: [1, 201, 187] }),
  );
  expect(hex).toEqual(["aa".repeat(30), "bb".repeat(30)]);
  expect(values).toMatchObject([
    { record: 4, connection: { adapter: 0 } },
    { record: 5, connection: { adapter: 1 } },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/Ethernet.*skipped: 1/)]);
});

test("simple packet blocks are read", async () => {
  expect((await read(pcapng(RECORDS, { isSimple: true }))).hex).toEqual((await read(ANDROID)).hex);
});

test("fragments that cross are told apart without a recorded direction", async () => {
  const [sent, received] = [write(1, "aa".repeat(30)), notify(1, "bb".repeat(35))];
  const log = btsnoop(sent[0], received[0], sent[1], received[1]);
  expect(await outcome(pcap(recordsOf(log), { linkType: 187 }))).toEqual(await outcome(log));
});

test.each([true, false])("a pklg file may start with a long note (little-endian: %s)", async (isLittle) => {
  const note = { ...RECORDS[0], type: 0xfc, data: Buffer.alloc(248, "Product: iPhone ") };
  const { hex, logs } = await read(pklg([note, ...RECORDS], { isLittle }));
  expect(hex).toEqual((await read(ANDROID)).hex);
  expect(logs).toMatchObject([{ container: "pklg", records: RECORDS.length + 1 }]);
});

test.each([pcap, pcapng])("another link type is named (%#)", async (format) => {
  expect(await read(format(RECORDS, { linkType: 1 }))).toMatchObject(
    failure("NOT_A_CAPTURE", /link type 1 \(Ethernet\).*201 or 187/),
  );
});

test.each([pklg, pcap, pcapng])("an impossible length is refused after what came before (%#)", async (format) => {
  const result = await read(Buffer.concat([format(RECORDS), Buffer.alloc(32, 0xff)]));
  expect(result).toMatchObject({ hex: (await read(ANDROID)).hex, ...failure("DAMAGED_CAPTURE", /claims 4294967295/) });
});

test("a zip's logs are found by content, and gzip may be inside it or around it", async () => {
  const others = { "net.pcap": pcap(RECORDS, { linkType: 1 }), "table.bin": Buffer.from([32, ...Buffer.alloc(99)]) };
  for (const file of [pklg(RECORDS), gzipSync(pcap(RECORDS)), pcapng(RECORDS), gzipSync(ANDROID)]) {
    const expected = { ...EXPECTED, warnings: [expect.stringMatching(/^net.pcap: Skipped.*Ethernet/)] };
    expect(await outcome(await zip({ ...others, "log.txt": file }))).toEqual(expected);
  }
  expect(await outcome(gzipSync(await zip({ log: ANDROID })))).toEqual(EXPECTED);
});

test("gzip may be in parts, padded or lack its last byte, but must pass its check", async () => {
  const packed = gzipSync(ANDROID);
  expect(await outcome(Buffer.concat([gzipSync(ANDROID.subarray(0, 999)), gzipSync(ANDROID.subarray(999))]))).toEqual(
    EXPECTED,
  );
  expect(await outcome(inPieces(Buffer.concat([packed, Buffer.alloc(2000)]), 512))).toEqual(EXPECTED);
  expect(await outcome(packed.subarray(0, -1))).toEqual({
    ...EXPECTED,
    warnings: [expect.stringContaining("cut short")],
  });
  packed[packed.length - 6] ^= 1;
  expect(await read(packed)).toMatchObject(failure("DAMAGED_CAPTURE", "gzip file is damaged"));
});

test("gzip is inflated only as far as is asked, and its source is closed", async () => {
  const source = Readable.from([gzipSync(Buffer.concat(Array(2000).fill(pklg(RECORDS)))), Buffer.alloc(1)]);
  const reader = new CaptureReader(source);
  for await (const batch of reader) if (batch.length > 0) break;
  expect(reader.logs[0].records).toBeLessThan(50 * RECORDS.length);
  expect(source.destroyed).toBe(true);
});
