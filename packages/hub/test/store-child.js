// The programs that store-faults.test.ts runs as real processes, on the built package.
import { rmSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { silentLogger } from "@hvac/core";
import { FakeClock } from "@hvac/core/testing";
import { GreeSimulator } from "@hvac/gree/simulator";
import { MemoryNetwork } from "@hvac/transports/memory";
import Database from "libsql";
import { History, Hub, lockDataDir, Store } from "../dist/index.js";

const [program, folder, startMs] = process.argv.slice(2);
const say = (value) => writeSync(1, `${JSON.stringify(value)}\n`);

async function runningHub() {
  const errors = [];
  const logger = { ...silentLogger, error: (line) => errors.push(line) };
  const [clock, network] = [new FakeClock(Number(startMs)), new MemoryNetwork()];
  await lockDataDir(folder);
  const store = await Store.open(folder, { clock, logger });
  const hub = new Hub({ clock, memory: store, transports: { network } });
  const history = new History({ hub, store, clock });
  const unit = await GreeSimulator.start({ clock, network, address: "127.0.0.50", port: 7000 });
  const device = await hub.add("study", { url: unit.url });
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

  async fill() {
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
