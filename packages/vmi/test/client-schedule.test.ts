import { expect, test } from "vitest";
import { checkSchedule } from "../src/index.js";
import { connected } from "./client-rig.js";

const slots = (changes: object = {}) =>
  Object.assign(
    Array.from({ length: 24 }, () => ({ speed: "high" as const, preheatC: 14 })),
    changes,
  );
const days = (changes: object = {}) => Object.assign([[], [], [], [], [], [], []], changes);
const at = (hour: number) => ({ hour, speed: "high" as const, preheatC: null });

test("writes a daily schedule, and enables it only if asked", async () => {
  const { client, unit, run } = await connected();
  expect(await run(client.writeSchedule({ kind: "daily", slots: slots() }))).toMatchObject({ enabled: false });
  const schedule = { kind: "daily", enabled: true, slots: slots({ 3: { speed: "low", preheatC: 18 } }) } as const;
  expect(await run(client.writeSchedule(schedule))).toEqual(schedule);
  expect(await run(client.readSchedule())).toEqual(schedule);
  expect([unit.schedule, unit.state.scheduleEnabled]).toMatchObject([schedule.slots, true]);
});

test("carries unknown bytes through, and loses neither of two changes made at once", async () => {
  const { client, unit, run } = await connected();
  const odd = { speed: null, modeByte: 0x46, preheatC: 0 };
  unit.schedule = slots({ 2: odd });
  await run(Promise.all([client.setSlot(0, { speed: "low" }), client.setSlot(1, { preheatC: 12 })]));
  await run(client.writeSchedule(await run(client.readSchedule())));
  const changed = { 0: { speed: "low", preheatC: 14 }, 1: { speed: "high", preheatC: 12 }, 2: odd };
  expect(unit.schedule).toMatchObject(slots(changed));
});

test.each([false, true])("reads and writes a weekly programme, leaving enabled %s", async (enabled) => {
  const { client, unit, sent, run } = await connected({ model: "urban", state: { scheduleEnabled: enabled } });
  expect(await run(client.readSchedule())).toEqual({ kind: "weekly", enabled, days: days() });
  const written = await run(client.writeSchedule({ kind: "weekly", days: days({ 6: [at(20), at(7)] }) }));
  expect(written).toEqual({ kind: "weekly", enabled, days: days({ 6: [at(7), at(20)] }) });
  expect([unit.week[6]?.map(({ startHour }) => startHour), unit.state.scheduleEnabled]).toEqual([[7, 20], enabled]);
  expect(sent.filter((name) => name === "writeWeekDay")).toHaveLength(1);
  await expect(run(client.setSlot(1, { speed: "low" }))).rejects.toThrow("has a weekly schedule");
});

test.each([
  ["purevent", { kind: "daily", enabled: true, slots: slots() }, "hour 0"],
  ["urban", { kind: "weekly", enabled: true, days: days({ 1: [at(7)] }) }, "Tuesday"],
] as const)("a write that a %s ignores fails, and enables nothing", async (model, schedule, place) => {
  const { client, unit, run } = await connected({ model, quirks: { ignoresScheduleWrite: true } });
  const failure = { code: "NOT_APPLIED", message: expect.stringContaining(place) as string };
  await expect(run(client.writeSchedule(schedule))).rejects.toMatchObject(failure);
  expect(unit.state.scheduleEnabled).toBe(false);
});

test("lost replies do not make a Purevent look like an Urban", async () => {
  const { client, unit, run } = await connected();
  unit.on("command", ({ name }) => (unit.faults.lostReplies = Number(name === "readSchedule")));
  await expect(run(client.readSchedule())).rejects.toMatchObject({ code: "NO_REPLY" });
});

test.each([
  [{ kind: "daily", slots: slots().slice(1) }, "hour 23 is missing"],
  [{ kind: "daily", slots: slots({ 5: { speed: "turbo" } }) }, 'Hour 5: Unknown speed "turbo"'],
  [{ kind: "daily", slots: slots({ 6: { preheatC: 19 } }) }, "Hour 6: preheatC must be a whole number from 12 to 18"],
  [{ kind: "daily", slots: slots({ 7: { sped: "low" } }) }, 'Hour 7: Unknown name "sped"'],
  [{ kind: "daily", slots: slots({ 8: null }) }, "Hour 8: The slot must be an object"],
  [{ kind: "weekly", days: days().slice(1) }, "Sunday is missing"],
  [{ kind: "weekly", days: days({ 2: [at(7), at(7)] }) }, "Wednesday: hour 7 is given twice"],
  [{ kind: "weekly", days: days({ 0: [1, 2, 3, 4, 5, 6].map(at) }) }, "Monday: A day has at most 5"],
  ["daily", "must be an object"],
])("refuses bad schedule %#", (input, message) => {
  expect(() => checkSchedule(input)).toThrow(message);
});

test("takes any letter case", () => {
  const input = { Kind: "DAILY", slots: slots({ 0: { SPEED: "High", preheatc: 14 } }) };
  expect(checkSchedule(input)).toEqual({ kind: "daily", slots: slots() });
});
