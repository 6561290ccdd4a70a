import { silentLogger } from "@hvac/core";
import { FakeClock } from "@hvac/core/testing";
import { Store } from "@hvac/hub";
import { expect, onTestFinished, test } from "vitest";
import { memoryFolder } from "../../../test/support/house.js";
import { ActivityLog } from "../src/activity/activity-log.js";
import { blockStore } from "./energy-rig.js";

async function openLog() {
  const clock = new FakeClock();
  const store = await Store.open(memoryFolder(), { clock });
  onTestFinished(() => store.close());
  const another = () => new ActivityLog({ store, clock, logger: silentLogger });
  return { clock, store, another, log: another() };
}

const line = (atMs, device, cause) => ({
  at: new Date(atMs).toISOString(),
  device,
  origin: "http",
  changes: { power: true },
  outcome: "applied",
  cause,
  detail: null,
  entryAt: null,
});
const causes = (log, query) => log.list(query).map(({ cause }) => cause);

test("lines come newest first, by device and time, whether they are written yet or not", async () => {
  const { clock, log, another } = await openLog();
  for (const each of [line(1, "a", "one"), line(2, null, "two"), line(2, "a", "'); --")]) log.add(each);
  expect(causes(another())).toEqual([]);
  await clock.advance(5000);
  log.add(line(2, "b", "four"));
  expect(causes(log)).toEqual(["four", "'); --", "two", "one"]);
  expect(causes(log, { device: "a", limit: 1 })).toEqual(["'); --"]);
  expect(log.list({ beforeMs: 2 })).toEqual([line(1, "a", "one")]);
  expect(() => log.list({ limit: 0 })).toThrow("above 0");
  log.close();
  expect(causes(another())).toEqual(["four", "'); --", "two", "one"]);
});

test("only the newest 20,000 lines are kept", async () => {
  const { clock, log } = await openLog();
  for (let count = 1; count <= 20_005; count++) {
    log.add(line(count, "a", String(count)));
    if (count % 4001 === 0) await clock.advance(5000);
  }
  expect(causes(log, { beforeMs: 8 })).toEqual(["7", "6"]);
});

test("lines wait for a store that cannot be written", async () => {
  const { clock, store, log, another } = await openLog();
  const mend = blockStore(store);
  log.add(line(1, "a", "one"));
  await clock.advance(90_000);
  expect([causes(log), causes(another())]).toEqual([["one"], []]);
  mend();
  await clock.advance(60_000);
  expect([causes(log), causes(another())]).toEqual([["one"], ["one"]]);
});
