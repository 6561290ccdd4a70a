import { describe, expect, test } from "vitest";
import { score, simulate } from "../../../bench/regulator/room-model.js";
import { SCENARIOS } from "../../../bench/regulator/rooms.js";
import { Regulator } from "../src/index.js";
import { HOUR, MINUTE, SELDOM } from "./control-rig.js";
import { regulatedHome } from "./room-rig.js";

describe("the sensor", () => {
  test("a dead one leaves the unit at the learnt offset, alerts, and shows no reading", async () => {
    const rig = await regulatedHome({ settings: { sensorStaleMs: HOUR } });
    await rig.stay(19, 200);
    await rig.clock.advance(2 * HOUR);
    const { offset, state } = rig.room();
    expect([state, rig.shown().currentTemperature, rig.alerts()]).toEqual(["sensorLost", null, ["sensor"]]);
    expect(rig.unit.columns.SetTem).toBe(Math.round(21 + offset));
    rig.commands.length = 0;
    await rig.clock.advance(3 * HOUR);
    expect([rig.commands, rig.room().offset]).toEqual([[], offset]);
    await rig.stay(19, 10);
    expect([rig.room().state, rig.shown().currentTemperature, rig.alerts()]).toEqual(["regulating", 19, []]);
  });

  test("its own limit is the default", async () => {
    const rig = await regulatedHome();
    rig.probe.reading.staleAfterMs = 13 * HOUR;
    await rig.stay(21, 10);
    await rig.clock.advance(12 * HOUR);
    expect([rig.shown().currentTemperature, rig.alerts()]).toEqual([21, []]);
    await rig.clock.advance(2 * HOUR);
    expect([rig.shown().currentTemperature, rig.alerts()]).toEqual([null, ["sensor"]]);
  });

  test("an unchanged value keeps it fresh", async () => {
    const rig = await regulatedHome({ settings: { sensorStaleMs: 20 * MINUTE } });
    await rig.stay(21, 60);
    expect([rig.room().state, rig.alerts()]).toEqual(["regulating", []]);
  });

  test("a retained value is not fresh, and the alert waits for the sensor's usual time", async () => {
    const rig = await regulatedHome();
    rig.report("currentTemperature", 15, { retained: true });
    await rig.clock.advance(2 * HOUR);
    expect([rig.shown().currentTemperature, rig.alerts()]).toEqual([null, []]);
    await rig.clock.advance(HOUR);
    expect([rig.commands, rig.alerts()]).toEqual([[], ["sensor"]]);
  });

  test.each([null, NaN, "", 85, -127])("a reading of '%s' is ignored, and does not keep it fresh", async (bad) => {
    const rig = await regulatedHome({ settings: { sensorStaleMs: HOUR } });
    await rig.stay(21, 10);
    await rig.stay(bad, 40);
    expect(rig.shown().currentTemperature).toBe(21);
    await rig.stay(bad, 20);
    expect([rig.shown().currentTemperature, rig.commands]).toEqual([null, []]);
  });

  test("one in °F is converted", async () => {
    const rig = await regulatedHome({ sensorUnit: "°F" });
    rig.report("currentTemperature", 68);
    expect(rig.shown().currentTemperature).toBe(20);
  });

  test("a unit's own reading is never taken for its room's", async () => {
    const rig = await regulatedHome({ settings: { roomSensor: "bedroom" } });
    await rig.clock.advance(10 * MINUTE);
    expect([rig.room().state, rig.shown().currentTemperature]).toEqual(["sensorLost", null]);
  });
});

describe("learning", () => {
  const columns = (start, end) => [(rig) => rig.unit.setColumns(start), (rig) => rig.unit.setColumns(end)];

  test.each([
    ["the unit is off", ...columns({ Pow: 0 }, { Pow: 1 })],
    ["it is in sleep", ...columns({ SwhSlp: 1, SlpMod: 1 }, { SwhSlp: 0, SlpMod: 0 })],
    ["it is in turbo", ...columns({ Tur: 1 }, { Tur: 0 })],
    ["it guards against frost", ...columns({ StHt: 1 }, { StHt: 0 })],
    ["it only fans", ...columns({ Mod: 3 }, { Mod: 4 })],
    ["it is offline", (rig) => (rig.unit.online = false), (rig) => (rig.unit.online = true)],
    ["regulation rests", (rig) => rig.unit.setColumns({ SetTem: 17 }), (rig) => rig.automation.resume("bedroom")],
    [
      "a window is open, even with the unit switched on by hand",
      async (rig) => {
        rig.report("open", true);
        await rig.clock.advance(2 * MINUTE);
        await rig.set({ power: true });
      },
      (rig) => rig.report("open", false),
    ],
  ])("stops while %s, and for 30 minutes after", async (_, begin, end) => {
    const rig = await regulatedHome({ settings: { window: "probe" } });
    await rig.stay(21, 40);
    await begin(rig);
    await rig.stay(21, 5);
    await rig.stay(15, 90);
    await end(rig);
    await rig.stay(15, 29);
    expect([rig.room().offset, rig.unit.columns.SetTem]).toEqual([0, 21]);
    await rig.stay(15, 50);
    expect(rig.room().offset).toBeGreaterThan(0);
  });

  test("a room that never warms raises an alert, with power and mode untouched", async () => {
    const rig = await regulatedHome();
    await rig.stay(15, 14 * 60);
    expect([rig.room().offset, rig.alerts()]).toEqual([6, []]);
    await rig.stay(15, 70);
    expect(rig.alerts()).toEqual(["regulation"]);
    expect(rig.commands.every(({ Pow, Mod }) => Pow === 1 && Mod === 4)).toBe(true);
    const gapsMs = rig.commands.slice(1).map(({ atMs }, index) => atMs - rig.commands[index].atMs);
    expect(Math.min(...gapsMs)).toBeGreaterThanOrEqual(30 * MINUTE);
    await rig.stay(23, 60);
    expect(rig.alerts()).toEqual([]);
  });

  test("a unit that keeps no setpoint is tried a few times, and then alerts", async () => {
    const rig = await regulatedHome();
    rig.unit.quirks = { ignoresCommands: true };
    await rig.stay(19.8, 200);
    const tries = rig.log.filter(({ origin }) => origin === "regulator");
    expect(tries.map(({ outcome }) => outcome)).toEqual(["failed", "failed", "failed"]);
    expect(rig.alerts()).toEqual(["regulation"]);
  });
});

test("through the hub, a modelled room is held as well as by the regulator alone", async () => {
  const room = SCENARIOS.winter;
  const rig = await regulatedHome();
  await rig.clock.run(rig.liveHub.update("bedroom", { url: rig.unit.url, ...SELDOM, pollingIntervalMs: 120_000 }));
  await rig.clock.advance(MINUTE);
  const run = simulate(room);
  let step = run.next();
  while (!step.done) {
    const { targetC, roomC, ageMinutes } = step.value;
    if (ageMinutes === 0) rig.report("currentTemperature", roomC);
    if (rig.shown().temperature !== targetC) await rig.set({ temperature: targetC });
    await rig.clock.advance(MINUTE);
    step = run.next(rig.unit.columns.SetTem);
  }
  const regulator = new Regulator({ step: 1, min: 16, max: 30 });
  const alone = score(room, ({ minute, ageMinutes, ...seen }) =>
    regulator.next({ ...seen, mode: "heat", nowMs: minute * MINUTE, roomAgeMs: ageMinutes * MINUTE }),
  );
  expect(step.value.errorK).toBeLessThan(alone.errorK + 0.05);
  expect(step.value.commands).toBeLessThanOrEqual(6);
  expect(rig.seenAtRemote()).toEqual([]);
});
