import { fromHex } from "@hvac/core";
import { expect, test } from "vitest";
import { diagnosticsReport, parseReport, recordChanges } from "../src/diagnostics/index.js";
import { served } from "./served.js";

const hex = (text) => Buffer.from(text).toString("hex");
const take = ({ hub, clock }, id, options) =>
  diagnosticsReport(hub.get(id), { clock, version: "1.2.3", simulated: false }, options);
const complete = (hub, id) => hub.clock.run(take(hub, id, { complete: true }));

test("GREE: the scan and the optional columns are there, and neither the MAC nor the address", async () => {
  const hub = await served();
  await hub.gree("ac", { mac: "f4911e7abcde", name: "GR-AC_bcde" });
  const { text } = await hub.timed("GET", "/api/devices/ac/diagnostics?wait=complete");
  expect(parseReport(text)).toMatchObject({
    formatVersion: 1,
    scan: { name: expect.stringMatching(/^GR-AC_\[removed/), hid: "362001065279+U-WB05RT13V1.21.bin", subCount: 0 },
    columns: { SetTem: 24, OutEnvTem: 70 },
  });
  expect(text).not.toMatch(/bcde|127\.0\.0/);
});

test("GREE: a unit that ignores requests for columns it lacks is asked for them one by one", async () => {
  const hub = await served();
  await hub.gree("ac", { quirks: { silentOnUnsupported: true } });
  const report = await complete(hub, "ac");
  expect([report.columns.OutEnvTem, report.columnsProblem]).toEqual([70, undefined]);
  expect((await hub.clock.run(take(hub, "ac"))).columns).toEqual({ ...report.columns, time: expect.any(String) });
});

test.each([
  ["gateway", expect.stringMatching(/^\d+$/)],
  ["zoneController", null],
])("GREE: a unit behind a %s has the module's scan and its own entry", async (kind, mid) => {
  const hub = await served();
  const simulator = await hub.unit({ kind });
  const subMac = simulator.subMacs.at(-1);
  await hub.clock.run(
    (await hub.hub.add("sub", { url: `${simulator.url.replace(/\/\w{12,}$/, "")}/${subMac}` })).settled(),
  );
  const report = await complete(hub, "sub");
  expect(report.scan.subCount).toBeGreaterThan(0);
  expect(report.scan.subUnit.mid).toEqual(mid);
  expect(report.columns).toHaveProperty("Pow");
  expect(JSON.stringify(report)).not.toMatch(new RegExp(`${subMac}|${simulator.mac}`));
});

test("GE: a complete report waits for the search, and leaves out ERDs that spell an address", async () => {
  const hub = await served();
  await hub.ge(
    "heater",
    { erds: { 0x4081: hex("00:11:22:aa:bb:cc"), 0x4082: hex("192.168.1.7") } },
    { refreshMs: 60_000 },
  );
  const { erds } = hub.hub.get("heater").extensions;
  expect((await take(hub, "heater")).erdsProblem).toMatch(/not finished/);
  for (const erd of [0x4081, 0x4082]) await hub.clock.run(erds.read(erd));
  const report = await complete(hub, "heater");
  expect([report.bus, report.erdsProblem]).toEqual([{ protocol: "gea2", address: expect.any(Number) }, undefined]);
  await hub.clock.advance(300_000);
  expect(report.erds).toHaveLength(erds.values.size);
  const spelt = report.erds.filter(({ erd }) => ["0x4081", "0x4082"].includes(erd));
  expect(spelt.map(({ data }) => data.slice(0, 8))).toEqual(["[removed", "[removed"]);
});

test("GE: a report just after a reconnection has every ERD that the first search found", async () => {
  const hub = await served();
  const appliance = await hub.ge("heater");
  const numbers = async () => (await complete(hub, "heater")).erds.map(({ erd }) => erd);
  const found = await numbers();
  appliance.online = false;
  await hub.clock.advance(120_000);
  appliance.online = true;
  while (!hub.hub.get("heater").available) await hub.clock.advance(50);
  expect(await numbers()).toEqual(found);
});

test("GE: a complete report ends when the appliance goes away during the search", async () => {
  const hub = await served();
  (await hub.ge("heater")).online = false;
  expect((await complete(hub, "heater")).erdsProblem).toBe("The unit is offline.");
});

test("VMI: every reading and the schedule are there as frames, without the serial", async () => {
  const hub = await served();
  const { state } = await hub.vmi("air");
  const { frames, device } = await complete(hub, "air");
  expect(Object.keys(frames).sort()).toEqual(["PROBES", "SCHEDULE", "SENSORS", "STATE"]);
  expect(frames.STATE).toMatch(/^a5b601..37aaaaaaaa/);
  expect(Object.values(frames).join()).not.toContain(Buffer.from(fromHex(state.serial)).reverse().toString("hex"));
  expect(device.extensions).toEqual(["schedule"]);
});

test("a recording has each change once, raw and as properties, and outlasts an outage", async () => {
  const hub = await served();
  const { clock } = hub;
  const unit = await hub.gree("ac");
  const first = await complete(hub, "ac");
  const stop = new AbortController();
  const failures = [];
  let isHubUp = true;
  const recording = recordChanges(first, {
    clock,
    signal: stop.signal,
    take: (call) => (isHubUp ? take(hub, "ac", call) : Promise.reject(new Error("No hub"))),
    onFailure: ({ message }) => failures.push(message),
  });
  await clock.advance(5500);
  unit.setColumns({ Mod: 4 });
  await clock.advance(5000);
  isHubUp = false;
  await clock.advance(5000);
  isHubUp = true;
  // Pressed just before Ctrl-C.
  unit.setColumns({ Lig: 0 });
  stop.abort();
  const { changes, columns } = parseReport(JSON.stringify(await clock.run(recording)));
  expect(changes).toMatchObject([
    { state: { mode: { from: "cool", to: "heat" } }, columns: { Mod: { from: 1, to: 4 } } },
    { state: { lights: { from: true, to: false } }, columns: { Lig: { from: 1, to: 0 } } },
  ]);
  expect(Math.round(changes[0].afterMs / 1000)).toBe(6);
  expect([columns.Mod, failures]).toEqual([1, ["No hub"]]);
});

async function sample() {
  const hub = await served();
  await hub.gree("ac");
  return (await hub.timed("GET", "/api/devices/ac/diagnostics")).text;
}

test("the reader takes a file as people save and paste it, and one of 0.1.0", async () => {
  const text = await sample();
  const windows = Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
  for (const file of [
    `\uFEFF${text}`,
    Buffer.from(`\uFEFF${text}`),
    windows,
    Buffer.from(windows).swap16(),
    Buffer.from(text, "utf16le"),
    `My unit:\n\n\`\`\`json\n${text}\`\`\`\nThanks {really}`,
    `~~~\r\n${text}~~~`,
    `\`\`\`${text.trim()}\`\`\``,
  ])
    expect(parseReport(file)).toEqual(JSON.parse(text));
  expect(parseReport(windows.toString()).columns).toEqual(JSON.parse(text).columns);

  const old = { ...JSON.parse(text), format: undefined, formatVersion: undefined, scan: undefined };
  delete old.device.capabilities;
  expect(parseReport(JSON.stringify(old))).toMatchObject({ formatVersion: 0, columns: old.columns });
});

test("the reader says what is wrong with a file", async () => {
  const text = await sample();
  const edited = (fields) => JSON.stringify({ ...JSON.parse(text), ...fields });
  const erd = { erd: "0x4024", data: "04b0", name: null, fields: {} };
  for (let length = 1; length < text.trim().length; length += 37)
    expect(() => parseReport(text.slice(0, length))).toThrow(/cut short/);
  for (const [file, message] of [
    [" \n", /empty/],
    [`\`\`\`json\n${text.slice(0, 500)}\n\`\`\``, /cut short/],
    ["devices:\n  ac: gree://x", /not an hvac report/],
    ["null", /another kind/],
    ['{"name":"hvac"}', /another kind/],
    [edited({ format: "other" }), /format "other"/],
    [edited({ formatVersion: 2, device: 1 }), /version 2.*Update hvac/],
    [text.replace('"formatVersion": 1,', '"formatVersion": 1'), /not valid JSON at line 4/],
    [edited({ device: undefined }), /device is missing/],
    [edited({ simulated: "no" }), /simulated cannot be "no"/],
    [edited({ columns: { Pow: true } }), /column "Pow"/],
    [edited({ erds: [{ ...erd, data: "4b0" }] }), /0x4024 must hold pairs/],
    [edited({ erds: [erd, erd] }), /twice/],
    [edited({ frames: { STATE: "xy" } }), /frame "STATE"/],
  ])
    expect(() => parseReport(file)).toThrow(message);
});
