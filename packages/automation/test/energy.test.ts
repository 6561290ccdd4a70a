import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { house } from "../../../test/support/house.js";
import { blockStore, DAY, HOUR, meteredHome, MINUTE } from "./energy-rig.js";

test.each([
  ["the first reading is a baseline", 1_233_904, [1_233_910], MINUTE, 6],
  ["a passing zero adds nothing", 1000, [1010, 0, 1020], MINUTE, 20],
  ["a reset counts from its first reading once it has lasted", 5000, [5010, 3, 8, 13], 10 * MINUTE, 20],
  ["a reset that has not lasted adds nothing yet", 5000, [5010, 3, 8], 10 * MINUTE, 10],
  ["a wrap is a reset", 0xfffffff0, [0xfffffffa, 4, 9, 14], 10 * MINUTE, 20],
  ["a small fall after a power cut is not counted twice", 5000, [5010, 5004, 5008, 5012], MINUTE, 12],
  ["an impossible rise adds nothing", 1000, [900_000, 1010], MINUTE, 10],
  ["a jump that lasts becomes the baseline", 1000, [900_000, 900_005, 900_010], 10 * MINUTE, 10],
  ["all ones add nothing, however long they last", 1000, [0xffffffff, 0xffffffff, null, 1010], HOUR, 10],
  ["a counter that moves seldom may move far", 1000, [5500], HOUR, 4500],
])("%s", async (_, first, values, everyMs, wh) => {
  const rig = await meteredHome({ energy: first });
  await rig.counts(values, everyMs);
  expect(await rig.wh()).toBe(wh);
});

test("another appliance's counter is a new baseline, however close it is", async () => {
  const rig = await meteredHome({ energy: 1000 });
  await rig.counts([1010], MINUTE);
  await rig.hub.remove("unit");
  rig.store.forget("unit");
  rig.report({ energy: 1050 }, { pin: "second" });
  await rig.hub.add("unit", { url: "probe://a" });
  await rig.counts([1055], MINUTE);
  expect(await rig.wh()).toBe(15);
});

test("a rise during an outage is spread over its days and marked, though the old count shows first", async () => {
  const rig = await meteredHome({ energy: 1000, running: true });
  rig.report({}, { available: false });
  await rig.clock.advance(2 * DAY - MINUTE);
  expect((await rig.days("2026-01-16")).kWh).toEqual([null, null]);
  rig.report({}, { available: true });
  await rig.counts([5000], MINUTE);
  await rig.clock.advance(DAY);
  expect(await rig.days("2026-01-14")).toMatchObject({
    kWh: [null, 1, 2, 1, 0],
    estimated: [false, true, true, true, false],
    hours: [null, null, null, expect.closeTo(12 + 1 / 60), 12],
  });
});

test("the ledger equals a simulated heater's counter through stops and kills", async () => {
  const home = house();
  const heater = await home.ge("/dev/heater", { protocol: "gea3", model: "waterHeater" });
  const counterWh = () => Buffer.from(heater.erds.get(0xd007)).readUInt32BE();
  const firstWh = counterWh();
  const rig = await meteredHome({}, { home, url: "gea3:///dev/heater" });
  for (const [end, upMinutes, downMinutes] of [
    ["kill", 2, 1],
    ["kill", 8, 40],
    ["stop", 3, 20],
    ["kill", 0.5, 0],
  ]) {
    await rig.clock.advance(upMinutes * MINUTE);
    await rig[end]();
    await rig.clock.advance(downMinutes * MINUTE);
    await rig.start();
  }
  await rig.clock.advance(20_000);
  expect(counterWh() - firstWh).toBeGreaterThan(50);
  expect(await rig.wh()).toBe(counterWh() - firstWh);
});

test("power is integrated only where there is no counter", async () => {
  const [plain, counted] = [await meteredHome({ powerDraw: 600 }), await meteredHome({ powerDraw: 600, energy: 7 })];
  for (const rig of [plain, counted]) {
    await rig.clock.advance(30.5 * MINUTE);
    rig.report({ powerDraw: 60 });
    await rig.clock.advance(HOUR);
  }
  expect([await plain.wh(), await counted.wh()]).toEqual([365, 0]);
});

test("a unit with no meter has hours by mode, and neither kWh nor cost", async () => {
  const home = house();
  const unit = await home.gree();
  unit.setColumns({ Pow: 1, Mod: 4 });
  const rig = await meteredHome({}, { home, url: unit.url });
  rig.replan({ tariff: { currency: "EUR", price: 0.25, zones: [] } });
  for (const columns of [{ Mod: 1 }, { Pow: 0 }, {}]) {
    await rig.clock.advance(15 * MINUTE);
    unit.setColumns(columns);
  }
  const [quarter, half] = [expect.closeTo(0.25), expect.closeTo(0.5)];
  expect(await rig.days()).toMatchObject({ metered: false, kWh: [null], cost: [null], hours: [half] });
  expect((await rig.days()).hoursByMode).toEqual({ heat: [quarter], cool: [quarter] });
});

test("a compressor's hours count before the power switch's", async () => {
  const rig = await meteredHome({ power: true, running: false });
  await rig.clock.advance(HOUR);
  expect((await rig.days()).hours).toEqual([0]);
});

test.each([30_000, 3 * HOUR])("a stall of %i ms is no running time", async (stallMs) => {
  const rig = await meteredHome({ power: true });
  await rig.clock.advance(HOUR);
  rig.clock.freeze(stallMs);
  await rig.clock.advance(HOUR);
  expect((await rig.days()).hours[0]).toBeCloseTo(2, 2.5);
});

test("a clock that is set forward adds no hours, and one that is behind books nothing on its wrong days", async () => {
  const rig = await meteredHome({ power: true, energy: 0 });
  await rig.clock.advance(HOUR);
  rig.time.isTrusted = false;
  rig.clock.jumpWall(-DAY);
  await rig.counts([500], HOUR);
  rig.time.isTrusted = true;
  rig.clock.jumpWall(2 * DAY);
  rig.report({ energy: 501 });
  await rig.clock.advance(HOUR);
  expect((await rig.days("2026-01-14")).hours).toEqual([null, 1, 1]);
  expect(await rig.wh()).toBe(501);
});

test("what could not be written is reported meanwhile, and written once afterwards", async () => {
  const rig = await meteredHome({ energy: 0, power: true });
  const mend = blockStore(rig.store);
  await rig.counts([100, 200], HOUR);
  expect(await rig.days()).toMatchObject({ kWh: [0.2], hours: [2] });
  expect(rig.store.problem).toContain("nothing is stored");
  mend();
  await rig.clock.advance(5 * MINUTE);
  await rig.kill();
  await rig.start();
  expect(await rig.days()).toMatchObject({ kWh: [0.2], hours: [expect.closeTo(2.05, 1)] });
});

test("a damaged store starts an empty ledger, and the lifetime count is not booked into it", async () => {
  const rig = await meteredHome({ energy: 1_000_000 });
  await rig.counts([1_000_100], HOUR);
  await rig.stop();
  writeFileSync(rig.store.path, "not a database ".repeat(500));
  await rig.start();
  await rig.counts([1_000_130], HOUR);
  expect([await rig.wh(), rig.store.problem]).toEqual([30, expect.stringContaining("was damaged")]);
});

test("a removed device stays in the report", async () => {
  const rig = await meteredHome({ energy: 0 });
  await rig.counts([100], HOUR);
  await rig.hub.remove("unit");
  await rig.clock.advance(HOUR);
  const { periods, devices } = await rig.energy.query({ by: "month" });
  expect([periods.length, periods[0], periods[11]]).toEqual([12, "2025-02", "2026-01"]);
  expect(devices.map(({ id, kWh }) => [id, kWh[11]])).toEqual([["unit", 0.1]]);
});
