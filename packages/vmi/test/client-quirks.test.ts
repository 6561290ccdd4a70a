import { toHex } from "@hvac/core";
import type { GattCentral } from "@hvac/transports";
import { expect, onTestFinished, test, vi } from "vitest";
import { VmiClient } from "../src/index.js";
import { connected, rig } from "./client-rig.js";

/** A connected client whose subscriptions and writes are noted. */
async function tapped(...options: Parameters<typeof rig>) {
  const parts = rig(...options);
  const calls: string[] = [];
  const central: GattCentral = {
    scan: (...args) => parts.central.scan(...args),
    close: () => Promise.reject(new Error("A central that is handed in must stay open")),
    async connect(...args) {
      const link = await parts.central.connect(...args);
      return {
        ...link,
        subscribe: (...rest) => (calls.push("subscribe"), link.subscribe(...rest)),
        write: (characteristic, value) => (calls.push(toHex(value)), link.write(characteristic, value)),
      };
    },
  };
  const client = new VmiClient({ device: parts.unit.address, central, clock: parts.clock });
  onTestFinished(() => client.close());
  await parts.run(client.connect());
  return { ...parts, client, calls };
}

test.each([false, true])("V1: takes a schedule with the full checksum %s", async (fullChecksum) => {
  const { client, run } = await connected({ quirks: { fullChecksum } });
  expect(await run(client.readSchedule())).toMatchObject({ slots: { 23: { speed: "low", preheatC: 16 } } });
  expect(client.stats.discarded).toBe(0);
});

test("V2: a full reading is three requests, and extra frames do no harm", async () => {
  const { client, sent, run } = await connected({ quirks: { extraFrames: true } });
  expect(await run(client.refresh())).toMatchObject({ currentTemperature: 21, outdoorTemperature: 8 });
  expect(sent).toEqual(["readState", "readProbes", "readSensors"]);
});

test("V3: reads once more when a setter's reply differs, and fails if that differs too", async () => {
  const { client, unit, sent, run } = await connected({ quirks: { staleReply: true } });
  await run(client.set({ fanSpeed: "high" }));
  expect(sent).toEqual(["fanSpeed", "readState"]);
  unit.quirks = { ignoresSetters: true };
  await expect(run(client.set({ fanSpeed: "low" }))).rejects.toMatchObject({ actual: { fanSpeed: "high" } });
});

test("V4: the preheat target and the inlet's humidity are not taken for other things", async () => {
  const { client } = await connected({ state: { preheatTargetC: 17, outdoorHumidityPct: 93, filterDays: 41 } });
  const expected = { preheatTemperature: 17, outdoorTemperature: 8, outdoorHumidity: 93, filterDaysLeft: 41 };
  expect(client.state).toMatchObject({ ...expected, selfTestOk: true });
});

test("V5: sends local time on connecting, and again after a daylight-saving change", async () => {
  vi.stubEnv("TZ", "Europe/Paris");
  onTestFinished(() => void vi.unstubAllEnvs());
  const { client, clock, unit, sent, run } = rig({}, { syncClock: true }, Date.UTC(2026, 2, 29, 0, 58));
  unit.clockTime = { year: 2020, month: 1, day: 1, hour: 0, minute: 0, second: 0 };
  await run(client.connect());
  expect(unit.clockTime).toMatchObject({ year: 2026, month: 3, day: 29, hour: 1, minute: 58 });
  await clock.advance(300_000);
  expect(unit.clockTime).toMatchObject({ hour: 3, minute: 3 });
  expect(sent.filter((name) => name === "clock")).toHaveLength(2);
  await run(client.setClock(new Date(2027, 5, 4, 3, 2)));
  expect(unit.clockTime).toMatchObject({ year: 2027, month: 6, day: 4, hour: 3, minute: 2 });
  await expect(client.setClock(new Date(NaN))).rejects.toThrow("valid Date");
});

test("V6: reports both the switch and the target from the reply", async () => {
  const { client, run } = await connected();
  expect((await run(client.set({ preheatTemperature: 14 }))).warnings).toEqual([expect.stringContaining("preheater")]);
  expect(client.state).toMatchObject({ preheat: true, preheatTemperature: 14 });
  await run(client.set({ preheat: false }));
  expect(client.state).toMatchObject({ preheat: false, preheatTemperature: null });
});

test.each(["dropsAfterScheduleWrite", "dropsBeforeAck"])("V7: %s is no failure", async (quirk) => {
  const { client, clock, unit, sent, states, run } = await connected({ quirks: { [quirk]: true } });
  await run(client.setSlot(7, { speed: "high" }));
  await clock.advance(60_000);
  expect([unit.schedule[7]?.speed, states]).toEqual(["high", []]);
  expect(sent.filter((name) => name === "writeSchedule")).toHaveLength(1);
});

test("V8: warns that the schedule will undo a speed, and shows when it has", async () => {
  const { client, clock, run } = await connected({ state: { scheduleEnabled: true } });
  expect((await run(client.set({ fanSpeed: "high" }))).warnings).toEqual([expect.stringContaining("schedule")]);
  await clock.advance(45_000);
  expect(client.state?.fanSpeed).not.toBe("high");
  expect(await run(client.set({ fanSpeed: "high", scheduleEnabled: false }))).toEqual({ warnings: [] });
});

test("V9: an Urban's 1 confirms a holiday, and a capped one is not reported done", async () => {
  const urban = await connected({ model: "urban" });
  expect((await urban.run(urban.client.setHoliday(7))).warnings).toHaveLength(1);
  expect(urban.client.state?.holidayDays).toBe(1);
  const { client, run } = await connected({ quirks: { capsHoliday: true } });
  await expect(run(client.setHoliday(20))).rejects.toMatchObject({ actual: { holidayDays: 15 } });
});

test("V10: reads before toggling, and does not toggle what is already so", async () => {
  const { client, unit, sent, run } = await connected();
  unit.setState({ nightBoost: true });
  await run(client.set({ nightBoost: true }));
  expect(sent).toEqual(["readState"]);
});

test.each([{ lostReplies: 1 }, { damagedReplies: 1 }, { drops: 1 }, { delayMs: 7000 }])(
  "V10: toggles once despite %j",
  async (faults) => {
    const { client, unit, sent, run, spoil } = await connected();
    spoil("toggleNightBoost", faults);
    await run(client.set({ nightBoost: true }));
    expect([unit.state.nightBoost, sent.filter((name) => name !== "readState")]).toEqual([true, ["toggleNightBoost"]]);
  },
);

test("V10: a late state does not decide whether to toggle", async () => {
  const { client, unit, run, spoil } = await connected({}, { pollingIntervalMs: 600_000 });
  spoil("readState", { delayMs: 5700 });
  await run(client.refresh());
  unit.setState({ nightBoost: true });
  await run(client.set({ nightBoost: false }));
  expect(unit.state.nightBoost).toBe(false);
});

test("V11: shows frost", async () => {
  const { client } = await connected({ state: { outdoorC: -7 } });
  expect(client.state?.outdoorTemperature).toBe(-7);
});

test("V12: hides stray and missing readings, but follows a real jump", async () => {
  const { client, clock, unit } = await connected({ state: { outdoorC: 25 }, quirks: { strayReadings: true } });
  const shown = new Set([`${client.state?.currentTemperature} ${client.state?.outdoorTemperature}`]);
  client.on("change", () => shown.add(`${client.state?.currentTemperature} ${client.state?.outdoorTemperature}`));
  await clock.advance(200_000);
  expect([...shown]).toEqual(["21 25"]);
  unit.quirks = { missingRoomReading: true };
  unit.setState({ outdoorC: 0, outdoorHumidityPct: 200 });
  await clock.advance(25_000);
  const unknown = { currentTemperature: null, humidity: null, outdoorHumidity: null };
  expect(client.state).toMatchObject({ ...unknown, outdoorTemperature: 0 });
});

test("V13: shows boost apart from speed, until the unit ends it", async () => {
  const { client, clock, run } = await connected();
  await run(client.set({ boost: true }));
  expect(client.state).toMatchObject({ boost: true, fanSpeed: "medium" });
  await clock.advance(31 * 60_000);
  expect(client.state?.boost).toBe(false);
});

test("V14: ignores echoes, and counts and drops a damaged frame", async () => {
  const { client, run, spoil } = await connected({ quirks: { echoesRequests: true } });
  spoil("readState", { damagedReplies: 1 });
  await run(client.refresh());
  expect(client.stats).toMatchObject({ discarded: 1, resends: 1, failures: 0 });
});

test("V15: subscribes once a connection, retries reads and rests between connections", async () => {
  const { client, clock, unit, calls, run, spoil } = await tapped({ quirks: { slowReconnect: true } });
  spoil("readState", { lostReplies: 1 });
  await run(client.refresh());
  expect(calls.filter((call) => call === "subscribe")).toHaveLength(1);
  unit.quirks = {};
  unit.dropLink();
  await clock.advance(2900);
  expect(unit.connected).toBe(false);
  await clock.advance(200);
  expect([unit.connected, client.available]).toEqual([true, true]);
});

test("V16: the schedule request ends in 34, and its information is 24 bytes", async () => {
  const { client, calls, run } = await tapped();
  await run(client.readSchedule());
  expect(calls).toContain("a5b6100605270000000034");
  expect(await run(client.scheduleInfo())).toEqual({ payload: "0008".padEnd(48, "0") });
});
