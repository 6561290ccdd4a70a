import { readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FakeClock } from "@hvac/core/testing";
import Database from "libsql";
import { expect, test } from "vitest";
import { lockDataDir, Store } from "../src/index.js";
import { recordingLogger, tempFolder } from "../../../test/support/house.js";

test("keeps values across a restart, for its owner only, until they are forgotten", async () => {
  const folder = join(tempFolder(), "new");
  const first = await Store.open(folder);
  first.set("a'; DROP TABLE memory; --", "session", { key: "é" });
  first.set("b", "session", 1);
  for (const name of readdirSync(folder)) expect(statSync(join(folder, name)).mode & 0o777).toBe(0o600);
  first.close();
  const second = await Store.open(folder);
  second.forget("b");
  expect([second.get("a'; DROP TABLE memory; --", "session"), second.get("b", "session")]).toEqual([
    { key: "é" },
    undefined,
  ]);
  second.close();
});

test("a damaged file is set aside whole, and a new one works", async () => {
  const folder = tempFolder();
  const junk = "not a database ".repeat(500);
  writeFileSync(join(folder, "hvac.db"), junk);
  const logger = recordingLogger();
  const store = await Store.open(folder, { logger });
  store.set("a", "b", 1);
  expect(store.get("a", "b")).toBe(1);
  store.close();
  const aside = readdirSync(folder).find((name) => name.includes("damaged"));
  expect(readFileSync(join(folder, aside), "utf8")).toBe(junk);
  expect(logger.lines).toEqual([expect.stringContaining(aside), expect.stringContaining("written again")]);
});

test("a newer schema is refused untouched", async () => {
  const path = join(tempFolder(), "hvac.db");
  const newer = new Database(path);
  newer.exec("PRAGMA user_version = 99");
  newer.close();
  const before = readFileSync(path);
  await expect(Store.open(join(path, ".."))).rejects.toMatchObject({ code: "STORE_TOO_NEW" });
  expect(readFileSync(path)).toEqual(before);
});

test("a folder that cannot be made is reported once, and keys are written when it can", async () => {
  const file = join(tempFolder(), "malformed");
  writeFileSync(file, "");
  const [logger, clock] = [recordingLogger(), new FakeClock()];
  const store = await Store.open(join(file, "data"), { logger, clock });
  store.set("a", "b", 1);
  store.set("gone", "b", 2);
  store.forget("gone");
  await clock.advance(100_000);
  expect([store.get("a", "b"), store.get("gone", "b")]).toEqual([1, undefined]);
  expect(logger.lines).toEqual([store.problem]);
  expect(store.problem).toMatch(/ENOTDIR.*Control goes on, but nothing is stored.$/);
  rmSync(file);
  await clock.advance(30_000);
  expect([store.problem, clock.timerCount]).toEqual([null, 0]);
  const other = await Store.open(join(file, "data"));
  expect([other.get("a", "b"), other.get("gone", "b")]).toEqual([1, undefined]);
  store.close();
  other.close();
});

function versionOneFile(moreSql = "") {
  const folder = tempFolder();
  const database = new Database(join(folder, "hvac.db"));
  database.exec(`
    CREATE TABLE memory (device TEXT NOT NULL, key TEXT NOT NULL, json TEXT NOT NULL, PRIMARY KEY (device, key)) WITHOUT ROWID;
    INSERT INTO memory VALUES ('a', 'b', '"kept"'); PRAGMA user_version = 1; ${moreSql}`);
  const schema = () => [
    database.prepare("PRAGMA user_version").get().user_version,
    ...database.prepare("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name").pluck().all(),
  ];
  return { folder, schema };
}

test("an older schema is migrated, with its keys, and made private", async () => {
  const { folder, schema } = versionOneFile();
  const store = await Store.open(folder);
  expect([store.get("a", "b"), store.problem]).toEqual(["kept", null]);
  expect(schema()).toEqual([3, "activity", "baselines", "history", "ledger", "memory", "meta"]);
  expect(statSync(store.path).mode & 0o777).toBe(0o600);
  store.close();
});

test("a migration that fails halfway changes nothing", async () => {
  const { folder, schema } = versionOneFile("CREATE TABLE meta (x)");
  const store = await Store.open(folder);
  expect(store.problem).toContain("already exists");
  store.close();
  expect(schema()).toEqual([1, "memory", "meta"]);
});

test("two stores on a folder see each other's keys, and follow when the file is replaced", async () => {
  const folder = join(tempFolder(), "é ?#%20");
  const [hub, command] = [await Store.open(folder), await Store.open(folder)];
  hub.set("a", "b", 1);
  hub.set("c", "b", 3);
  command.set("a", "b", 2);
  expect([hub.get("a", "b"), command.problem]).toEqual([2, null]);
  for (const name of readdirSync(folder)) renameSync(join(folder, name), join(folder, `old-${name}`));
  hub.set("d", "b", 4);
  expect(["c", "d"].map((id) => command.get(id, "b"))).toEqual([3, 4]);
  hub.close();
  command.close();
});

test("after close, the main file alone is a whole backup", async () => {
  const [store, copy] = [await Store.open(tempFolder()), tempFolder()];
  store.set("a", "b", 1);
  store.close();
  writeFileSync(join(copy, "hvac.db"), readFileSync(store.path));
  const restored = await Store.open(copy);
  expect(restored.get("a", "b")).toBe(1);
  restored.close();
});

test("a data folder has one holder at a time, even with junk in the lock file, and its store stays open to all", async () => {
  const folder = tempFolder();
  writeFileSync(join(folder, "hvac.lock"), "junk ".repeat(500));
  const release = await lockDataDir(folder);
  await expect(lockDataDir(folder)).rejects.toMatchObject({ code: "DATA_DIR_IN_USE" });
  const store = await Store.open(folder);
  store.set("a", "b", 1);
  expect(store.problem).toBeNull();
  store.close();
  release();
  const releaseNext = await lockDataDir(folder);
  release();
  await expect(lockDataDir(folder)).rejects.toThrow(folder);
  releaseNext();
});
