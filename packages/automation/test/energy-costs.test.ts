import { expect, test } from "vitest";
import { DAY, HOUR, meteredHome, total } from "./energy-rig.js";

const flat = (price, from) => ({ currency: "EUR", price, from, zones: [] });
const NIGHT = { fromMinute: 22 * 60, toMinute: 6 * 60, price: 0.1 };
const near = (...amounts) => amounts.map((amount) => (amount === null ? null : expect.closeTo(amount, 6)));

/** A home that has drawn 1 kW all through 2025. */
async function steadyYear(plan) {
  const rig = await meteredHome({});
  const [fromMs, toMs] = [Date.UTC(2025, 0, 1), Date.UTC(2026, 0, 1)];
  rig.energy.importPast("unit", [{ fromMs, toMs, wh: 365 * 24_000, running: true, mode: "heat" }]);
  rig.replan(plan);
  return rig;
}

test("days have 23 or 25 hours at a clock change, and add up to their month", async () => {
  const rig = await steadyYear({ timeZone: "Europe/Berlin", tariff: { ...flat(0.3), zones: [NIGHT] } });
  expect(await rig.days("2025-03-29", "2025-03-30")).toMatchObject({ kWh: [24, 23], cost: near(5.6, 5.5) });
  expect(await rig.days("2025-10-26", "2025-10-26")).toMatchObject({ hours: [25], cost: near(5.7) });
  const days = await rig.days("2025-10-01", "2025-10-31");
  const { devices } = await rig.energy.query({ by: "month", from: "2025-10-20", to: "2025-10-21" });
  expect(devices[0]).toMatchObject({ kWh: [745], cost: near(total(days.cost)), hoursByMode: { heat: [745] } });
});

test.each([
  ["belongs to the day on which it begins", [{ ...NIGHT, days: [4] }], [6.8, 6]],
  ["keeps to its months", [{ ...NIGHT, months: [7] }], [7.2, 7.2]],
  ["may end within a quarter hour", [{ fromMinute: 0, toMinute: 66, price: 0 }], [6.87, 6.87]],
  ["counts before a later one", [NIGHT, { fromMinute: 0, toMinute: 1440, price: 1 }], [16.8, 16.8]],
])("a zone %s", async (_, zones, costs) => {
  const rig = await steadyYear({ timeZone: "Asia/Kathmandu", tariff: { ...flat(0.3), zones } });
  expect((await rig.days("2025-06-06", "2025-06-07")).cost).toEqual(near(...costs));
});

test.each([undefined, "2026-01-01"])("editing the price leaves old costs alone (from: %s)", async (from) => {
  const rig = await meteredHome({ powerDraw: 1000 });
  rig.replan({ tariff: flat(0.2, from) });
  await rig.clock.advance(DAY);
  rig.replan({ tariff: flat(0.5, from) });
  await rig.clock.advance(HOUR);
  await rig.stop();
  await rig.start();
  expect((await rig.days()).cost).toEqual(near(2.4, 2.9));
});

test("a new first day prices from that day, and another currency's costs are left out", async () => {
  const rig = await steadyYear({ tariff: flat(25) });
  const costs = async () => (await rig.days("2025-06-01", "2025-06-02")).cost;
  rig.replan({ tariff: flat(0.25, "2025-01-01") });
  rig.replan({ tariff: flat(0.5, "2025-06-02") });
  expect(await costs()).toEqual(near(6, 12));
  rig.replan({ tariff: { ...flat(1, "2025-06-01"), currency: "GBP" } });
  expect((await rig.days("2025-05-31", "2025-06-01")).cost).toEqual(near(null, 24));
});

test("a price for a later day waits for it, and can be put off", async () => {
  const rig = await meteredHome({ powerDraw: 1000 });
  for (const tariff of [flat(0.2), flat(1, "2026-01-16"), flat(1, "2026-01-17")]) rig.replan({ tariff });
  await rig.clock.advance(37 * HOUR);
  expect((await rig.days()).cost).toEqual(near(2.4, 4.8, 1));
});

test("a price that is edited while the clock is behind leaves old costs alone", async () => {
  const rig = await steadyYear({ tariff: flat(0.25) });
  rig.time.latestMs = rig.clock.wallMs();
  rig.clock.jumpWall(-400 * DAY);
  rig.replan({ tariff: flat(1) });
  expect((await rig.days("2025-06-01", "2025-06-01")).cost).toEqual([6]);
});

test.each([
  [{ by: "week" }, "by day or month"],
  [{ from: "2026-02-30" }, "There is no date 2026-02-30"],
  [{ to: "yesterday" }, "is not a date"],
  [{ from: "2026-02-01" }, "is after the last, today"],
  [{ from: "1990-01-01" }, "at most ten years"],
])("the query %o is refused", async (query, message) => {
  const { energy } = await meteredHome({});
  await expect(energy.query({ by: "day", ...query })).rejects.toThrow(message);
});

test("an import with one bad stretch adds nothing", async () => {
  const rig = await meteredHome({});
  const good = { fromMs: rig.clock.wallMs() - HOUR, toMs: rig.clock.wallMs(), wh: 5 };
  expect(() => rig.energy.importPast("unit", [good, { ...good, wh: -1 }])).toThrow("0 Wh or more");
  expect(() => rig.energy.importPast("unit", [good, { ...good, toMs: good.toMs + 1 }])).toThrow("of the past");
  expect((await rig.days()).kWh).toEqual([null]);
});
