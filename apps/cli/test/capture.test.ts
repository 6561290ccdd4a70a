import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import {
  btsnoop,
  CAPTURES,
  expectedOf,
  fixture,
  fixturePath,
  notify,
  zip,
} from "../../../test/support/btsnoop-logs.js";
import { hvac, MAIN, tempFolder } from "./hvac.js";
import { inProcess } from "./in-process.js";

const [ANDROID, BTMON, HCI] = CAPTURES.map(fixturePath);
const capture = (...args) => inProcess(["capture", ...args]);
const piped = (input, ...args) => hvac(["capture", "-", ...args], { input });

test.each(CAPTURES)("--json gives exactly the packets of %s", async (name) => {
  const { json, status, stderr } = await hvac(["capture", fixturePath(name), "--json"]);
  const decoded = { name: expect.toBeOneOf([expect.any(String), null]), fields: expect.any(Object) };
  expect(json).toEqual(expectedOf(name).packets.map((packet) => ({ ...packet, vector: undefined, ...decoded })));
  expect([status, stderr]).toEqual([0, ""]);
});

test("packets are shown by name with their fields, and the serial only on request", async () => {
  const { stdout } = await capture(ANDROID, BTMON, HCI);
  expect(stdout).toContain(`${ANDROID}\n     22  2026-02-06 10:03:45.526  -> REQUEST readState param=0x03 value=0\n`);
  for (const part of ["<- STATE serial=(hidden)", "holidayDays=3", "UNKNOWN 0x50 payload=01020300", "(echo)"])
    expect(stdout).toContain(part);
  expect(stdout).toContain("DAMAGED (cut short, probably by a low MTU) a5b6010637xxxxxxxx00");
  expect(stdout).not.toMatch(/12345678|78563412/);
  expect((await capture(HCI, BTMON, "--show-serial")).stdout).toMatch(/a5b601063778563412[^]*serial=12345678/);
});

test("a bug report on standard input names its log", async () => {
  const { json } = await piped(await zip({ "FS/btsnoop_hci.log": fixture(CAPTURES[0]) }), "--json");
  expect(json).toHaveLength(24);
  expect(json[1]).toMatchObject({ entry: "FS/btsnoop_hci.log", name: "STATE", fields: { serial: "12345678" } });
});

test("--summary audits a folder, past files that are damaged or of another kind", async () => {
  const folder = tempFolder();
  mkdirSync(join(folder, "old"));
  writeFileSync(join(folder, "a.log"), Buffer.concat([btsnoop(), Buffer.alloc(24, 0xff)]));
  writeFileSync(join(folder, "notes.txt"), "hello");
  for (const name of CAPTURES) writeFileSync(join(folder, "old", name), fixture(name));
  const { json, status, stderr } = await capture(folder, "--summary", "--json");
  expect(json.at(-1)).toMatchObject({
    files: [{ error: expect.stringContaining("Record 1") }, { packets: 24 }, { packets: 10 }, { packets: 5 }],
    packets: 39,
    types: expect.arrayContaining([expect.objectContaining({ name: "STATE", count: 5 })]),
    unknownTypes: [{ type: 0x50, count: 1, first: { record: 51 }, payload: "01020300" }],
    echoes: 1,
    damaged: { checksum: 1, truncated: 1 },
  });
  expect(status).toBe(2);
  expect(stderr).toMatch(/error: .*a\.log: Record 1[^]*Skipped .*notes\.txt: This is a text file/);
  expect((await capture(ANDROID, "--summary")).stdout).toMatch(/0x01 +STATE +from unit +3\n[^]*record 51 +01020300/);
});

test("--changes shows the bytes and fields that moved, and after which command", async () => {
  const { json } = await capture(BTMON, "--changes", "0x01", "--json");
  expect(json).toMatchObject([{ record: 38, previousRecord: 15, name: "STATE" }]);
  expect(json[0].bytes.map(({ offset }) => offset)).toEqual([32, 34, 47, 48]);
  expect(json[0].fields).toContainEqual({ name: "speed", from: "low", to: "high" });
  const { stdout } = await capture("--changes", ANDROID);
  expect(stdout).toMatch(/STATE since record 77, after REQUEST holiday.*\n +byte 43: 0x03 \(3\) -> 0x00 \(0\)\n/);
  expect(stdout).not.toContain("REQUEST since");
  expect((await capture(ANDROID, "--changes", "ack")).stderr).toBe("No byte changed in 1 comparison.\n");
});

test("--changes hides a serial that changes", async () => {
  const state = expectedOf(CAPTURES[0]).packets[1].value;
  const log = btsnoop(notify(14, state), notify(14, state.replace("7856", "5678")));
  const { stdout } = await piped(log, "--changes");
  expect(stdout).toMatch(/byte 5: xx -> xx\n +byte 6: xx -> xx\n +serial: \(hidden\) -> \(hidden\)\n$/);
});

test("a log with nothing to show says why", async () => {
  const cut = await capture(fixturePath("bugreport-btsnooz.txt"));
  expect(cut).toMatchObject({ status: 0, stdout: "", stderr: expect.stringContaining("Bluetooth HCI snoop log") });
  expect(cut.stderr).not.toContain("no VMI packets");
  expect((await piped(btsnoop(notify(1, "01")))).stderr).toContain("no VMI packets in 1 record");
});

test("a file that ends mid-record keeps its packets, whatever their time, and warns", async () => {
  const log = btsnoop(notify(14, "a5b623060025"), notify(14, "00")).subarray(0, -1);
  log.writeUInt32BE(0x7fffffff, 32);
  const { status, stdout, stderr } = await piped(log);
  expect([status, stdout]).toEqual([0, "      1  (invalid time)  <- ACK\n"]);
  expect(stderr).toContain("ends inside record 2");
});

test.each([
  [[], "Name a capture file"],
  [["-"], "standard input: The file is empty"],
  [["missing.log"], "missing.log: There is no such file"],
  [[HCI, "--changes", "stat"], 'Did you mean "STATE"'],
  [[HCI, "--changes", "256"], "0x00 to 0xff"],
  [[HCI, "--changes", "--summary"], "cannot be used with"],
])("bad usage or input ends with status 2: %#", async (args, message) => {
  expect(await capture(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("it stops reading while nothing takes its output, and loses nothing", async () => {
  const child = spawn(process.execPath, [MAIN, "capture", "-"]);
  onTestFinished(() => child.kill());
  const records = btsnoop(Array(1000).fill(notify(14, "a5b623060025"))).subarray(16);
  child.stdin.end(Buffer.concat([btsnoop(), ...Array(100).fill(records)]));
  await once(child.stdout, "readable");
  // Only waiting can show that something does not happen.
  await setTimeout(1000);
  expect(child.stdin.writableFinished).toBe(false);
  expect((await text(child.stdout)).split("\n")).toHaveLength(100_001);
});
