import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fromHex, toHex } from "@hvac/core";
import { GeSimulator } from "@hvac/ge-appliance/simulator";
import { encodeFrame } from "@hvac/gea2-framing";
import { listenTcp } from "@hvac/transports/tcp";
import { expect, test } from "vitest";
import { ptyPair, socat } from "../../../test/support/pty.js";
import { cleanUp, sideBySide } from "../../../test/support/side-by-side.js";
import { hvac, start, tempFolder } from "./hvac.js";
import { inProcess } from "./in-process.js";

async function line() {
  const { stream, port } = await listenTcp({ host: "127.0.0.1", port: 0 });
  const received = [];
  stream.on("data", (data) => received.push(...data));
  cleanUp(() => stream.close());
  return { stream, port, received };
}

async function simulate(protocol, model, options = {}) {
  const { stream, port, received } = await line();
  const board = await GeSimulator.start({ protocol, model, stream, ...options });
  const writes = [];
  board.on("write", (...write) => writes.push(write));
  cleanUp(() => board.close());
  return {
    board,
    writes,
    received,
    port,
    url: `${protocol}+tcp://127.0.0.1:${port}?latencyMs=5&address=${board.address}`,
  };
}

sideBySide("on a line in real time", () => {
  test("a GEA2 water heater is shown by name and unit, takes a setpoint in °C, and refuses one out of range", async () => {
    const { board, writes, url } = await simulate("gea2", "waterHeater");
    const dataDir = tempFolder();
    expect((await hvac(["status", url], { dataDir })).stdout).toMatch(/^Water heater[^]*currentTemperature +[\d.]+ °F/);
    expect(await hvac(["set", url, "temperature=200"], { dataDir })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/100 to 140/),
    });
    expect(await hvac(["erd", "write", url, "4024", "04"], { dataDir })).toMatchObject({ status: 2 });
    expect(writes).toEqual([]);
    expect(await hvac(["set", url, "temperature=55C", "--no-wait"], { dataDir })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("131 °F (55 °C)"),
      stderr: expect.stringContaining("warning: Water at 55 °C (131 °F) can scald"),
    });
    expect(toHex(board.erds.get(0x4024))).toBe("051e");
  });

  test("one-shot commands ask for no more than they need", async () => {
    const { board, url } = await simulate("gea2", "waterHeater");
    const dataDir = tempFolder();
    const asked = [];
    board.on("request", ({ erd }) => asked.push(erd));
    // A stalled test machine causes resends, so each ERD counts once here. The hub's tests count every request.
    const erdsAskedBy = async (command, ...rest) => {
      expect((await hvac([...command.split(" "), url, ...rest], { dataDir })).status).toBe(0);
      return [...new Set(asked.splice(0))];
    };
    expect(await erdsAskedBy("erd read", "4024")).toEqual([0x0008, 0x4024]);
    await erdsAskedBy("status");
    expect((await erdsAskedBy("set", "temperature=125", "--no-wait")).length).toBeLessThanOrEqual(12);
  });

  test("raw ERDs are written, read and scanned over GEA3", async () => {
    const { board, url } = await simulate("gea3", "waterHeater");
    const dataDir = tempFolder();
    expect((await hvac(["erd", "write", url, "0x4024", "04:E2"], { dataDir })).status).toBe(0);
    expect(await hvac(["erd", "read", url, "4024", "1234", "--json"], { dataDir })).toMatchObject({
      status: 1,
      json: [{ erd: "0x4024", data: "04e2" }],
    });
    expect((await hvac(["erd", "scan", url, "--json"], { dataDir })).json).toHaveLength(board.erds.size);
    const inRange = [...board.erds.keys()].filter((erd) => erd >= 0x4020 && erd <= 0x4028);
    expect((await hvac(["erd", "scan", url, "--range", "4020-4028", "--json"], { dataDir })).json).toHaveLength(
      inRange.length,
    );
  });
});

test("definitions decode an ERD by field", async () => {
  const { url } = await simulate("gea3", "waterHeater", { erds: { 0x1234: fromHex("0102") } });
  const path = join(tempFolder(), "appliance_api_erd_definitions.json");
  const data = [{ name: "Count", type: "u16", offset: 0, size: 2 }];
  writeFileSync(path, JSON.stringify({ erds: [{ name: "Things", id: "0x1234", operations: ["read"], data }] }));
  expect((await hvac(["erd", "read", url, "1234", "--definitions", path, "--json"])).json).toMatchObject([
    { name: "Things", fields: { Count: 258 } },
  ]);
});

test.each([
  [["write", "0032", "01"], /reset/i],
  [["write", "4024", "0g"], /not hex/],
  [["read", "6002"], /credential/],
  [["read", "12345"], /not an ERD/],
])("erd %j is refused, and not a byte is sent", async ([command, ...args], message) => {
  const { port, received } = await line();
  const run = await inProcess(["erd", command, `gea2+tcp://127.0.0.1:${port}`, ...args]);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(received).toEqual([]);
});

sideBySide("with a search that waits for silence", () => {
  test.skipIf(!socat).each(["gea2", "gea3"])(
    "discover --serial finds %s on a pty, served by simulate",
    async (protocol) => {
      const { near, far } = await ptyPair();
      await start(["simulate", protocol, "--serial", far, "--model", "refrigerator"]).sees(/listening/);
      expect((await hvac(["discover", "--serial", near, "--json"])).json).toMatchObject([
        { url: `${protocol}://${near}`, info: { name: "Refrigerator" } },
      ]);
    },
  );

  test("doctor suggests the other protocol on silence, and status names a missing port", async () => {
    const { port } = await simulate("gea3", "dehumidifier");
    expect(await hvac(["doctor", `gea2+tcp://127.0.0.1:${port}`])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/gea3/i),
    });
    expect(await hvac(["status", "gea2:///dev/hvac-absent"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("no serial port"),
    });
  });
});

const password = toHex(Buffer.from("hunter2"));

test("sniff shows traffic, hides credentials and never transmits", async () => {
  const { stream, port, received } = await line();
  const sniff = start(["erd", "sniff", `gea2+tcp://127.0.0.1:${port}`]);
  await sniff.sees(/Listening/);
  for (const payload of [`f001600207${password}`, `f001600209${password}`, "f00140240204e2"]) {
    stream.write(encodeFrame({ dst: 0xe4, src: 0xbf, payload: fromHex(payload) }));
  }
  await sniff.sees(/0xBF → 0xE4 +readResponse +0x4024 04e2/);
  expect((await sniff.stop()).stdout).not.toContain(password);
  expect(received).toEqual([]);
});

test("decode gea --json gives the messages of the vectors", async () => {
  const read = (name) =>
    JSON.parse(
      readFileSync(join(import.meta.dirname, `../../../test/fixtures/${name}-erd-client-vectors.json`), "utf8"),
    );
  const entries = [...read("gea2").messages, ...read("gea3").messages];
  const { json } = await hvac(["decode", "gea", "-", "--json"], { input: entries.map(({ wire }) => wire).join("\n") });
  // The clients ignore B8, so their vectors call it "other".
  const shown = (payload, message) => (payload.startsWith("b8") ? { type: "records", command: "b8" } : message);
  expect(json).toMatchObject(
    entries.map(({ src, dst, payload, message }) => ({ src, dst, payload, message: shown(payload, message) })),
  );
});

test("decode gea reports damage, and hides credentials", async () => {
  const secret = toHex(encodeFrame({ dst: 0xe4, src: 0xbf, payload: fromHex(`f001600207${password}`) }));
  const run = await hvac(["decode", "gea", "--json", "E2 FF 0B E4 F0 01 00 08 BA 70 E3", secret, "e2ff"]);
  expect(run.json).toMatchObject([{ error: "crc" }, { payload: "[redacted]" }, { error: "truncated" }]);
  expect(run.stdout).not.toContain(password);
});
