import { createCipheriv } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { fromHex, toHex } from "@hvac/core";
import { encodeFrame } from "@hvac/gea2-framing";
import { explainDatagram } from "@hvac/gree";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readGea } from "../src/pasted/gea.js";
import { readGree } from "../src/pasted/gree.js";
import { Skipped } from "../src/pasted/skipped.js";
import { readVmi } from "../src/pasted/vmi.js";
import { inProcess } from "./in-process.js";

const fixture = (name) => readFileSync(join(import.meta.dirname, "fixtures", name), "utf8");
const GEA = "e2 ff 0b e4 f0 01 00 08 ba 7f e3";
const VMI = "a5b6100605030000000010";
const SCAN = '{"t":"scan"}';

/** Each frame as text, with any damage among them. */
const read = {
  gea(text, skipped = new Skipped()) {
    const { events, endsInFrame } = readGea(text, skipped);
    const frames = events.filter(({ type }) => type !== "ack");
    return [...frames.map((e) => (e.packet ? toHex(e.packet.payload) : e.reason)), ...(endsInFrame ? ["cut"] : [])];
  },
  vmi: (text, skipped = new Skipped()) => readVmi(text, skipped).map((f) => (f.ok ? toHex(f.payload) : f.error)),
  gree: (text, skipped = new Skipped()) => readGree(text, skipped).map((json) => explainDatagram(json).kind),
};
const ONE = { gea: "f0010008", vmi: "0300000000", gree: "scan" };
const OTHERS = {
  "gea-wireshark-hexdump.txt": [ONE.gea, ONE.gea],
  "gree-follow.txt": ["scan", "scan"],
  "vmi-two-frames.txt": [ONE.vmi, "2c00000000"],
  "vmi-wireshark-hexdump.txt": [expect.stringMatching(/^78563412.{96}0b0000$/)],
};

test.each(readdirSync(join(import.meta.dirname, "fixtures/decode")))("reads %s", (name) => {
  const [protocol] = name.split("-");
  expect(read[protocol](fixture(`decode/${name}`))).toEqual(OTHERS[name] ?? [ONE[protocol]]);
});

// Each output is what its command printed when given the bytes of `hex`.
describe.each(Object.entries(JSON.parse(fixture("tool-dumps.json"))))("%s", (protocol, { hex, outputs }) => {
  test.each(Object.entries(outputs))("from %s", (_, text) => {
    expect(read[protocol](hex)).toHaveLength(protocol === "gea" ? 3 : 2);
    expect(read[protocol](text)).toEqual(read[protocol](hex));
  });
});

test.each([
  [
    "gea",
    "\x1b[0;36m[12:00:01][D][uart_debug:114]: <<< E2:FF:0B:E4:F0:01:00\x1b[0m\n[12:00:01][D][sensor:94]: Sending state 21\n[12:00:02][D][uart_debug:114]: <<< 08:BA:7F\n[12:00:02][D][uart_debug:114]: <<< E3",
  ],
  ["gea", String.raw`[12:00:01][D][uart_debug:158]: <<< "\xE2\xFF\v\xE4\xF0\x01\x00\b\xBA\x7F\xE3"`],
  ["gea", "Dec 20 09:50:53 pi bus[412]: e2 ff 0b e4 f0 01 00 08 ba 7f\nDec 20 09:50:54 pi bus[412]: e3"],
  ["gea", "2026-01-01 12:00:01,123 e2 ff 0b e4 f0\n2026-01-01 12:00:01,124 01 00 08 ba 7f e3"],
  ["gea", "1000 e2 ff 0b e4 f0\n1012 01 00 08 ba 7f e3"],
  ["gea", "998 e2 ff 0b e4 f0\n1012 01 00 08 ba 7f e3"],
  ["gea", "12:00:01 e2:ff:0b:e4:f0\n12:00:01 01:00:08\n12:00:02 ba:7f:e3"],
  ["gea", "# was e2 00\ne2 ff 0b e4 // header 12\nf0 01 /* 00\n11 */ 00 08 ba 7f e3 ; checked"],
  ["gea", `Error E2 on display\ncommit 3ae2f00d12345678aabbccdd\n[E2:11:22:33:44:55] ${GEA}   12 ms`],
  ["gea", "E2 FF B E4 F0 1 0 8 BA 7F E3"],
  ["gea", `Connected to E2:11:22:33:44:55\nRX 11 bytes: ${GEA} (ok)`],
  ["gea", `Time [s],Value,Parity Error\n${GEA.replace(/(..) ?/g, "0.0012,0x$1,,\n")}`],
  ["gea", GEA.replace(/(..) ?/g, "uart-1: $1\n")],
  ["gea", GEA.replace(/(..) ?/g, "[$1]")],
  ["gea", "I (512) bus: 0x3ffb4280   e2 ff 0b e4 f0 01 00 08  |........|\nI (513) bus: 0x3ffb4288   ba 7f e3  |...|"],
  ["vmi", "Notification handle = 0x000e value: a5 b6 10 06 05 03 00 00 00 00 10 "],
  [
    "vmi",
    'I\t12:00:01.123\tNotification received from 0003cbb1-0000-1000-8000-00805f9b0131, value: (0x) A5-B6-10-06-05-03-00-00-00-00-10, "..."',
  ],
  [
    "vmi",
    `> ACL Data RX: Handle 64 flags 0x02 dlen 18   #12 [hci0] 3.120\n  ATT: Handle Value Notification (0x1b) len 13\n    Handle: 0x000e\n      Data: ${VMI}`,
  ],
  ["vmi", "0000   02 40 00 12 00 0e 00 04 00 1b 0e 00 a5 b6 10 06\n0010   05 03 00 00 00 00 10"],
  ["vmi", "byte[] b = new byte[] {(byte) 0xA5, (byte) 0xB6, 0x10, 6, 5, 3, 0, 0, 0, 0, 0x10};"],
  ["vmi", "byte[] b = {(byte) 0xA5, (byte) 0xB6, 16, 6, 5, 3, 0, 0, 0, 0, 16};"],
  ["vmi", "let b: [u8; 11] = [0xa5u8, 0xb6, 0x10, 0x6, 0x5, 0x3, 0x0, 0x0, 0x0, 0x0, 0x10];"],
  ["vmi", "[a5, b6, 10, 6, 5, 3, 0, 0, 0, 0, 10]"],
  ["vmi", `{"time":1700000000,"handle":14,"value":"${VMI}"}`],
  ["vmi", `bytes.fromhex("${VMI}")`],
  ["vmi", "{length = 11, bytes = 0xa5b61006 05030000 000010}"],
  ["vmi", "a5b6 1006 0503\n0000  0000 10"],
  [
    "gree",
    '12:00:01.1 IP 192.0.2.1.7000 > 192.0.2.2.7000: UDP, length 12\n\t0x0000:  4500 0028 7b22 4000 4011 0000 c000 0201  E..({"@.@.......\n\t0x0010:  c000 0202 1b58 1b58 0014 0000 7b22 7422  .....X.X....{"t"\n\t0x0020:  3a22 7363 616e 227d                      :"scan"}',
  ],
  ["gree", "DEBUG:lib:Listening\nDEBUG:lib:Sending {'t': 'scan', 'ok': True} to ('192.0.2.1', 7000)"],
  ["gree", JSON.stringify({ level: 20, msg: `got ${SCAN}` })],
  ["gree", String.raw`b'{\n  "t": "scan"\n}'`],
  ["gree", "{ t: 'scan' }"],
  ["gree", 'Dec 20 pi x[1]: {\nDec 20 pi x[1]:   "t": "scan"\nDec 20 pi x[1]: }'],
  ["gree", `# a scan\n${btoa(SCAN + " ".repeat(6))}`],
])("%s: %j", (protocol, text) => expect(read[protocol](text)).toEqual([ONE[protocol]]));

test("keeps the two directions of a log apart", () => {
  expect(read.gea(`<<< e2 ff 0b e4\n>>> ${GEA}\n<<< f0 01 00 08 ba 7f e3`)).toEqual([ONE.gea, ONE.gea]);
});

test("still reports damage", () => {
  expect(read.gea(`00 11 ${GEA.replace("7f", "70")} e2`)).toEqual(["noise", "crc", "cut"]);
  expect(read.vmi(`RX a5b6100605\nRX ${VMI}`)).toEqual(["truncated", ONE.vmi]);
  expect(read.vmi("0011")).toEqual(["magic"]);
  expect(() => read.gea("e2 ff 0g e4")).toThrow(/"0g" is not hex/);
  expect(() => read.gree('got {"t":"pack","pack":"abc')).toThrow(/complete JSON/);
});

test("reads a bare pack: alone, in a log line, and wrapped", () => {
  const cipher = createCipheriv("aes-128-ecb", "a3K8Bx%2r8Y7#xDh", null);
  const message = JSON.stringify({ t: "bind", mac: "f4911e000001", uid: 0, more: "x".repeat(40) });
  const pack = Buffer.concat([cipher.update(message), cipher.final()]).toString("base64");
  for (const text of [pack, `12:00:01 pack: "${pack}"`, pack.replace(/.{76}/g, "$&\n")])
    expect(read.gree(text)).toEqual(["bind"]);
});

test("any frames, in any form and cut into lines anywhere, are read back", () => {
  const rows = (bytes, width, row) =>
    Array.from({ length: Math.ceil(bytes.length / width) }, (_, n) =>
      row(bytes.subarray(n * width, (n + 1) * width), n * width),
    ).join("\n");
  const column = (row) => row.toString("latin1").replace(/[^ -~]/g, ".");
  const offset = (at, digits) => at.toString(16).padStart(digits, "0");
  const lineForms = [
    (row, at) => `${offset(at, 4)}   ${toHex(row, " ").padEnd(75)}   ${column(row)}`,
    (row, at) => `${offset(at, 8)}: ${toHex(row).replace(/.{4}/g, "$& ").padEnd(62)} ${column(row)}`,
    (row) => `12:00:01 ${toHex(row, " ")}`,
    (row) => `[12:00:01][D][uart_debug:114]: <<< ${toHex(row, ":").toUpperCase()}`,
    (row) => `[12:00:01][V][ble:20]: ${toHex(row, ".").toUpperCase()} (${row.length})`,
    (row) => `2026-01-01 12:00:01,123 DEBUG got ${toHex(row)}`,
    (row) => `  ${[...row].map((byte) => `0x${byte.toString(16)}`).join(", ")}, // 12 34`,
    (row) => `b'${toHex(row).replace(/../g, "\\x$&")}'`,
    (row) => `[${[...new Int8Array(row)].join(", ")}]`,
    (row) => `[${row.join(" ")}]`,
    (row) => inspect(row),
  ];
  const framers = {
    gea: (payload) => encodeFrame({ dst: 0xc0, src: 0xe4, payload }),
    vmi: (payload) => {
      const body = [0x50, 6, payload.length, ...payload];
      return Uint8Array.of(
        0xa5,
        0xb6,
        ...body,
        body.reduce((sum, byte) => sum ^ byte),
      );
    },
  };
  const payloads = fc.array(fc.uint8Array({ minLength: 1, maxLength: 40, size: "max" }), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(
      fc.constantFrom("gea", "vmi"),
      payloads,
      fc.nat(lineForms.length - 1),
      fc.integer({ min: 1, max: 24 }),
      (protocol, sent, form, width) => {
        const text = rows(Buffer.concat(sent.map(framers[protocol])), width, lineForms[form]);
        expect(read[protocol](text), text).toEqual(sent.map((payload) => toHex(payload)));
      },
    ),
    { seed: 17, numRuns: 500 },
  );
});

test("says what it skipped, by line and without quoting it", () => {
  const skipped = new Skipped();
  read.gea(`booted\nready\n# mine\n12:00:01 ${GEA}`, skipped);
  expect(skipped.notes()).toEqual([
    "Skipped text with no data on lines 1-2.",
    "Skipped comments on line 3.",
    "Skipped times, prefixes or other text beside the data on line 4.",
  ]);
});

test.each(["gea", "gree", "vmi"])("decode %s fails on text with no frame", async (protocol) => {
  const run = await inProcess(["decode", protocol, "-"], { input: "12:00:01 booted in 20 ms\n" });
  expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("Skipped text") });
});

test.each([
  ["vmi", fixture("decode/vmi-wireshark-hexdump.txt"), "12345678"],
  // Raw bytes, as saved from a serial port.
  ["gea", encodeFrame({ dst: 0xe4, src: 0xc0, payload: fromHex("f0010002045a413132") }), "5a413132"],
])("decode %s hides the serial number unless asked", async (protocol, input, serial) => {
  const run = async (...flags) => (await inProcess(["decode", protocol, "-", ...flags], { input })).stdout;
  const hidden = await run();
  expect(hidden).toContain("(hidden)");
  expect(hidden).not.toContain(serial);
  expect(await run("--show-serial")).toContain(serial);
  // Programs written for 0.1.0 read it from the JSON.
  expect(await run("--json")).toContain(serial);
});
