import { once } from "node:events";
import { createServer } from "node:net";
import { fromHex, toHex } from "@hvac/core";
import { encodeFrame } from "@hvac/gea2-framing";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { decodeMessage, holdsSecret } from "../src/commands/ge/messages.js";
import { hvac, start } from "./hvac.js";

const frame = (payload) => encodeFrame({ dst: 0x42, src: 0xc0, payload: fromHex(payload) });
const password = toHex(Buffer.from("hunter2"));
const PAYLOADS = [
  "f0010008",
  "b80140240204d6",
  `f60240200101600207${password}`,
  `b802600207${password}`,
  "f6",
  "dd0102",
  `a1600207${password}`,
  "f003",
];
const EXPECTED = [
  { message: { type: "readRequest" } },
  { message: { type: "records", command: "b8", values: [{ erd: "4024", data: "04d6" }] } },
  {
    payload: "[redacted]",
    message: {
      command: "f6",
      values: [
        { erd: "4020", data: "01" },
        { erd: "6002", data: "[redacted]" },
      ],
    },
  },
  { payload: "[redacted]", message: { type: "other" } },
  { payload: "f6", message: { type: "other" } },
  { payload: "dd0102", message: { type: "other" } },
  { payload: "[redacted]", message: { type: "other" } },
  { message: { type: "invalid" } },
];

test("decode gea reads B8 and F6 as records, hides credentials, and calls unknown commands other", async () => {
  const args = ["decode", "gea", ...PAYLOADS.map((payload) => toHex(frame(payload)))];
  const [json, text] = await Promise.all([hvac([...args, "--json"]), hvac(args)]);
  expect(json.json).toMatchObject(EXPECTED);
  expect(text.stdout).toMatch(/records B8 +0x4024 04d6 Setpoint: temperatureF=123.8/);
  expect(json.stdout + text.stdout).not.toContain(password);
});

test("erd sniff does the same", async () => {
  const server = createServer((socket) => socket.on("error", () => {}).write(Buffer.concat(PAYLOADS.map(frame))));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const { port } = server.address();
  const sniffer = start(["erd", "sniff", `gea2+tcp://127.0.0.1:${port}`, "--json"]);
  await sniffer.sees(/invalid/);
  expect((await sniffer.stop()).json).toMatchObject(EXPECTED);
});

test("a credential in B8 or F6 is noticed whatever surrounds it", () => {
  const bytes = fc.uint8Array({ maxLength: 8 });
  const property = fc.property(fc.constantFrom(0xb8, 0xf6), fc.nat(3), bytes, (command, count, after) => {
    const payload = Uint8Array.of(command, count, ...fromHex(`600207${password}`), ...after);
    return holdsSecret(payload, decodeMessage(payload, true));
  });
  fc.assert(property, seeded(300));
});
