// History on a real file, under a simulated clock. Build first, then: node bench/history.js year|fleet
//
// A made-up device has 30 properties. Its power draw changes every 10 s, two temperatures and a counter every
// minute, and its mode and setpoint every four hours.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Emitter, silentLogger } from "../packages/core/dist/index.js";
import { FakeClock, seededRandom } from "../packages/core/dist/testing.js";
import { History, Store } from "../packages/hub/dist/index.js";

const [TICK_MS, MINUTE_MS, DAY_MS] = [10_000, 60_000, 86_400_000];
const random = seededRandom(1);
const STEADY = Object.fromEntries(Array.from({ length: 24 }, (_, n) => [`setting${n}`, [false, "auto", 5][n % 3]]));

function changesAt(tick) {
  const state = { powerDraw: Math.round(400 + 200 * random()) };
  if (tick % 6 !== 0) return state;
  const degrees = (base) => Math.round(10 * (base + random())) / 10;
  Object.assign(state, { indoor: degrees(21), outdoor: degrees(8), energy: tick });
  return tick % 1440 === 0
    ? { ...state, ...STEADY, mode: random() < 0.5 ? "heat" : "fan", setpoint: degrees(20) }
    : state;
}

function timed(work) {
  const startMs = performance.now();
  work();
  return performance.now() - startMs;
}

const spread = (all) => {
  const sorted = all.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.floor(share * (sorted.length - 1))].toFixed(1);
  return `median ${at(0.5)} ms, 99th percentile ${at(0.99)} ms, longest ${at(1)} ms`;
};

/** Notes how long each timer holds the event loop. */
class TimingClock extends FakeClock {
  turnsMs = [];
  after(delayMs, callback) {
    return super.after(delayMs, () => this.turnsMs.push(timed(callback)));
  }
}

const folder = mkdtempSync(join(tmpdir(), "hvac-bench-"));
const clock = new TimingClock();
const hub = Object.assign(new Emitter(silentLogger), { devices: [] });
const store = await Store.open(folder, { clock, logger: console });
const history = new History({ hub, store, clock });
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(0)} MB`;

async function year() {
  const ids = Array.from({ length: 10 }, (_, n) => `device${n}`);
  // Month by month, so that thinning frees pages as it would in use.
  for (let month = 0; month < 12; month++) {
    const ticks = (30.5 * DAY_MS) / TICK_MS;
    const startMs = clock.wallMs();
    await clock.advance(ticks * TICK_MS);
    for (const id of ids) {
      for (let tick = 0; tick < ticks; tick++) history.record(id, startMs + tick * TICK_MS, changesAt(tick));
      await clock.advance(month < 11 ? 3_600_000 : 0);
    }
  }
  await clock.advance(7_200_000);
  for (const days of [1, 30, 365]) {
    const range = { fromMs: clock.wallMs() - days * DAY_MS, toMs: clock.wallMs() };
    const chart = (id, properties) => timed(() => history.query(id, { ...range, properties }));
    const rounds = (properties) => [1, 2, 3].flatMap(() => ids.map((id) => chart(id, properties)));
    console.log(`${days} days of a device, all 30 properties: ${spread(rounds())}`);
    console.log(`${days} days of a device, 2 properties: ${spread(rounds(["indoor", "setpoint"]))}`);
  }
  history.close();
  store.close();
  console.log(`File: ${megabytes(statSync(store.path).size)}`);
}

async function fleet() {
  const devices = Array.from({ length: 1000 }, (_, n) => ({ id: `device${n}`, available: true, state: changesAt(0) }));
  for (const device of devices) hub.emit("added", device);
  console.log(`Resident at the start: ${megabytes(process.memoryUsage.rss())}`);
  const [flushesMs, turnsMs] = [[], []];
  for (let minute = 1; minute <= 190; minute++) {
    for (let tick = minute * 6; tick < minute * 6 + 6; tick++) {
      for (const device of devices) hub.emit("change", device, { state: changesAt(tick) });
      await clock.advance(MINUTE_MS / 6);
    }
    flushesMs.push(clock.turnsMs.reduce((a, b) => a + b, 0));
    turnsMs.push(...clock.turnsMs.splice(0));
    if (minute % 63 === 0) console.log(`Resident after ${minute} minutes: ${megabytes(process.memoryUsage.rss())}`);
  }
  console.log(`A minute's writing and thinning for 1,000 devices: ${spread(flushesMs)}`);
  console.log(`One turn of the event loop: ${spread(turnsMs)}`);
  history.close();
  store.close();
}

try {
  await (process.argv[2] === "fleet" ? fleet() : year());
} finally {
  rmSync(folder, { recursive: true });
}
