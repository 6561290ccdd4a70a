import { ByteStream } from "@hvac/transports";
import { describe, expect, test } from "vitest";
import { bench, connected } from "./rig.js";

const SETPOINT_125 = Uint8Array.of(0x04, 0xe2);
const isSetpointWrite = (bytes) => Buffer.from(bytes).includes(Buffer.of(0x40, 0x24, 0x02, 0x04));

/** An appliance behind a line that notes when each write of the setpoint leaves, and can lose bytes either way. */
async function tapped(simulated) {
  const rig = await bench(simulated);
  const { near } = rig.sim.cable;
  const tap = { writesAtMs: [], losesWrites: false, isDeaf: () => false };
  await near.open();
  const dial = async ({ onData }) => {
    near.on("data", (bytes) => tap.isDeaf() || onData(bytes));
    const write = (bytes) => {
      tap.lastWasWrite = isSetpointWrite(bytes);
      if (tap.lastWasWrite) tap.writesAtMs.push(rig.clock.nowMs());
      if (!(tap.lastWasWrite && tap.losesWrites)) near.write(bytes);
    };
    return { write, close: () => near.close() };
  };
  const { appliance } = rig.add({ stream: new ByteStream({ name: "tap", latencyMs: 20, clock: rig.clock, dial }) });
  await rig.clock.run(appliance.connect().then(() => appliance.discovered()));
  const untilWritten = async () => {
    while (tap.writesAtMs.length === 0) await rig.clock.advance(1);
  };
  return { ...rig, appliance, tap, untilWritten };
}

const calls = {
  set: (appliance, options) => appliance.set({ temperature: 125 }, options),
  writeErd: (appliance, options) => appliance.writeErd(0x4024, SETPOINT_125, options),
};

describe.each([
  ["gea2", "set"],
  ["gea2", "writeErd"],
  ["gea3", "set"],
  ["gea3", "writeErd"],
])("on %s, %s", (protocol, method) => {
  const call = calls[method];

  test("sends nothing after a freeze that outlasts sendByMs", async () => {
    const { appliance, clock, tap, failureOf } = await tapped({ protocol });
    // The write has to wait for this read.
    const reading = appliance.readErd(0x4020);
    const writing = call(appliance, { sendByMs: clock.nowMs() + 1000 });
    for (let turn = 0; turn < 20; turn++) await Promise.resolve();
    clock.freeze(25_000);
    expect((await failureOf(Promise.all([writing, reading]))).code).toBe("EXPIRED");
    await clock.advance(5000);
    expect(tap.writesAtMs).toEqual([]);
  });

  test("resends nothing after sendByMs, and does not claim that nothing was sent", async () => {
    const { appliance, clock, tap, untilWritten, failureOf } = await tapped({ protocol });
    tap.losesWrites = true;
    const writing = call(appliance, { sendByMs: clock.nowMs() + 1000 });
    await untilWritten();
    clock.freeze(2000);
    expect((await failureOf(writing)).code).toBe(method === "set" ? "NOT_APPLIED" : "NO_REPLY");
    expect(tap.writesAtMs).toHaveLength(1);
  });

  test("resends nothing once aborted", async () => {
    const { appliance, clock, tap, untilWritten, failureOf } = await tapped({ protocol });
    tap.losesWrites = true;
    const controller = new AbortController();
    const writing = call(appliance, { signal: controller.signal });
    await untilWritten();
    controller.abort();
    expect((await failureOf(writing)).code).toBe("ABORTED");
    await clock.advance(5000);
    expect(tap.writesAtMs).toHaveLength(1);
  });

  test("settles a lost acknowledgement by a read", async () => {
    const { appliance, clock, tap } = await tapped({ protocol });
    tap.isDeaf = () => tap.lastWasWrite;
    await clock.run(call(appliance, {}));
    expect([tap.writesAtMs.length > 10, appliance.state.temperature]).toEqual([true, 125]);
  });
});

test("a GEA2 frame that collided is not resent after sendByMs", async () => {
  const { appliance, clock, tap, failureOf } = await tapped({ protocol: "gea2" });
  tap.losesWrites = true;
  await clock.advance(1000);
  // Long enough for the first copy, but too short for the link's own resends, which follow a missing echo.
  const sendByMs = clock.nowMs() + 60;
  await failureOf(appliance.writeErd(0x4024, SETPOINT_125, { sendByMs }));
  expect(tap.writesAtMs.length).toBeGreaterThan(0);
  expect(tap.writesAtMs.filter((atMs) => atMs > sendByMs)).toEqual([]);
});

test("a port that goes down between two steps does not give OFFLINE, and the error lists what was applied", async () => {
  const { appliance, sim, clock, failureOf } = await connected({ model: "zoneline" });
  const setting = appliance.set({ mode: "heat", temperature: 70 });
  while (appliance.state.mode !== "heat") await clock.advance(1);
  sim.cable.unplug();
  const error = await failureOf(setting);
  expect([error.code, error.applied]).toEqual(["UNCONFIRMED", ["mode"]]);
});

test("switching off comes first, so it holds when the rest fails", async () => {
  const { appliance, failureOf } = await connected({ model: "zoneline", quirks: { clampsWrites: true } });
  const error = await failureOf(appliance.set({ mode: "heat", temperature: 80, power: false }));
  expect([error.code, error.applied, appliance.state.power]).toEqual(["NOT_APPLIED", ["power", "mode"], false]);
});
