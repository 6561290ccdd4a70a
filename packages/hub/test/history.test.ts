import { rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@hvac/core";
import { seededRandom } from "@hvac/core/testing";
import { expect, onTestFinished, test } from "vitest";
import { History, Store } from "../src/index.js";
import { house, memoryFolder } from "../../../test/support/house.js";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

async function recording({ folder = memoryFolder(), ...options } = {}) {
  const home = house();
  const { clock, logger } = home;
  const hub = home.hub();
  const store = await Store.open(folder, { clock, logger });
  const start = () => new History({ hub, store, clock, logger, ...options });
  const it = {
    ...home,
    hub,
    store,
    history: start(),
    t0: clock.wallMs(),
    restart: () => (it.history = start()),
    /** `count` buckets of `stepMs`. */
    values: (id, name, fromMs, stepMs, count) =>
      it.history.query(id, { properties: [name], fromMs, toMs: fromMs + count * stepMs, points: count }).series[name],
  };
  onTestFinished(() => (it.history.close(), store.close()));
  return it;
}

async function withUnit() {
  const it = await recording();
  const unit = await it.gree();
  const device = await it.hub.add("study", { url: unit.url });
  await it.clock.run(device.settled());
  await it.clock.advance(it.t0 + MINUTE - it.clock.wallMs());
  const temperatures = (fromMs, stepMs, count) => it.values("study", "temperature", fromMs, stepMs, count);
  return Object.assign(it, { unit, device, temperatures, t0: it.clock.wallMs() });
}

test("numbers are time-weighted means, and other values are what held longest", async () => {
  const { history, t0 } = await recording();
  const fromMs = t0 - 3 * HOUR;
  history.record("a", fromMs, { heat: 20, mode: "cool", on: false, never: null });
  history.record("a", fromMs + 15 * MINUTE, { heat: 24, mode: "heat" });
  history.record("a", fromMs + 50 * MINUTE, { mode: "dry", on: true });
  history.record("a", fromMs + 90 * MINUTE, { heat: null, mode: "fan" });
  expect(history.query("a", { fromMs: fromMs - HOUR, toMs: t0 + HOUR, points: 5 })).toEqual({
    stepMs: HOUR,
    times: [-1, 0, 1, 2, 3].map((hours) => fromMs + hours * HOUR),
    series: {
      heat: [null, 23, 24, null, null],
      mode: [null, "heat", "fan", "fan", null],
      on: [null, false, true, true, null],
    },
  });
  expect(history.query("a", { fromMs, toMs: t0 }).times).toHaveLength(300);
});

test("changes are served at once, written once a minute, and flushed by close", async () => {
  const it = await withUnit();
  const logBytes = () => statSync(`${it.store.path}-wal`).size;
  const before = logBytes();
  await it.clock.advance(10_000);
  await it.clock.run(it.device.set({ temperature: 19 }));
  await it.clock.advance(15_000);
  const expected = [24, expect.any(Number), 19, null];
  expect(it.temperatures(it.t0, 10_000, 4)).toEqual(expected);
  expect(logBytes()).toBe(before);
  it.history.close();
  it.restart();
  expect(it.temperatures(it.t0, 10_000, 4)).toEqual(expected);
  it.history.close();
  await it.hub.close();
  await it.unit.close();
  expect([it.clock.timerCount, it.hub.listenerCount("change")]).toEqual([0, 0]);
});

test("an offline device and a stopped hub leave gaps, and a removed device keeps its past", async () => {
  const it = await withUnit();
  await it.clock.advance(10 * MINUTE);
  it.history.close();
  await it.clock.advance(10 * MINUTE);
  it.restart();
  await it.clock.advance(5 * MINUTE);
  await it.unit.close();
  await it.clock.advance(15 * MINUTE);
  await it.gree({ mac: it.unit.mac });
  await it.clock.advance(10 * MINUTE);
  await it.hub.remove("study");
  await it.clock.advance(2 * HOUR);
  expect(it.temperatures(it.t0, 10 * MINUTE, 6)).toEqual([24, null, 24, null, 24, null]);
});

test("a clock set forward leaves a gap, and one set back loses nothing", async () => {
  const it = await withUnit();
  await it.clock.advance(10 * MINUTE);
  it.clock.jumpWall(20 * MINUTE);
  await it.clock.advance(10 * MINUTE);
  expect(it.temperatures(it.t0, 10 * MINUTE, 4)).toEqual([24, null, null, 24]);
  it.clock.jumpWall(-20 * MINUTE);
  await it.clock.run(it.device.set({ temperature: 20 }));
  await it.clock.advance(3 * HOUR);
  const near = (value) => expect.closeTo(value, 0);
  expect(it.temperatures(it.t0, 10 * MINUTE, 5)).toEqual([24, null, near(20), near(22), 20]);
});

test("history is thinned with age, which keeps means and gaps", async () => {
  const it = await recording();
  const starts = [20, 5, 1].map((days) => it.t0 - days * DAY);
  for (const fromMs of starts) {
    for (let minute = 0; minute < 60; minute++) it.history.record("a", fromMs + minute * MINUTE, { n: minute });
    it.history.record("a", fromMs + HOUR, {}, false);
    it.history.record("a", fromMs + HOUR + 1000, { n: 7 });
    it.history.record("a", fromMs + HOUR + 2000, {}, false);
  }
  await it.clock.advance(5 * MINUTE);
  const minutes = () => starts.map((fromMs) => it.values("a", "n", fromMs + 3 * MINUTE, MINUTE, 3));
  const [hourly, fiveMinutes, exact] = [
    [29.5, 29.5, 29.5],
    [2, 2, 7],
    [3, 4, 5],
  ];
  expect(minutes()).toEqual([hourly, fiveMinutes, exact]);
  await it.clock.advance(10 * DAY);
  expect(minutes()).toEqual([hourly, hourly, fiveMinutes]);
  for (const fromMs of starts) expect(it.values("a", "n", fromMs + HOUR, 1000, 3)).toEqual([null, 7, null]);
});

test("random history gives the means of a minute-by-minute count, before and after thinning", async () => {
  const it = await recording();
  const random = seededRandom(5);
  const fromMs = it.t0 - 20 * DAY;
  const truth = [];
  for (let minute = 0, n = 0, online = true; minute < 20 * 1440; minute++) {
    if (random() < 0.01) online = !online;
    if (random() < 0.3) n = Math.floor(random() * 100);
    it.history.record("a", fromMs + minute * MINUTE, { n }, online);
    (truth[Math.floor(minute / 120)] ??= []).push(...(online ? [n] : []));
  }
  const means = truth.map((all) => (all.length ? expect.closeTo(all.reduce((a, b) => a + b) / all.length, 2) : null));
  expect(it.values("a", "n", fromMs, 2 * HOUR, 240)).toEqual(means);
  await it.clock.advance(2 * HOUR);
  expect(it.values("a", "n", fromMs, 2 * HOUR, 240)).toEqual(means);
});

test("retention ends old history, but a clock that leaps ahead is believed only after a day", async () => {
  const it = await recording({ retentionDays: 3 });
  const fromMs = it.t0 - 2.5 * DAY;
  it.history.record("a", fromMs, { n: 1 });
  it.history.close();
  it.restart();
  const days = () => it.values("a", "n", fromMs, DAY, 3);
  await it.clock.advance(DAY);
  expect(days()).toEqual([1, 1, 1]);
  await it.clock.advance(DAY);
  expect(days()).toEqual([null, 1, 1]);
  it.clock.jumpWall(3650 * DAY);
  await it.clock.advance(20 * HOUR);
  expect(days()).toEqual([null, 1, 1]);
  await it.clock.advance(6 * HOUR);
  expect(days()).toEqual([null, null, null]);
});

test("any text works as an id, a name or a value", async () => {
  const it = await recording();
  const texts = ["", "a'; DROP TABLE history; --", "a\0b", "a", "__proto__", 'é"\\😀', "007", "\ud800"];
  const fromMs = it.t0 - 3 * DAY;
  for (const text of texts) it.history.record(text, fromMs, { [text]: text });
  it.history.close();
  it.restart();
  await it.clock.advance(HOUR);
  for (const text of texts) {
    expect(Object.entries(it.history.query(text, { fromMs, toMs: it.t0, points: 1 }).series)).toEqual([[text, [text]]]);
  }
  expect(it.store.problem).toBeNull();
});

test("while nothing can be written, only the newest history is held, and the loss is reported once", async () => {
  const file = join(memoryFolder(), "file");
  writeFileSync(file, "");
  const it = await recording({ folder: join(file, "data") });
  const fromMs = it.t0 - 200 * HOUR;
  it.history.record("a", fromMs, { n: 1, text: "x".repeat(100_000) });
  it.history.record("a", it.t0, {}, false);
  expect(it.logger.lines.filter((line) => line.includes("being lost"))).toHaveLength(1);
  rmSync(file);
  it.history.close();
  it.restart();
  expect(it.values("a", "n", fromMs, 100 * HOUR, 2)).toEqual([null, 1]);
});

test.each([
  [{ fromMs: 5, toMs: 5 }, "must end after"],
  [{ fromMs: NaN, toMs: 5 }, "start of the range"],
  [{ fromMs: 0, toMs: 1e300 }, "end of the range"],
  [{ fromMs: 0, toMs: 5, points: 5001 }, "1 to 5000"],
  [{ fromMs: 0, toMs: 5, points: 1.5 }, "whole number"],
  [{ fromMs: 0, toMs: 5, properties: "mode" }, "a list"],
])("the query %j is refused", async (query, message) => {
  const { history } = await recording();
  expect(() => history.query("a", query)).toThrow(InputError);
  expect(() => history.query("a", query)).toThrow(message);
});

test("imports out of order or from the future, and a bad retention, are refused", async () => {
  const { history, t0, hub, store } = await recording();
  history.record("a", t0 - 1, { n: 1 });
  expect(() => history.record("a", t0 - 2, { n: 1 })).toThrow("oldest first");
  expect(() => history.record("a", t0 + 1, { n: 1 })).toThrow("future");
  expect(() => new History({ hub, store, retentionDays: 0 })).toThrow("retentionDays");
});
