import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { expect, test } from "vitest";
import { Store } from "../src/index.js";
import { recordingLogger, tempFolder } from "./house.js";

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
  expect(logger.lines).toEqual([expect.stringContaining(aside)]);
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

test("a folder that cannot be made is reported once, and nothing throws", async () => {
  const file = join(tempFolder(), "file");
  writeFileSync(file, "");
  const logger = recordingLogger();
  const store = await Store.open(join(file, "data"), { logger });
  store.set("a", "b", 1);
  expect(store.get("a", "b")).toBeUndefined();
  expect(logger.lines).toEqual([expect.stringContaining("Control goes on")]);
});
