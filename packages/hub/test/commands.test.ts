import { expect, onTestFinished, test } from "vitest";
import { History, Store } from "../src/index.js";
import { house, memoryFolder } from "../../../test/support/house.js";

async function bedroom(options = {}) {
  const home = house();
  const unit = await home.gree();
  const hub = home.hub();
  const device = await hub.add("bedroom", { url: "gree://127.0.0.50", ...options });
  await home.clock.run(device.settled());
  const reports = [];
  hub.on("command", (_, report) => reports.push(report));
  const outcome = (promise) =>
    promise.then(
      () => "applied",
      ({ code }) => code,
    );
  const all = (...promises) => home.clock.run(Promise.all(promises.map(outcome)));
  return { ...home, unit, hub, device, reports, all };
}

test("each command ends in one event, with its origin and outcome", async () => {
  const { device, reports, all } = await bedroom();
  await all(device.set({ temperature: 20 }, { origin: "http" }), device.set({ temperature: 99 }));
  expect(reports).toMatchObject([
    { id: 2, origin: "program", outcome: "failed", error: { code: "INVALID_INPUT" } },
    { id: 1, origin: "http", outcome: "applied", changes: { temperature: 20 }, applied: ["temperature"], error: null },
  ]);
  expect(device.health.lastFailedCommand).toEqual(reports[0]);
});

test("the newest value wins, and an older command keeps the rest of what it asked for", async () => {
  const { device, unit, clock, all } = await bedroom();
  const gathered = (changes) => device.set(changes, { gather: true });
  const partly = gathered({ temperature: 19, lights: false });
  const outcomes = await all(partly, gathered({ temperature: 27 }), gathered({ temperature: 27 }));
  expect(outcomes).toEqual(["SUPERSEDED", "applied", "applied"]);
  await expect(clock.run(partly)).rejects.toMatchObject({ applied: ["lights"] });
  expect(unit.columns).toMatchObject({ SetTem: 27, Lig: 0 });
});

test("a command that is not sent by its deadline never is, and takes no newer one with it", async () => {
  const { device, unit, clock, all } = await bedroom();
  await all(device.set({ mode: "heat" }));
  const hasty = device.set({ mode: "cool" }, { sendWithinMs: 1000 });
  expect(device.health.waiting).toMatchObject({ changes: { mode: "cool" }, until: expect.any(String) });
  expect(await all(hasty, device.set({ temperature: 18 }))).toEqual(["EXPIRED", "applied"]);
  await clock.advance(60_000);
  expect(unit.columns).toMatchObject({ Mod: 4, SetTem: 18 });
  expect(device.health.waiting).toBeUndefined();
  expect(await all(device.set({ power: true }, { sendWithinMs: 30_001 }))).toEqual(["INVALID_INPUT"]);
});

test("a caller that gives up takes back its own change alone", async () => {
  const { device, unit, all } = await bedroom();
  const before = unit.columns.SetTem;
  const caller = new AbortController();
  const abandoned = device.set({ temperature: 17 }, { gather: true, signal: caller.signal });
  const kept = device.set({ lights: false }, { gather: true });
  caller.abort();
  expect(await all(abandoned, kept)).toEqual(["ABORTED", "applied"]);
  expect(unit.columns).toMatchObject({ SetTem: before, Lig: 0 });
});

test("a flood never turns away the newest command", async () => {
  const { device, unit, all } = await bedroom();
  const first = device.set({ lights: false }, { gather: true });
  const flood = Array.from({ length: 500 }, (_, at) => device.set({ temperature: 16 + (at % 14) }, { gather: true }));
  const outcomes = await all(first, ...flood, device.set({ temperature: 30 }));
  expect([outcomes[0], outcomes.at(-1)]).toEqual(["applied", "applied"]);
  expect(unit.columns).toMatchObject({ SetTem: 30, Lig: 0 });
});

test("switching off cancels an older raw write that could switch on again", async () => {
  const { device, unit, clock, reports, all } = await bedroom();
  const on = device.set({ power: true }, { gather: true });
  const raw = device.extensionsFor({ origin: "mqtt" }).columns.write({ Pow: 1 });
  expect(await all(on, raw, device.set({ power: false }))).toEqual(["SUPERSEDED", "SUPERSEDED", "applied"]);
  await clock.advance(60_000);
  expect(unit.columns.Pow).toBe(0);
  expect(reports.find(({ raw }) => raw)).toMatchObject({ raw: "columns Pow", origin: "mqtt" });
});

test("what waited through a stall is dropped, in the queue or in a socket, and then commands work again", async () => {
  const { device, unit, clock, all } = await bedroom();
  const before = unit.columns.SetTem;
  const queued = device.set({ temperature: 17 }, { gather: true });
  clock.freeze(12_000);
  expect(await all(queued, device.set({ temperature: 18 }))).toEqual(["EXPIRED", "EXPIRED"]);
  await clock.advance(1000);
  expect(unit.columns.SetTem).toBe(before);
  expect(await all(device.set({ temperature: 19 }))).toEqual(["applied"]);
});

test("history shows a stall as a gap", async () => {
  const { hub, clock } = await bedroom();
  const store = await Store.open(memoryFolder(), { clock });
  const history = new History({ hub, store, clock });
  onTestFinished(() => (history.close(), store.close()));
  const fromMs = clock.wallMs();
  await clock.advance(300_000);
  clock.freeze(600_000);
  await clock.advance(300_000);
  const { series } = history.query("bedroom", { fromMs, toMs: clock.wallMs(), points: 20 });
  const known = series.temperature.map((value) => value !== null);
  expect([known[2], known[7], known[12], known[17]]).toEqual([true, false, false, true]);
});

test("closing fails what waits, and leaves no timer of a settle watch", async () => {
  const { device, hub, unit, clock, all } = await bedroom();
  await all(device.set({ lights: false }));
  expect(await all(device.set({ temperature: 17 }, { gather: true }), hub.close())).toEqual(["CLOSED", "applied"]);
  await unit.close();
  expect(clock.timerCount).toBe(0);
});
