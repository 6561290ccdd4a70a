// 0.1.0 made the fixture, in eight minutes with a simulated GREE unit ("study") and a GEA2 water heater ("water").
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { expect, onTestFinished, test } from "vitest";
import { house, tempFolder } from "../../../test/support/house.js";
import { History, Store } from "../src/index.js";

function releasedFile() {
  const folder = tempFolder();
  copyFileSync(join(import.meta.dirname, "fixtures/store-0.1.0.db"), join(folder, "hvac.db"));
  const database = new Database(join(folder, "hvac.db"));
  const version = () => database.prepare("PRAGMA user_version").get().user_version;
  const rows = () => ["memory", "history", "meta"].map((table) => database.prepare(`SELECT * FROM ${table}`).all());
  return { folder, version, rows };
}

test("a file of 0.1.0 is migrated with every row as it was, and then takes a ledger and a log", async () => {
  const { folder, version, rows } = releasedFile();
  const before = rows();
  expect([version(), before[0].length, before[1].length]).toEqual([2, 3, 16]);
  const store = await Store.open(folder);
  onTestFinished(() => store.close());
  expect([version(), store.problem]).toEqual([3, null]);
  expect(rows()).toEqual(before);

  store.ledger.update([{ deviceId: "water", days: new Map([[7, () => ({ wh: [1] })]]), baseline: { wh: 5 } }]);
  store.activity.append([{ atMs: 1, deviceId: "water", line: "first" }], 10);
  expect([store.ledger.days("water", 7, 7), store.ledger.baseline("water")]).toEqual([[[7, { wh: [1] }]], { wh: 5 }]);
  expect(store.activity.newest("water", 2, 10)).toEqual(["first"]);
});

test("the key, the ERD list and the history that 0.1.0 stored are served", async () => {
  const home = house();
  const store = await Store.open(releasedFile().folder, { clock: home.clock });
  const history = new History({ hub: home.hub(), store, clock: home.clock });
  onTestFinished(() => [history, store].forEach((part) => part.close()));
  expect(store.get("study", "gree://127.0.0.50 session").key).toHaveLength(16);
  expect(store.get("water", "gea2:///dev/heater erds ").erds).toContain(0xd007);
  const query = { fromMs: home.clock.wallMs(), toMs: home.clock.wallMs() + 480_000, points: 4 };
  expect(history.query("study", query).series.temperature).toEqual([24, 24, 19, 19]);
  expect(history.query("water", query).series.energy).toEqual([1234572.249, 1234588.904, 1234604.87, 1234620.901]);
});

test("a ledger's rows are not saved without their baseline", async () => {
  const store = await Store.open(tempFolder());
  onTestFinished(() => store.close());
  const unwritable = { wh: 1n };
  expect(store.ledger.update([{ deviceId: "a", days: new Map([[7, () => ({})]]), baseline: unwritable }])).toBe(false);
  expect(store.ledger.deviceIds()).toEqual([]);
});
