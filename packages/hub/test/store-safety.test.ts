import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FakeClock } from "@hvac/core/testing";
import Database from "libsql";
import { expect, test } from "vitest";
import { mountNamespace } from "../../../test/support/tools.js";
import { lockDataDir, Store } from "../src/index.js";
import { tempFolder } from "../../../test/support/house.js";

const CHILD = join(import.meta.dirname, "store-child.js");
const PIN = { value: "0012AB34" };
const namespace = mountNamespace();
const child = (...args) => spawnSync(process.execPath, [CHILD, ...args], { stdio: "inherit" });
const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

function onReadOnlyMount(folder) {
  const script = 'mount --bind "$3" "$3" && mount -o remount,bind,ro "$3" && exec "$0" "$@"';
  const program = [process.execPath, CHILD, "readOnly", folder];
  return JSON.parse(execFileSync(namespace[0], [...namespace.slice(1), "sh", "-c", script, ...program]));
}

function seeded(ending, removed) {
  const folder = join(tempFolder(), "it's ?#");
  child("seed", folder, ending);
  expect(sizeOf(join(folder, "hvac.db-wal")) > 0).toBe(ending === "kill");
  for (const name of [...removed, "hvac.pins.json"]) rmSync(join(folder, name), { force: true });
  return folder;
}

const LEFTOVERS = [
  ["no side files", "close", ["hvac.db-wal", "hvac.db-shm"]],
  ["a leftover log", "kill", []],
  ["a leftover log without its index", "kill", ["hvac.db-shm"]],
];

test.skipIf(!namespace).each(LEFTOVERS)(
  "a read-only mount with %s is read, and written once it can be",
  (_, ...how) => {
    const values = ["secret", PIN, "new"];
    expect(onReadOnlyMount(seeded(...how))).toEqual({
      before: { values, problem: expect.stringContaining("nothing is stored") },
      after: { values, problem: null },
    });
  },
);

test.each(LEFTOVERS)("a folder without write permission and with %s is read", (_, ...how) => {
  const folder = seeded(...how);
  const setModes = (files, own) => {
    for (const name of readdirSync(folder)) chmodSync(join(folder, name), files);
    chmodSync(folder, own);
  };
  setModes(0o444, 0o555);
  chmodSync(join(folder, ".."), 0o755);
  const output = execFileSync(process.execPath, [CHILD, "unprivileged", folder]);
  setModes(0o600, 0o700);
  expect(JSON.parse(output)).toEqual(["secret", PIN, expect.stringContaining("nothing is stored")]);
});

async function oneVersionNewer() {
  const folder = tempFolder();
  (await Store.open(folder)).close();
  const database = new Database(join(folder, "hvac.db"));
  const { user_version: version } = database.prepare("PRAGMA user_version").get();
  database.exec(`PRAGMA user_version = ${version + 1}; PRAGMA wal_checkpoint(TRUNCATE)`);
  database.close();
  return folder;
}

test("a store that is exactly one version newer is refused untouched", async () => {
  const folder = await oneVersionNewer();
  const before = readFileSync(join(folder, "hvac.db"));
  await expect(Store.open(folder)).rejects.toMatchObject({ code: "STORE_TOO_NEW" });
  expect(readFileSync(join(folder, "hvac.db")).equals(before)).toBe(true);
  if (namespace) expect(onReadOnlyMount(folder)).toBe("STORE_TOO_NEW");
});

test.each([
  ["header", (bytes) => bytes.fill(0xff, 0, 100)],
  ["table of keys", (bytes) => bytes.fill(0xff, 4096, 8192)],
])("a store that is replaced at start for its damaged %s keeps saying so", async (_, damage) => {
  const [folder, clock] = [seeded("close", ["hvac.db-wal", "hvac.db-shm"]), new FakeClock()];
  writeFileSync(join(folder, "hvac.db"), damage(readFileSync(join(folder, "hvac.db"))));
  const store = await Store.open(folder, { clock });
  store.set("a", "b", 1);
  await clock.advance(3_600_000);
  expect(store.problem).toMatch(/was damaged. It is kept as/);
  store.close();
  const next = await Store.open(folder);
  expect([next.get("a", "b"), next.problem]).toEqual([1, null]);
  next.close();
});

test("a command leaves checkpoints to the hub that holds the lock", async () => {
  const folder = tempFolder();
  const release = await lockDataDir(folder);
  const store = await Store.open(folder);
  const before = sizeOf(store.path);
  child("command", folder);
  expect(sizeOf(store.path)).toBe(before);
  store.set("a", "b", 1);
  expect(sizeOf(store.path)).toBeGreaterThan(1 << 20);
  store.close();
  expect(sizeOf(`${store.path}-wal`)).toBe(0);
  release();
});

test("with no hub running, the log stays small, and the lock is left free", async () => {
  const folder = tempFolder();
  const store = await Store.open(folder);
  for (let count = 0; count < 16; count++) {
    store.set("big", "value", String(count % 10).repeat(1 << 20));
    expect(sizeOf(`${store.path}-wal`)).toBeLessThan(6 << 20);
  }
  store.close();
  expect(sizeOf(`${store.path}-wal`)).toBe(0);
  (await lockDataDir(folder))();
});

test.each([
  ["deleted", (path) => rmSync(path)],
  ["damaged", (path) => writeFileSync(path, "junk ".repeat(500))],
])("pins outlive a %s store, unless they were forgotten", async (_, spoil) => {
  const folder = tempFolder();
  const first = await Store.open(folder);
  for (const id of ["a", "__proto__", "gone"]) first.set(id, "pin", PIN);
  first.forget("gone");
  first.set("a", "key", "secret");
  first.set("last", "pin", PIN);
  first.close();
  const copy = join(folder, "hvac.pins.json");
  expect(readFileSync(copy, "utf8")).not.toContain("secret");
  expect(statSync(copy).mode & 0o777).toBe(0o600);
  spoil(first.path);
  const second = await Store.open(folder);
  expect(["a", "__proto__", "last", "gone"].map((id) => second.get(id, "pin"))).toEqual([PIN, PIN, PIN, undefined]);
  second.close();

  writeFileSync(copy, "{");
  const third = await Store.open(folder);
  expect(third.get("a", "pin")).toEqual(PIN);
  third.close();
  expect(JSON.parse(readFileSync(copy, "utf8"))).toEqual({ a: PIN });
  expect(existsSync(`${copy}.${process.pid}.tmp`)).toBe(false);
});
