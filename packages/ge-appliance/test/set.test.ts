import { describe, expect, test } from "vitest";
import { bench, connected, hexOf } from "./rig.js";

describe.each(["gea2", "gea3"])("set on %s", (protocol) => {
  test("resolves once the appliance shows the value", async () => {
    const { appliance, clock, writes } = await connected({ protocol, quirks: { slowWrites: true } });
    expect(await clock.run(appliance.set({ temperature: 125 }))).toEqual({ warnings: [] });
    expect([appliance.state.temperature, writes]).toEqual([125, [[0x4024, "04e2"]]]);
  });

  test("writes the mode first, and the setpoint of that mode", async () => {
    const { appliance, clock, writes } = await connected({ protocol, model: "zoneline" });
    await clock.run(appliance.set({ temperature: 70, mode: "heat" }));
    expect(writes).toEqual([
      [0x7703, "01"],
      [0x7707, "02bc"],
    ]);
  });

  test.each([
    ["refusesWrites", "NOT_SUPPORTED"],
    ["ignoresWrites", "NOT_APPLIED"],
  ])("fails if the appliance %s", async (quirk, code) => {
    const { appliance, failureOf } = await connected({ protocol, quirks: { [quirk]: true } });
    expect((await failureOf(appliance.set({ temperature: 125 }))).code).toBe(code);
    expect(appliance.state.temperature).toBe(120);
  });

  test("fails with NO_REPLY on silence", async () => {
    const { appliance, sim, failureOf } = await connected({ protocol });
    sim.online = false;
    expect((await failureOf(appliance.set({ temperature: 125 }))).code).toBe("NO_REPLY");
  });

  test("fails with UNCONFIRMED if it cannot be read back", async () => {
    const { appliance, sim, failureOf } = await connected({ protocol });
    sim.on("write", () => queueMicrotask(() => sim.setErd(0x4024, null)));
    expect((await failureOf(appliance.set({ temperature: 125 }))).code).toBe("UNCONFIRMED");
  });

  test("sends nothing late after the port went down, and admits what may have gone", async () => {
    const { appliance, sim, clock, writes } = await connected({ protocol });
    sim.once("write", () => queueMicrotask(() => sim.cable.unplug()));
    const calls = Promise.allSettled([appliance.set({ temperature: 125 }), appliance.set({ temperature: 130 })]);
    expect((await clock.run(calls)).map(({ reason }) => reason.code)).toEqual(["UNCONFIRMED", "OFFLINE"]);
    sim.cable.plug();
    await clock.advance(10_000);
    expect([appliance.available, writes]).toEqual([true, [[0x4024, "04e2"]]]);
  });
});

test("bad input sends nothing", async () => {
  const { appliance, writes, failureOf } = await connected();
  for (const call of [
    () => appliance.set({ mode: "vacation", temperature: 200 }),
    () => appliance.set({ temprature: 120 }),
    () => appliance.writeErd(0x4024, Uint8Array.of(1)),
    () => appliance.writeErd(0x4024, Uint8Array.of(0x07, 0xd0)),
    () => appliance.readErd(0x10000),
  ])
    expect((await failureOf(call())).name).toBe("InputError");
  expect(writes).toEqual([]);
});

test("set before connecting is OFFLINE", async () => {
  const { appliance } = (await bench()).add();
  await expect(appliance.set({ temperature: 125 })).rejects.toMatchObject({ code: "OFFLINE" });
});

test("a later failure says what was already applied", async () => {
  const { appliance, failureOf } = await connected({ model: "zoneline", quirks: { clampsWrites: true } });
  const error = await failureOf(appliance.set({ mode: "heat", temperature: 80 }));
  expect(error.code).toBe("NOT_APPLIED");
  expect(error.message).toMatch(/Already applied: mode\.$/);
});

test("a setpoint goes to the mode that was just chosen at the panel", async () => {
  const { appliance, sim, clock, writes } = await connected({ model: "zoneline" }, { adaptive: false });
  sim.setErd(0x7702, "01");
  await clock.run(appliance.set({ temperature: 70 }));
  expect(writes).toEqual([[0x7707, "02bc"]]);
});

test("a call aborted while it waits its turn is never sent", async () => {
  const { appliance, clock, writes } = await connected();
  const controller = new AbortController();
  const calls = Promise.allSettled([
    appliance.set({ temperature: 125 }),
    appliance.set({ temperature: 130 }, controller),
  ]);
  controller.abort();
  expect((await clock.run(calls))[1].reason.code).toBe("ABORTED");
  await clock.advance(2000);
  expect(writes).toEqual([[0x4024, "04e2"]]);
});

test("writeErd learns an unknown size first, and gives what it reads back", async () => {
  const { appliance, clock, writes, failureOf } = await connected({ erds: { 0x1234: "0000" } });
  expect((await failureOf(appliance.writeErd(0x1234, Uint8Array.of(1)))).name).toBe("InputError");
  expect(await clock.run(appliance.writeErd(0x1234, Uint8Array.of(1, 2)))).toEqual(Uint8Array.of(1, 2));
  expect([writes, hexOf(appliance.erds)[0x1234]]).toEqual([[[0x1234, "0102"]], "0102"]);
});

test.each(["ignoresWrites", "refusesWrites"])("an unchanged value is announced if the appliance %s", async (quirk) => {
  const { appliance, clock, seen } = await connected({ quirks: { [quirk]: true } });
  seen.erd.length = 0;
  await clock.run(Promise.allSettled([appliance.writeErd(0x4024, Uint8Array.of(0x04, 0xe2))]));
  expect(seen.erd.filter(([erd]) => erd === 0x4024)).toEqual([[0x4024, "04b0"]]);
});
