// A month's chart over HTTP, from a real file that holds a year of 10 devices.
//
// A made-up device has 30 properties. Its power draw changes every 10 s, two temperatures and a counter every
// minute, and its mode and setpoint every four hours.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FakeClock, seededRandom } from "../packages/core/dist/testing.js";
import { History, Hub, Store } from "../packages/hub/dist/index.js";
import { startServer } from "../packages/server/dist/index.js";
import { MemoryNetwork } from "../packages/transports/dist/memory/index.js";

/** @import { HistoryResult } from "../packages/hub/dist/index.js" */

const [TICK_MS, HOUR_MS, DAY_MS] = [10_000, 3_600_000, 86_400_000];
const TARGET_MS = 100;
const IDS = Array.from({ length: 10 }, (_, n) => `device${n}`);
const STEADY = Object.fromEntries(Array.from({ length: 24 }, (_, n) => [`setting${n}`, [false, "auto", 5][n % 3]]));
const random = seededRandom(1);

/** @param {number} tick */
function changesAt(tick) {
  const state = { powerDraw: Math.round(400 + 200 * random()) };
  if (tick % 6 !== 0) return state;
  /** @param {number} base */
  const degrees = (base) => Math.round(10 * (base + random())) / 10;
  Object.assign(state, { currentTemperature: degrees(21), outdoorTemperature: degrees(8), energy: tick });
  if (tick % 1440 !== 0) return state;
  return { ...state, ...STEADY, mode: random() < 0.5 ? "heat" : "fan", temperature: degrees(20) };
}

/**
 * Month by month, so that thinning frees pages as it would in use.
 * @param {History} history
 * @param {FakeClock} clock
 */
async function recordYear(history, clock) {
  const ticks = (30.5 * DAY_MS) / TICK_MS;
  for (let month = 0; month < 12; month++) {
    const startMs = clock.wallMs();
    await clock.advance(ticks * TICK_MS);
    for (const id of IDS) {
      for (let tick = 0; tick < ticks; tick++) history.record(id, startMs + tick * TICK_MS, changesAt(tick));
      await clock.advance(month < 11 ? HOUR_MS : 0);
    }
  }
  await clock.advance(2 * HOUR_MS);
}

/**
 * @param {string} url
 * @param {string} work
 * @param {string} query
 */
async function timeCharts(url, work, query) {
  const timesMs = [];
  for (const id of [...IDS, ...IDS, ...IDS]) {
    const startMs = performance.now();
    const response = await fetch(`${url}/api/devices/${id}/history?${query}`);
    const { series } = /** @type {HistoryResult} */ (await response.json());
    timesMs.push(performance.now() - startMs);
    if (series.currentTemperature.filter((value) => value !== null).length < 280)
      throw new Error("The chart is not full");
  }
  timesMs.sort((a, b) => a - b);
  const medianMs = timesMs[timesMs.length / 2];
  const measured = `${medianMs.toFixed(0)} ms (slowest ${Math.max(...timesMs).toFixed(0)} ms)`;
  return { work, measured, target: `under ${TARGET_MS} ms`, met: medianMs < TARGET_MS };
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), "hvac-bench-"));
  const clock = new FakeClock();
  const store = await Store.open(folder, { clock });
  const history = new History({ hub: new Hub(), store, clock });
  // The routes only need the ids to exist.
  const hub = new Hub({ clock: new FakeClock(), transports: { network: new MemoryNetwork() } });
  const server = await startServer({ hub, history, clock, port: 0 });
  try {
    for (const id of IDS) await hub.add(id, { url: "gree://127.0.0.50" });
    await recordYear(history, clock);
    const month = `from=${clock.wallMs() - 30 * DAY_MS}`;
    return [
      await timeCharts(
        server.url,
        "A month's chart of room temperature and setpoint",
        `${month}&property=currentTemperature,temperature`,
      ),
      await timeCharts(server.url, "The same month, all 30 properties", month),
      { work: "The file", measured: `${(statSync(store.path).size / 1e6).toFixed(0)} MB`, target: "", met: null },
    ];
  } finally {
    await server.close();
    await hub.close();
    history.close();
    store.close();
    rmSync(folder, { recursive: true });
  }
}
