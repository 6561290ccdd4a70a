import { MemoryCable } from "@hvac/transports/memory";
import { expect, test } from "vitest";
import { detectProtocol, diagnose } from "../src/index.js";
import { bench, collect } from "./rig.js";

const outline = (steps) => steps.map(({ step, ok, code }) => `${step} ${ok ? "ok" : code}`);

test.each(["gea2", "gea3"])("detectProtocol finds %s, trying GEA3 first", async (protocol) => {
  const { sim, clock } = await bench({ protocol, address: 0x60 });
  const tried = [];
  // At the wrong baud rate a port is as good as dead.
  const openStream = (wanted) =>
    (tried.push(wanted), wanted === protocol ? sim.cable : new MemoryCable({ clock })).near;
  const found = await clock.run(detectProtocol({ openStream, clock }));
  expect(found).toMatchObject([{ protocol, address: 0x60, identity: { model: "GEH50DFEJSRA" } }]);
  expect(tried).toEqual(protocol === "gea3" ? ["gea3"] : ["gea3", "gea2"]);
  expect(sim.cable.near.isOpen).toBe(false);
});

test("detectProtocol gives nothing on silence, and the error of a missing port", async () => {
  const { sim, clock, failureOf } = await bench();
  const options = { openStream: () => sim.cable.near, clock };
  sim.online = false;
  expect(await clock.run(detectProtocol(options))).toEqual([]);
  sim.cable.unplug();
  expect((await failureOf(detectProtocol(options))).code).toBe("PORT_NOT_FOUND");
});

test.each([
  ["a GEA2 appliance", {}, {}, ["open ok", "traffic ok", "identify ok", "read ok"]],
  ["a GEA3 appliance", { protocol: "gea3" }, {}, ["open ok", "traffic ok", "identify ok", "read ok"]],
  ["a mute appliance", { quirks: { noErds: true } }, {}, ["open ok", "traffic ok", "identify NO_REPLY"]],
  ["bare ACKs", { quirks: { noErds: true, noEcho: true } }, {}, ["open ok", "traffic ok", "identify NO_REPLY"]],
  ["the wrong protocol", {}, { protocol: "gea3" }, ["open ok", "traffic UNEXPECTED_ECHO", "identify NO_REPLY"]],
])("diagnose judges %s", async (_, simulated, options, expected) => {
  const { line, clock, writes } = await bench(simulated);
  expect(outline(await clock.run(collect(diagnose({ ...line, ...options }))))).toEqual(expected);
  expect([writes, line.stream.isOpen]).toEqual([[], false]);
});

test.each([
  [[], "NO_ECHO"],
  [[0x55, 0xaa], "GARBLED"],
])("diagnose judges a line that returns %j as %s", async (bytes, code) => {
  const { line, clock } = await bench();
  const { near, far } = new MemoryCable({ clock });
  await far.open();
  far.on("data", () => far.write(Uint8Array.from(bytes)));
  const steps = await clock.run(collect(diagnose({ ...line, stream: near })));
  expect(outline(steps)).toEqual(["open ok", `traffic ${code}`, "identify NO_REPLY"]);
});

test("diagnose stops at a missing port", async () => {
  const { line, clock, sim } = await bench();
  sim.cable.unplug();
  expect(outline(await clock.run(collect(diagnose(line))))).toEqual(["open PORT_NOT_FOUND"]);
});
