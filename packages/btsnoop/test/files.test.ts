import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { deflateSync, gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { CAPTURE_LIMITS, CaptureReader } from "../src/index.js";
import {
  btsnoop,
  CAPTURES,
  expectedOf,
  fixture,
  fixturePath,
  notify,
  u16,
  zip,
} from "../../../test/support/btsnoop-logs.js";
import { inPieces, read } from "./read.js";

const SUMMARY = fixture("bugreport-btsnooz.txt");
const LOG = btsnoop(notify(1, "01"), notify(1, "02"));
const failure = (code, message) => ({ error: { code, message: expect.stringMatching(message) } });

async function* endless(start, filler) {
  yield start;
  for (;;) yield filler;
}

describe("btsnoop", () => {
  test.each(CAPTURES)("%s has its records, and every expected value", async (name) => {
    const { datalink, records, packets } = expectedOf(name);
    const { values, hex, ...rest } = await read(fixturePath(name));
    expect(rest).toMatchObject({ logs: [{ datalink, records, cutRecords: 0 }], warnings: [], error: undefined });
    const found = values.map(({ record, unixMicros }, index) => [record, unixMicros, hex[index]]);
    expect(found).toEqual(expect.arrayContaining(packets.map((p) => [p.record, p.unixMicros, p.value])));
  });

  // Two real logs from github.com/mauricelam/btsnoop-rs, which are not ours to ship.
  const realLogs = join(import.meta.dirname, "../../../../shared/data/btsnoop");
  if (!existsSync(realLogs)) process.stderr.write(`SKIPPED: there are no real Bluetooth logs in ${realLogs}\n`);
  test.skipIf(!existsSync(realLogs)).each([
    ["btsnoop_btmon.log", 2001, 554],
    ["btsnoop_hci_android.log", 1002, 222],
  ])("the real %s has the records that tshark counts", async (name, datalink, records) => {
    const expected = { logs: [{ datalink, records }], values: [], warnings: [], error: undefined };
    expect(await read(join(realLogs, name))).toMatchObject(expected);
  });

  test.each([1, 20])("a file that lacks its last %i bytes keeps what came before", async (lost) => {
    const warnings = [expect.stringContaining("ends inside record 2")];
    expect(await read(LOG.subarray(0, -lost))).toMatchObject({ hex: ["01"], warnings, error: undefined });
  });

  test("an impossible record length is refused at once, after what came before", async () => {
    const result = await read(endless(LOG, Buffer.alloc(64, 0xff)));
    expect(result).toMatchObject({ hex: ["01", "02"], ...failure("DAMAGED_CAPTURE", /Record 3 claims 4294967295/) });
  });

  test("the longest legal record is read", async () => {
    const longest = { received: true, data: [2, 1, 0x20, 0xff, 0xff, ...Buffer.alloc(0xffff)] };
    expect(await read(btsnoop(longest, notify(1, "01")))).toMatchObject({ hex: ["01"], error: undefined });
  });

  test("it reads only as far as is asked, closes the source, and will not start again", async () => {
    const source = Readable.from(endless(LOG, LOG.subarray(16)));
    const reader = new CaptureReader(source);
    for await (const batch of reader) if (batch.length > 0) break;
    expect([reader.logs[0].records, source.destroyed]).toEqual([2, true]);
    await expect(reader[Symbol.asyncIterator]().next()).rejects.toThrow("only once");
  });
});

test.each([
  ["empty", Buffer.alloc(0)],
  ["sysdiagnose archive", gzipSync("sysdiagnose_2026.02.06_10-03-45+0100_iPhone-OS_iPhone_23C55/\0\0\0\0")],
  ["more than 3 times", gzipSync(gzipSync(gzipSync(gzipSync(LOG))))],
  ["text file", Buffer.from("héllo\r\n")],
  ["UTF-16", Buffer.from("\ufeffhello", "utf16le")],
  ["not a btsnoop log", endless(Buffer.alloc(0), Buffer.alloc(100))],
  ["version 2", Buffer.from("btsnoop\0\0\0\0\x02\0\0\x03\xea", "latin1")],
  ["datalink 1003", Buffer.from("btsnoop\0\0\0\0\x01\0\0\x03\xeb", "latin1")],
])("another kind of file is named: %s", async (words, source) => {
  expect(await read(source)).toMatchObject(failure("NOT_A_CAPTURE", words));
});

describe("btsnooz", () => {
  const {
    records,
    truncatedRecords: cutRecords,
    firstUnixMicros,
    lastUnixMicros,
  } = expectedOf("bugreport-btsnooz.txt");
  const raw = (version, body) => Buffer.concat([Buffer.of(version, 100, 0, 0, 0, 0, 0, 0, 0), deflateSync(body)]);
  const untidy = `${"\xff\xfd noise\n".repeat(9)}${SUMMARY.toString().replaceAll("\n", "\r\n   ")}\0more`;

  test.each([
    ["as Android writes it", SUMMARY],
    ["indented, with CRLF, in text that is not UTF-8", inPieces(Buffer.from(untidy, "latin1"), 7)],
  ])("a summary %s has its records and times", async (_, source) => {
    const logs = [{ format: "btsnooz", version: 2, records, cutRecords, firstUnixMicros, lastUnixMicros }];
    expect(await read(source)).toMatchObject({ logs, warnings: [], error: undefined });
  });

  test("version 1 gives values, timed back from the last record", async () => {
    const record = ([{ data }], delta, kind) => [...u16(data.length), delta, 0, 0, 0, kind, ...data.slice(1)];
    const body = Buffer.from([...record(notify(1, "01"), 5, 0x11), ...record(notify(1, "02"), 30, 0x21)]);
    expect((await read(raw(1, body))).values).toMatchObject([
      { unixMicros: 70, direction: "received" },
      { unixMicros: 100, direction: "sent" },
    ]);
  });

  test("a summary that ends early keeps its start", async () => {
    const { logs, warnings } = await read(SUMMARY.subarray(0, 500));
    expect(logs[0].records).toBeGreaterThan(10);
    expect(warnings[0]).toContain("ends early");
  });

  test("a summary that inflates too far or never ends is refused", async () => {
    const bomb = raw(2, Buffer.alloc(CAPTURE_LIMITS.inflatedSummaryBytes + 1));
    expect(await read(bomb)).toMatchObject(failure("CAPTURE_TOO_LARGE", "32 MiB"));
    const unending = endless(SUMMARY.subarray(0, 200), Buffer.alloc(1 << 16, "A"));
    expect(await read(unending)).toMatchObject(failure("CAPTURE_TOO_LARGE", "8 MiB"));
  });
});

describe("bug-report zips", () => {
  const LOGS = "FS/data/misc/bluetooth/logs";

  test("the older half comes first, and a value may span the rotation", async () => {
    const [start, rest] = notify(1, "ab".repeat(40));
    const folder = mkdtempSync(join(tmpdir(), "hvac-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const files = { [`${LOGS}/btsnoop_hci.log`]: btsnoop(rest), [`${LOGS}/btsnoop_hci.log.last`]: btsnoop(start) };
    writeFileSync(join(folder, "misnamed.txt"), await zip(files));
    const { values } = await read(join(folder, "misnamed.txt"));
    expect(values).toMatchObject([{ record: 1, log: { entry: `${LOGS}/btsnoop_hci.log` } }]);
    expect(
      (await read(await zip({ "a/btsnoop_hci.log": btsnoop(start), "b/btsnoop_hci.log": btsnoop(rest) }))).hex,
    ).toEqual([]);
  });

  test.each([
    ["x/btsnoop_hci.log", { "x/btsnoop_hci.log": LOG, "btsnooz_hci.log": LOG }],
    ["btsnooz_hci.log", { "btsnoop_hci.log": "", "btsnooz_hci.log": LOG }],
    ["renamed.cfa", { "renamed.cfa": LOG, "notes.txt": "hello" }],
    ["bugreport-1.txt", { "btsnoop_hci.log": "permission denied" }],
  ])("%s is chosen", async (entry, files) => {
    const source = inPieces(await zip({ "bugreport-1.txt": SUMMARY, ...files }), 100);
    expect(await read(source)).toMatchObject({ logs: [{ entry }], error: undefined });
  });

  test("a zip with no log, a cut one and a corrupt one each say so", async () => {
    expect(await read(await zip({ "a.txt": "a" }))).toMatchObject(failure("NOT_A_CAPTURE", "no Bluetooth log"));
    const stored = await zip({ "btsnoop_hci.log": LOG }, { compress: false });
    expect(await read(stored.subarray(0, -30))).toMatchObject(failure("DAMAGED_CAPTURE", "incomplete"));
    stored[stored.indexOf(LOG) + LOG.length - 1] ^= 1;
    expect(await read(stored)).toMatchObject(failure("DAMAGED_CAPTURE", "CRC"));
  });

  test.each([
    [CAPTURE_LIMITS.inflatedZipBytes + 1, failure("CAPTURE_TOO_LARGE", "1024 MiB")],
    [20, failure("DAMAGED_CAPTURE", "too many bytes")],
  ])("a declared size of %i is refused before any record is read", async (size, expected) => {
    const file = await zip({ "btsnoop_hci.log": LOG });
    file.writeUInt32LE(size, file.indexOf("PK\x01\x02") + 24);
    expect(await read(file)).toMatchObject({ logs: [], ...expected });
  });

  test("too many files, or too long a stream, is refused", async () => {
    const file = await zip({ a: "a" });
    const stream = endless(file, Buffer.alloc(1 << 20));
    expect(await read(stream)).toMatchObject(failure("CAPTURE_TOO_LARGE", "Give its path"));
    file.writeUInt16LE(30_000, file.length - 12);
    expect(await read(file)).toMatchObject(failure("CAPTURE_TOO_LARGE", "30000 files"));
  });
});
