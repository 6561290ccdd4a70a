import { describe, expect, test } from "vitest";
import { automatedHome, DAY_AND_NIGHT, HOUR, MINUTE, planOf } from "./control-rig.js";
import { regulatedHome } from "./room-rig.js";

describe("away, after a person has changed a device", () => {
  async function visitedHome(plan) {
    const rig = await automatedHome(plan);
    rig.automation.startAway();
    await rig.clock.advance(MINUTE);
    expect(rig.unit.columns.StHt).toBe(1);
    await rig.remote({ StHt: 0 });
    return rig;
  }

  test.each([{}, { entries: DAY_AND_NIGHT }])("goes back to the frost setting on resume", async (plan) => {
    const rig = await visitedHome(planOf(plan));
    rig.automation.resume("bedroom");
    await rig.clock.advance(MINUTE);
    expect(rig.unit.columns.StHt).toBe(1);
  });

  test("goes back to the frost setting when the next entry ends the hold", async () => {
    const rig = await visitedHome(planOf({ entries: DAY_AND_NIGHT }));
    await rig.until("22:01");
    expect(rig.unit.columns.StHt).toBe(1);
    expect(rig.log.findLast(({ outcome }) => outcome === "applied").origin).toBe("away");
  });
});

test("a replacement follows the schedule, and its factory settings start no hold", async () => {
  const rig = await automatedHome(planOf({ entries: DAY_AND_NIGHT }));
  await rig.unit.close();
  const { hostname, port } = new URL(rig.unit.url);
  const unit = await rig.gree({ address: hostname, port: Number(port || 7000), mac: "aabbccdd0002" });
  unit.setColumns({ Pow: 1, Mod: 1, SetTem: 25, Lig: 0 });
  await rig.clock.advance(5 * MINUTE);
  await rig.clock.run(rig.liveHub.acceptReplacement("bedroom"));
  await rig.clock.advance(MINUTE);
  expect(unit.columns).toMatchObject({ Pow: 1, Mod: 4, SetTem: 21, Lig: 0 });
  expect([rig.status().canResume, rig.log.filter(({ origin }) => origin === "remote")]).toEqual([false, []]);
});

describe("a damaged record", () => {
  async function damage(rig, fields) {
    await rig.automation.close();
    rig.store.set("bedroom", "automation", { ...rig.store.get("bedroom", "automation"), ...fields });
    await rig.restart();
  }

  test("keeps the timer and the hold that can still be read", async () => {
    const rig = await automatedHome(planOf({ entries: DAY_AND_NIGHT }));
    await rig.set({ temperature: 24 });
    rig.automation.setTimer("bedroom", { after: "2h", set: { power: false } });
    await damage(rig, { seen: 7 });
    await rig.clock.advance(2 * HOUR);
    expect(rig.unit.columns).toMatchObject({ Pow: 0, SetTem: 24 });
  });

  test("is reported in the activity log", async () => {
    const rig = await automatedHome(planOf({ entries: DAY_AND_NIGHT }));
    rig.automation.setTimer("bedroom", { after: "2h", set: { power: false } });
    await damage(rig, { timer: { kind: "after" } });
    expect(JSON.stringify(await rig.automation.activity.list())).toContain("damaged, and is lost: timer");
  });
});

test("a regulated room comes through a hold, away, a window, a timer and a restart together", async () => {
  const rig = await regulatedHome({
    entries: DAY_AND_NIGHT,
    settings: { window: "probe" },
    scenes: { away: { bedroom: { temperature: 16 } } },
  });
  await rig.stay(21, 10);
  await rig.set({ temperature: 23 });
  rig.automation.startAway();
  rig.report("open", true);
  await rig.stay(21, 10);
  expect(rig.shown()).toMatchObject({ power: false, temperature: 16 });
  rig.automation.setTimer("bedroom", { after: "2h", set: { power: false } });
  await rig.restart(10 * MINUTE);
  rig.automation.endAway();
  await rig.stay(21, 10);
  expect(rig.shown()).toMatchObject({ power: false, temperature: 21 });
  rig.report("open", false);
  await rig.stay(21, 10);
  expect(rig.shown()).toMatchObject({ power: true, temperature: 21 });
  await rig.stay(21, 90);
  expect([rig.shown().power, rig.seenAtRemote()]).toEqual([false, []]);
});
