import { decodeGea2Message } from "@hvac/gea2-erd-client";
import { FrameDecoder } from "@hvac/gea2-framing";
import { expect, test } from "vitest";
import { synthesiseManifests } from "../src/index.js";
import { bench, connected, discovered, hexOf, keysOf } from "./rig.js";

const quirk = (name, rest = {}) => ({ quirks: { [name]: true }, ...rest });

function packetsSentTo(sim) {
  const [decoder, packets] = [new FrameDecoder(), []];
  sim.cable.far.on("data", (data) => packets.push(...decoder.push(data).flatMap(({ packet }) => packet ?? [])));
  return packets;
}

async function expectAllFound(simulated) {
  const rig = await discovered(simulated);
  expect(keysOf(rig.appliance.erds)).toEqual(keysOf(rig.sim.erds));
  return rig;
}

test("E1: a refused ERD costs one request, and a board that stays silent instead is discovered too", async () => {
  expect((await expectAllFound({})).readsOf(0x4008)).toHaveLength(1);
  await expectAllFound(quirk("silentOnUnsupported"));
});

test("E2: repeated answers complete no other request", async () => {
  await expectAllFound(quirk("missesAcks", { latencyMs: 16 }));
});

test("E3: responses get no reply, and stray refusals are ignored", async () => {
  const { add, sim, clock } = await bench({ quirks: { answersResponses: true, strayRefusals: true } });
  const sent = packetsSentTo(sim);
  const { appliance } = add();
  await clock.run(appliance.connect().then(() => appliance.discovered()));
  expect(keysOf(appliance.erds)).toEqual(keysOf(sim.erds));
  expect(new Set(sent.map(({ payload }) => decodeGea2Message(payload).type))).toEqual(new Set(["readRequest"]));
});

test("E4: side boards that refuse or only acknowledge are no responders", async () => {
  const { appliance, log } = await connected(quirk("sideBoards", { address: 0x60 }));
  expect(appliance.address).toBe(0x60);
  expect(log.filter((line) => line.includes("responded"))).toEqual([
    "debug Appliance responded from GEA address: 0x60",
  ]);
});

test("E5: address 0 and type 0 survive a cold and a warm start", async () => {
  const [stored] = (await connected({ address: 0 })).seen.stored;
  const { appliance, seen } = await connected({ address: 0 }, { stored });
  expect([appliance.address, appliance.identity.typeCode, seen.phase[1]]).toEqual([0, 0, "resume"]);
});

test("E6: an appliance can be reached through 0xF0", async () => {
  const { appliance, clock, requests } = await connected({ address: 0 }, { address: 0xf0 });
  await clock.run(appliance.set({ temperature: 125 }));
  expect(appliance.state.temperature).toBe(125);
  expect(new Set(requests.map(({ dst }) => dst))).toEqual(new Set([0xf0]));
});

test("E7: other traffic, noise, loss and collisions are counted and survived", async () => {
  const faults = { otherTraffic: true, noise: 0.1, loss: 0.05, collisions: 0.05 };
  const { appliance, clock, seen } = await expectAllFound({ faults });
  await clock.advance(120_000);
  expect(appliance.stats.discarded).toBeGreaterThan(0);
  expect(seen.available).toEqual([true]);
});

test("E8: our own echo is no appliance, and an adapter without echo works", async () => {
  const { add, sim, clock, failureOf } = await bench();
  const { appliance, log } = add();
  sim.online = false;
  expect((await failureOf(appliance.connect())).code).toBe("NO_REPLY");
  expect(log.filter((line) => line.includes("responded"))).toEqual([]);
  await clock.advance(100);
  await expectAllFound(quirk("noEcho"));
});

test.each([
  ["lengthPrefixedText", "AB12", false],
  ["textPaddedWithFf", "AB12", false],
  ["emptySerial", null, true],
  ["garbageSerial", null, true],
])("E9: with %s the serial number is %s", async (name, serial, warns) => {
  const { appliance, log } = await connected(quirk(name, { serial: "AB12" }));
  expect([appliance.identity.model, appliance.identity.serial || null]).toEqual(["GEH50DFEJSRA", serial]);
  expect(log.some((line) => line.startsWith("warn") && line.includes("deviceId"))).toBe(warns);
});

test("E10: a change to part of an ERD reads it afresh and writes it whole", async () => {
  const { appliance, sim, clock, writes } = await connected({ model: "refrigerator" }, { adaptive: false });
  const nameOf = (value) =>
    appliance.properties.find(({ name, writable }) => writable && appliance.state[name] === value).name;
  const [fresh, freezer] = [nameOf(37), nameOf(0)];
  sim.setErd(0x1005, "2502");
  await clock.run(Promise.all([appliance.set({ [fresh]: 40 }), appliance.set({ [freezer]: -2 })]));
  expect(writes).toEqual([
    [0x1005, "2802"],
    [0x1005, "28fe"],
  ]);
});

test("E11: a clamped write is reported with what the status ERD shows", async () => {
  const { appliance, failureOf } = await connected(quirk("clampsWrites", { model: "zoneline" }));
  const error = await failureOf(appliance.set({ temperature: 80 }));
  expect([error.code, error.actual, appliance.state.temperature]).toEqual(["NOT_APPLIED", { temperature: 72.5 }, 72.5]);
});

test("E12: manifests can be made up for an appliance that has none", async () => {
  const { appliance } = await discovered();
  expect(appliance.erds.has(0x0093)).toBe(false);
  const features = [
    { mask: 1, erds: [0x4220, 0x4221] },
    { mask: 2, erds: [0x4222, 0x4223] },
  ];
  const definitions = { commonApi: [], featureApis: new Map([[0, [{ version: 1, erds: [0x4020], features }]]]) };
  const manifests = synthesiseManifests(appliance.identity.typeCode, new Set(appliance.erds.keys()), definitions);
  expect(hexOf(manifests)[0x0093]).toBe("0000000100000001");
});

test("E13: a bus that is dead, or dies during discovery, stores no complete list", async () => {
  const { add, sim, clock } = await bench();
  const { appliance, seen } = add();
  sim.online = false;
  appliance.start();
  await clock.advance(20_000);
  expect(seen.stored).toEqual([]);
  sim.online = true;
  appliance.on("phase", (phase) => phase === "specific" && (sim.online = false));
  await clock.advance(120_000);
  expect(seen.stored).toMatchObject([{ complete: false }, null]);
});

test("E14: odd sizes and unknown enum values stay raw", async () => {
  const { appliance } = await connected(quirk("wattsInEnergyErd", { erds: { 0x4020: "09", 0xd030: null } }));
  expect(appliance.state.mode).toBe(9);
  expect(appliance.properties.filter(({ role }) => role === "energy")).toEqual([]);
});

test.each(["gea2", "gea3"])("E15: credentials are never asked for, kept or logged on %s", async (protocol) => {
  const { appliance, readsOf, seen, log, failureOf, add } = await discovered(quirk("credentials", { protocol }));
  expect((await failureOf(appliance.readErd(0x6002))).name).toBe("InputError");
  expect(() => add({ extraErds: [0x6002] })).toThrow("credentials");
  expect([readsOf(0x6002), appliance.erds.has(0x6002)]).toEqual([[], false]);
  expect(JSON.stringify([seen, log])).not.toMatch(/correct|636f7272/);
});

test("E16: discovery writes nothing, and a reset must be enabled", async () => {
  const { appliance, writes, failureOf } = await discovered();
  for (const erd of [0x0032, 0x0036])
    expect((await failureOf(appliance.writeErd(erd, Uint8Array.of(1)))).name).toBe("InputError");
  expect(writes).toEqual([]);
  const enabled = await connected({}, { allowDangerousWrites: true });
  await enabled.clock.run(enabled.appliance.writeErd(0x0032, Uint8Array.of(1)));
  expect(enabled.writes).toEqual([[0x0032, "01"]]);
});

test("E17: silence suggests the other protocol, and the command set is free of the line", async () => {
  const { add, sim, clock, failureOf } = await bench({ protocol: "gea3" });
  const { appliance } = add({ protocol: "gea2", address: 0xc0 });
  expect((await failureOf(appliance.connect())).message).toContain("try gea3");
  sim.quirks.answersGea2Reads = true;
  await clock.run(appliance.connect());
  expect(appliance.state.temperature).toBe(120);
});

test("E18: a heater without ERDs is named as a cause, and asked again for ever", async () => {
  const { add, sim, clock } = await bench(quirk("noErds"));
  const { appliance } = add();
  appliance.start();
  await clock.advance(120_000);
  expect(appliance.lastError.message).toContain("GEH50DEEDSRA");
  sim.quirks.noErds = false;
  await clock.advance(10_000);
  expect(appliance.available).toBe(true);
});

test("E19: another board's publication is acknowledged to it, and kept out of the state", async () => {
  const { add, sim, clock } = await bench(quirk("foreignPublisher", { protocol: "gea3" }));
  const sent = packetsSentTo(sim);
  const { appliance } = add();
  await clock.run(appliance.connect().then(() => appliance.discovered()));
  expect(sent.filter(({ dst }) => dst === 0xc5).map(({ payload }) => payload[0])).toEqual([0xa7]);
  expect([appliance.erds.has(0x7a02), appliance.identity.typeCode]).toEqual([false, 0]);
});

test("E20: values are announced on change only, and all again after a reconnection", async () => {
  const { sim, clock, seen } = await discovered(quirk("republishes", { protocol: "gea3" }));
  seen.erd.length = 0;
  await clock.advance(20_000);
  expect(seen.erd).toEqual([]);
  sim.cable.unplug();
  sim.cable.plug();
  await clock.advance(3000);
  expect(keysOf(new Map(seen.erd))).toEqual(keysOf(sim.erds));
});
