import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FakeClock } from "@hvac/core/testing";
import Database from "libsql";
import { expect, onTestFinished, test } from "vitest";
import { mountNamespace } from "../../../test/support/tools.js";
import { History, Hub, lockDataDir, Store } from "../src/index.js";
import { recordingLogger, tempFolder } from "../../../test/support/house.js";

const CHILD = join(import.meta.dirname, "store-child.js");
const START_MS = Date.UTC(2026, 0, 15);
const DAY_MS = 86_400_000;

test("kill -9 while writing frees the lock, keeps all that was committed, and leaves a gap", async () => {
  const folder = tempFolder();
  for (const [round, writes] of [3, 11, 29, 67].entries()) {
    const fromMs = START_MS + round * DAY_MS;
    const child = spawn(process.execPath, [CHILD, "write", folder, String(fromMs)], { stdio: ["ignore", "pipe", 2] });
    onTestFinished(() => child.kill("SIGKILL"));
    let output = "";
    child.stdout.on("data", (text) => (output += text));
    await expect.poll(() => output.split("\n").length, { timeout: 30_000, interval: 10 }).toBeGreaterThan(writes);
    if (round === 0) await expect(lockDataDir(folder)).rejects.toMatchObject({ code: "DATA_DIR_IN_USE" });
    child.kill("SIGKILL");
    expect(await once(child, "close")).toEqual([null, "SIGKILL"]);
    const said = JSON.parse(output.trim().split("\n").at(-1));

    (await lockDataDir(folder))();
    const store = await Store.open(folder);
    const { count, padding } = store.get("counter", "value");
    expect([0, 1]).toContain(count - said.count);
    expect(padding === String(count).repeat(100_000)).toBe(true);
    expect(new Database(store.path).prepare("PRAGMA integrity_check").get().integrity_check).toBe("ok");
    const history = new History({ hub: new Hub(), store, clock: new FakeClock(fromMs + DAY_MS) });
    const { temperature } = history.query("study", { fromMs, toMs: fromMs + DAY_MS, points: 1440 }).series;
    const minutes = Math.floor((said.atMs - fromMs) / 60_000);
    expect(new Set(temperature.slice(0, minutes - 1))).toEqual(new Set([24]));
    expect(new Set(temperature.slice(minutes + 2))).toEqual(new Set([null]));
    expect(store.problem).toBeNull();
    history.close();
    store.close();
  }
});

test("a newer schema that was killed before its log was folded in is untouched too", () => {
  const folder = tempFolder();
  spawnSync(process.execPath, [CHILD, "newer", folder]);
  const files = () => ["hvac.db", "hvac.db-wal"].map((name) => readFileSync(join(folder, name), "hex"));
  const before = files();
  expect(JSON.parse(execFileSync(process.execPath, [CHILD, "open", folder]))).toBe("STORE_TOO_NEW");
  expect(files()).toEqual(before);
});

const namespace = mountNamespace();

test.skipIf(!namespace)("on a full disk control goes on, and keys and history are written once there is room", () => {
  const script = 'mount -t tmpfs -o size=1m tmpfs "$3" && exec "$0" "$@"';
  const program = [process.execPath, CHILD, "fill", tempFolder(), String(START_MS)];
  const { full, after, errors } = JSON.parse(
    execFileSync(namespace[0], [...namespace.slice(1), "sh", "-c", script, ...program]),
  );
  const kept = { key: "secret", temperatures: [expect.closeTo(19, 0), 19, 19, 19, 19] };
  expect(full).toEqual({ ...kept, problem: expect.stringContaining("disk is full") });
  expect(after).toEqual({ ...kept, problem: null });
  expect(errors).toEqual([full.problem]);
});

test.each([
  ["pages", (bytes) => bytes.fill(0xff, 8192)],
  ["text in a row", (bytes) => bytes.fill(0xff, bytes.indexOf('level":['), bytes.indexOf('level":[') + 8)],
])("damaged %s found in mid-run: the file is set aside, and the keys move to the new one", async (_, damage) => {
  const [folder, clock, logger] = [tempFolder(), new FakeClock(START_MS), recordingLogger()];
  const open = async () => {
    const store = await Store.open(folder, { clock, logger });
    const history = new History({ hub: new Hub(), store, clock });
    const levels = () => history.query("a", { fromMs: START_MS - 1000, toMs: START_MS, points: 1 }).series.level;
    return { store, history, levels, close: () => (history.close(), store.close()) };
  };
  const first = await open();
  first.store.set("a", "key", "secret");
  first.history.record("a", START_MS - 1000, { level: 1 });
  first.close();
  const second = await open();
  const damaged = damage(readFileSync(second.store.path));
  writeFileSync(second.store.path, damaged);
  expect([second.store.get("a", "key"), second.store.problem]).toEqual(["secret", null]);

  expect(second.levels()).toBeUndefined();
  const aside = readdirSync(folder).find((name) => /damaged.*Z$/.test(name));
  expect(second.store.problem).toContain(aside);
  expect(second.store.get("a", "key")).toBe("secret");
  await clock.advance(30_000);
  expect(second.store.problem).toBeNull();
  second.history.record("a", START_MS - 1000, { level: 2 });
  second.close();

  const third = await open();
  expect([third.store.get("a", "key"), third.levels()]).toEqual(["secret", [2]]);
  expect(readFileSync(join(folder, aside)).equals(damaged)).toBe(true);
  third.close();
});
