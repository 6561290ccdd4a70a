// A year's energy report from a real file, and the size of the ledger.
//
// A metered device uses a different amount of energy in every quarter hour, and runs for a part of each.
// Running times are whole seconds, as the hub records them.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Automation } from "../packages/automation/dist/index.js";
import { FakeClock, seededRandom } from "../packages/core/dist/testing.js";
import { Hub, Store } from "../packages/hub/dist/index.js";

/** @import { Energy, PastUse } from "../packages/automation/dist/index.js" */

const [QUARTER_MS, HOUR_MS, DAY_MS] = [900_000, 3_600_000, 86_400_000];
const TARGET_MS = 100;
const random = seededRandom(1);

/** @param {number} dayMs @returns {PastUse[]} */
function meteredDay(dayMs) {
  return Array.from({ length: 96 }, (_, quarter) => dayMs + quarter * QUARTER_MS).flatMap((fromMs) => [
    { fromMs, toMs: fromMs + QUARTER_MS, wh: Math.round(500 * random()), running: false },
    { fromMs, toMs: fromMs + 1000 * (1 + Math.floor(random() * 900)), running: true, mode: "heat" },
  ]);
}

/** @param {number} dayMs @returns {PastUse[]} */
function unmeteredDay(dayMs) {
  const [onMs, offMs] = [6, 22].map((hour) => dayMs + hour * HOUR_MS + 1000 * Math.floor(random() * 3600));
  return [
    { fromMs: dayMs, toMs: dayMs + DAY_MS, running: false },
    { fromMs: onMs, toMs: offMs, running: true, mode: "heat" },
  ];
}

/** @param {Energy} energy @param {"day" | "month"} by */
async function timeReports(energy, by) {
  const timesMs = [];
  const cpuBefore = process.cpuUsage();
  for (let round = 0; round < 15; round++) {
    const startMs = performance.now();
    const { devices } = await energy.query({ by, from: "2025-01-01", to: "2025-12-31" });
    timesMs.push(performance.now() - startMs);
    if (devices.filter(({ cost }) => cost.every(Boolean)).length !== 10) throw new Error("The report is not full");
  }
  const { user, system } = process.cpuUsage(cpuBefore);
  const cpuMs = (user + system) / 1000 / timesMs.length;
  timesMs.sort((a, b) => a - b);
  const measured = `${timesMs[7].toFixed(0)} ms (slowest ${timesMs[14].toFixed(0)} ms, CPU ${cpuMs.toFixed(0)} ms)`;
  const work = `A year's energy and cost of 10 devices, by ${by}`;
  return { work, measured, target: `under ${TARGET_MS} ms`, met: timesMs[7] < TARGET_MS };
}

/**
 * Fills a ledger with 2025 for 10 devices. Gives the file's size, and the times of reports if they are metered.
 * @param {boolean} isMetered
 */
async function measureYear(isMetered) {
  const folder = mkdtempSync(join(tmpdir(), "hvac-bench-"));
  const clock = new FakeClock();
  const store = await Store.open(folder, { clock });
  const tariff = { currency: "EUR", price: 0.25, zones: [{ fromMinute: 1320, toMinute: 360, price: 0.17 }] };
  const plan = {
    timeZone: "Europe/Berlin",
    tariff,
    devices: new Map(),
    scenes: new Map(),
    schedules: new Map(),
    rules: [],
  };
  const automation = await Automation.start({ hub: new Hub({ clock }), store, clock, plan });
  try {
    const { energy } = automation;
    const daysMs = Array.from({ length: 365 }, (_, day) => Date.UTC(2025, 0, 1 + day));
    for (let n = 0; n < 10; n++) energy.importPast(`device${n}`, daysMs.flatMap(isMetered ? meteredDay : unmeteredDay));
    const rows = isMetered ? [await timeReports(energy, "day"), await timeReports(energy, "month")] : [];
    store.close();
    const work = `A year of the ledger, for a device with ${isMetered ? "a" : "no"} meter`;
    return [...rows, { work, measured: `${(statSync(store.path).size / 1e4).toFixed(0)} kB`, target: "", met: null }];
  } finally {
    await automation.close();
    store.close();
    rmSync(folder, { recursive: true });
  }
}

export async function run() {
  return [...(await measureYear(true)), ...(await measureYear(false))];
}
