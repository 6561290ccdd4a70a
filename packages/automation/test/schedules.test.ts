import { describe, expect, test } from "vitest";
import { automatedHome, DAY_AND_NIGHT, entry, HOUR, MINUTE, planOf } from "./control-rig.js";

const scheduled = (more) => automatedHome(planOf({ entries: DAY_AND_NIGHT, ...more }));

test("an entry is one command with only what differs, and none if nothing does", async () => {
  const { commands, until, log, status } = await scheduled();
  expect(commands).toEqual([]);
  expect(status().ruling.summary).toBe("21 °C until 22:00, by the schedule");
  await until("22:01");
  expect(commands).toMatchObject([{ SetTem: 18, atMs: Date.UTC(2026, 0, 15, 22) }]);
  expect(log.at(-1)).toMatchObject({ origin: "schedule", outcome: "applied", cause: "the schedule's 22:00 entry" });
  expect(log.at(-1).changes).toEqual({ temperature: 18 });
  await until("06:31");
  expect([commands.length, log.at(-1).changes]).toEqual([2, { temperature: 21 }]);
});

test("a new schedule applies the entry in force, and a disabled one nothing until it is enabled", async () => {
  const entries = [entry("09:00", { temperature: 25 })];
  const { unit, commands, replan, restart } = await automatedHome(planOf({ entries, enabled: false }));
  await restart();
  await replan(planOf({ entries: [entry("10:00", { temperature: 26 })], enabled: false }));
  expect(commands).toEqual([]);
  await replan(planOf({ entries }));
  expect(unit.columns.SetTem).toBe(25);
});

test("an edit elsewhere in the week leaves a person's change alone", async () => {
  const { unit, remote, replan } = await scheduled();
  await remote({ SetTem: 24 });
  await replan(planOf({ entries: [DAY_AND_NIGHT[0], entry("23:00", { temperature: 17 })] }));
  expect(unit.columns.SetTem).toBe(24);
});

describe("a person", () => {
  test("who switches off at the remote control is obeyed until the next entry, across restarts", async () => {
    const { unit, remote, restart, until, status, log } = await scheduled();
    await until("22:10");
    await remote({ Pow: 0 });
    expect(log.at(-1)).toMatchObject({ origin: "remote", outcome: "seen", changes: { power: false } });
    await restart(HOUR);
    expect(status().ruling).toMatchObject({ layer: "hold", summary: "Off until Fri 06:30, set at the device" });
    await until("06:29");
    expect(unit.columns.Pow).toBe(0);
    await until("06:31");
    expect([unit.columns.Pow, status().ruling.layer]).toEqual([1, "schedule"]);
  });

  test("who switches off is not undone by an entry that only sets the temperature", async () => {
    const { unit, set, until } = await scheduled();
    await set({ power: false });
    await until("22:01");
    expect(unit.columns).toMatchObject({ Pow: 0, SetTem: 18 });
  });

  test("can resume, which brings back what the schedule would have made by now", async () => {
    const { unit, set, until, automation, clock, status } = await scheduled();
    await until("23:00");
    await set({ power: false, temperature: 27 });
    expect(status().canResume).toBe(true);
    automation.resume("bedroom");
    await clock.advance(MINUTE);
    expect([unit.columns.Pow, unit.columns.SetTem, status().canResume]).toEqual([1, 18, false]);
  });

  test.each([
    [2 * HOUR, "22:59", "23:01"],
    ["untilResumed", "12:00", undefined],
  ])("with a hold of %s outlasts an entry", async (hold, stillHeldAt, endedAt) => {
    const { unit, set, until } = await scheduled({ hold });
    await until("21:00");
    await set({ temperature: 25 });
    await until(stillHeldAt);
    expect(unit.columns.SetTem).toBe(25);
    if (endedAt) await until(endedAt);
    expect(unit.columns.SetTem).toBe(endedAt ? 18 : 25);
  });

  test("whose command still waits when an entry comes due is not overtaken by it", async () => {
    const { unit, set, until, clock } = await automatedHome(planOf({ entries: [entry("13:00", { mode: "heat" })] }));
    await until("12:59");
    await clock.advance(58_000);
    await set({ mode: "dry" });
    await set({ mode: "cool" });
    await clock.advance(MINUTE);
    expect(unit.columns.Mod).toBe(1);
  });

  test.each([
    ["is a hold", "13:00", { layer: "hold", SetTem: 26 }],
    ["gives way to an entry that came due meanwhile", "23:00", { layer: "schedule", SetTem: 18 }],
  ])("whose change is found after an outage %s", async (_, backAt, { layer, SetTem }) => {
    const rig = await scheduled();
    await rig.kill();
    rig.unit.setColumns({ SetTem: 26 });
    await rig.until(backAt);
    await rig.start();
    expect([rig.status().ruling.layer, rig.unit.columns.SetTem]).toEqual([layer, SetTem]);
  });
});

describe("what is not a person", () => {
  test("starts no hold: our own write on a unit that lags, or turbo ended by our fan speed", async () => {
    const entries = [entry("13:00", { temperature: 23, fanSpeed: "low" }), entry("11:00", { turbo: true })];
    const { unit, until, status, log } = await automatedHome(planOf({ entries }));
    unit.faults = { duplication: 0.5, delayMs: 300, jitterMs: 900 };
    await until("13:30");
    expect(unit.columns).toMatchObject({ SetTem: 23, Tur: 0 });
    expect([status().ruling.layer, log.filter(({ origin }) => origin === "remote")]).toEqual(["schedule", []]);
  });

  test("starts no hold: sleep shifting the setpoint, which is warned of", async () => {
    const { remote, status } = await automatedHome(planOf({ entries: [entry("11:00", { sleep: true })] }));
    await remote({ SetTem: 20 });
    expect(status()).toMatchObject({ canResume: false, warnings: [expect.stringMatching(/^Sleep is on/)] });
  });

  test("a ventilation unit's own schedule is warned of", async () => {
    const setUp = ({ vmi }) => ({ air: { url: `vmi://${vmi().address}` } });
    const plan = planOf({ id: "air", entries: [entry("11:00", { fanSpeed: "high" })] });
    const { set, status } = await automatedHome(plan, { setUp });
    await set({ scheduleEnabled: true }, "air");
    expect(status("air").warnings).toEqual([expect.stringMatching(/a schedule of its own/)]);
  });
});

describe("after an outage", () => {
  test("a restart repeats no entry, and a reconnection writes nothing", async () => {
    const { unit, commands, restart, until, clock } = await scheduled();
    await until("22:01");
    await restart();
    unit.online = false;
    await clock.advance(10 * MINUTE);
    unit.online = true;
    await clock.advance(10 * MINUTE);
    expect(commands).toHaveLength(1);
  });

  test("missed entries merge, in order, into one write", async () => {
    const entries = [entry("13:00", { temperature: 17, lights: false }), entry("14:00", { temperature: 19 })];
    const { commands, restart, ...rig } = await automatedHome(planOf({ entries }));
    commands.length = 0;
    rig.unit.setColumns({ SetTem: 25 });
    await restart(3 * HOUR);
    expect(commands).toMatchObject([{ SetTem: 19, Lig: 0 }]);
  });

  test("a write waits for a unit that is offline, until a newer one replaces it", async () => {
    const entries = [
      entry("11:00", { temperature: 21 }),
      entry("13:00", { temperature: 17 }),
      entry("14:00", { temperature: 19 }),
    ];
    const { unit, commands, until, status, log } = await automatedHome(planOf({ entries }));
    unit.online = false;
    await until("14:30");
    expect(status().owed).toEqual({ temperature: 19 });
    unit.online = true;
    await until("14:35");
    expect(commands).toMatchObject([{ SetTem: 19 }]);
    expect(log.filter(({ entryAt }) => entryAt > "2026-01-15T12").map(({ outcome }) => outcome)).toEqual([
      "skipped",
      "applied",
    ]);
  });

  test("an entry that the unit refuses still switches it off", async () => {
    const entries = [entry("11:00", { power: true }), entry("13:00", { power: false, temperature: 20.5 })];
    const setUp = () => ({ bedroom: { url: "gree://127.0.0.50", halfDegrees: true } });
    const { unit, until, automation } = await automatedHome(planOf({ entries }), { setUp });
    unit.setColumns({ TemUn: 1 });
    await until("13:05");
    expect(unit.columns.Pow).toBe(0);
    expect(automation.alerts.open).toMatchObject([{ message: expect.stringMatching(/Half degrees/) }]);
  });

  test("a change that the unit takes back is tried twice more, and then alerted", async () => {
    const entries = [entry("11:00", { mode: "cool" }), entry("13:00", { mode: "heat" })];
    const { unit, commands, until, automation } = await automatedHome(planOf({ entries }));
    unit.quirks.takesBack = true;
    commands.length = 0;
    await until("14:00");
    expect(commands).toHaveLength(3);
    expect(automation.alerts.open).toMatchObject([
      { device: "bedroom", message: expect.stringMatching(/13:00 entry/) },
    ]);
  });
});

describe("when the clock is set", () => {
  test("forward, the entries that it skipped are applied within a minute", async () => {
    const { unit, clock } = await scheduled();
    clock.jumpWall(11 * HOUR);
    await clock.advance(MINUTE + 1000);
    expect(unit.columns.SetTem).toBe(18);
  });

  test("back, schedules pause with an alert, and repeat no entry once it has caught up", async () => {
    const rig = await scheduled();
    await rig.until("22:30");
    await rig.remote({ SetTem: 24 });
    await rig.kill();
    rig.clock.jumpWall(-HOUR);
    await rig.start();
    expect(rig.automation.house.clockBehind).not.toBeNull();
    expect(rig.automation.alerts.open).toMatchObject([{ message: expect.stringMatching(/clock is behind/) }]);
    await rig.until("23:00");
    expect([rig.unit.columns.SetTem, rig.automation.house.clockBehind]).toEqual([24, null]);
    expect(rig.automation.alerts.open).toEqual([]);
  });

  test("back for good, the owner can confirm it", async () => {
    const { unit, clock, automation, until } = await scheduled();
    clock.jumpWall(-400 * 24 * HOUR);
    await until("22:05");
    expect(unit.columns.SetTem).toBe(21);
    automation.confirmClock();
    await until("22:01");
    expect(unit.columns.SetTem).toBe(18);
  });

  test.each([-5 * HOUR, 5 * HOUR])("by %i ms, a running timer keeps its length", async (byMs) => {
    const { unit, clock, automation } = await automatedHome(planOf());
    automation.setTimer("bedroom", { after: "2h", set: { power: false } });
    clock.jumpWall(byMs);
    await clock.advance(2 * HOUR - MINUTE);
    expect(unit.columns.Pow).toBe(1);
    await clock.advance(2 * MINUTE);
    expect(unit.columns.Pow).toBe(0);
  });
});
