// The programs that store-faults.test.ts runs as real processes, on the built package.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { silentLogger } from "@hvac/core";
import { FakeClock } from "@hvac/core/testing";
import Database from "libsql";
import { Store } from "../dist/store/store.js";

const [program, folder, argument] = process.argv.slice(2);
const say = (value) => writeSync(1, `${JSON.stringify(value)}\n`);

// Most programs need only the store, and loading the rest would be most of their time.
async function runningHub() {
  const { GreeSimulator } = await import("@hvac/gree/simulator");
  const { MemoryNetwork } = await import("@hvac/transports/memory");
  const { History, Hub, lockDataDir } = await import("../dist/index.js");
  const errors = [];
  const logger = { ...silentLogger, error: (line) => errors.push(line) };
  const [clock, network] = [new FakeClock(Number(argument)), new MemoryNetwork()];
  await lockDataDir(folder);
  const store = await Store.open(folder, { clock, logger });
  const hub = new Hub({ clock, memory: store, transports: { network } });
  const history = new History({ hub, store, clock });
  const unit = await GreeSimulator.start({ clock, network, address: "127.0.0.50", port: 7000 });
  const device = await hub.add("study", { url: unit.url, pollingIntervalMs: 20_000 });
  await clock.run(device.ready());
  return { clock, store, history, device, errors };
}

const programs = {
  /** Writes until it is killed, and says what has been committed. */
  async write() {
    const { clock, store } = await runningHub();
    await clock.advance(600_000);
    for (let count = 1; ; count++) {
      store.set("counter", "value", { count, padding: String(count).repeat(100_000) });
      say({ count, atMs: clock.wallMs() });
      await clock.advance(60_000);
    }
  },

  /** Leaves a newer schema that is still in the log. */
  newer() {
    new Database(join(folder, "hvac.db")).exec(
      "PRAGMA journal_mode = WAL; CREATE TABLE t (x); PRAGMA user_version = 99",
    );
    process.kill(process.pid, "SIGKILL");
  },

  async open() {
    say(await Store.open(folder).catch((error) => error.code));
  },

  /** Stores a key and a pin, and ends with or without folding the log in. */
  async seed() {
    const store = await Store.open(folder);
    store.set("a", "key", "secret");
    store.set("a", "pin", { value: "0012AB34" });
    if (argument === "kill") process.kill(process.pid, "SIGKILL");
    store.close();
  },

  /** Starts on a read-only mount, which then becomes writable. */
  async readOnly() {
    const clock = new FakeClock();
    const store = await Store.open(folder, { clock }).catch((error) => void say(error.code));
    if (!store) return;
    store.set("b", "key", "new");
    await clock.advance(60_000);
    const values = (from) => [from.get("a", "key"), from.get("a", "pin"), from.get("b", "key")];
    const before = { values: values(store), problem: store.problem };
    execFileSync("mount", ["-o", "remount,bind,rw", folder]);
    await clock.advance(30_000);
    say({ before, after: { values: values(await Store.open(folder)), problem: store.problem } });
    store.close();
  },

  /** Root ignores permissions, so it reads as nobody. */
  async unprivileged() {
    if (process.getuid() === 0) process.setuid(65534);
    const store = await Store.open(folder);
    say([store.get("a", "key"), store.get("a", "pin"), store.problem]);
    store.close();
  },

  /** Writes more than the log's limit, as a command that holds no lock. */
  async command() {
    const store = await Store.open(folder);
    for (let count = 0; count < 6; count++) store.set("big", "value", String(count).repeat(1 << 20));
    store.close();
  },

  async fill() {
    const { History, Hub } = await import("../dist/index.js");
    const { clock, store, history, device, errors } = await runningHub();
    const fromMs = clock.wallMs();
    const temperatures = (from) =>
      from.query("study", { fromMs, toMs: fromMs + 300_000, points: 5 }).series.temperature;
    try {
      writeFileSync(join(folder, "filler"), Buffer.alloc(4 << 20));
    } catch (error) {
      if (error.code !== "ENOSPC") throw error;
    }
    store.set("a", "key", "secret");
    await clock.run(device.set({ temperature: 19 }));
    await clock.advance(400_000);
    const full = { problem: store.problem, key: store.get("a", "key"), temperatures: temperatures(history) };
    rmSync(join(folder, "filler"));
    await clock.advance(61_000);
    const other = await Store.open(folder);
    const reader = new History({ hub: new Hub(), store: other, clock });
    const after = { problem: store.problem, key: other.get("a", "key"), temperatures: temperatures(reader) };
    say({ full, after, errors });
  },
};

await programs[program]();
