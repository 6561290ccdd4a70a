// How the cost of `hvac serve` grows with its devices, seen from outside the process. Needs Linux and mosquitto.
//
// Hubs of three sizes run side by side with MQTT and history on, each with simulated GREE units of its own. Every unit
// has a schedule and a rule. Then the hub of 1,000 stays: all its schedules come due, and all its rules start.
import { setTimeout as sleep } from "node:timers/promises";
import { median, withRange } from "./figures.js";
import { Rig, until } from "./hub/rig.js";
import { HOUR_MS, minuteAfter, TIME_ZONE, timeOfDay } from "./hub/times.js";
import { costsOverMinute, WINDOW_MS } from "./hub/usage.js";

/** @import { Units } from "./hub/rig.js" */
/** @import { Command } from "./hub/units.js" */
/** @typedef {"cpuPercent" | "memoryMb" | "peakMb"} Figure */

const COUNTS = [0, 100, 1000];
/** For the two small sizes, where the differences between like hubs matter. */
const REPEATS = 3;
const SETTLE_MS = 15_000;
/** The setpoints of the entry that is in force at the start, and of the one that comes due. */
const [FIRST_C, DUE_C] = [22, 19];
const HIGH_FAN = 5;

/**
 * @param {Units} units
 * @param {number} dueMs
 */
function automatedConfig({ ids, urls }, dueMs) {
  /** @param {(id: string, index: number) => unknown} entryOf */
  const each = (entryOf) => Object.fromEntries(ids.map((id, index) => [id, entryOf(id, index)]));
  const entries = [
    { at: timeOfDay(dueMs - 8 * HOUR_MS), set: { power: "on", mode: "cool", temperature: FIRST_C } },
    { at: timeOfDay(dueMs), set: { temperature: DUE_C } },
  ];
  return {
    timeZone: TIME_ZONE,
    devices: each((_, index) => ({ url: urls[index], room: `Room ${index}` })),
    schedules: each(() => entries),
    rules: each((id) => ({ when: `${id}.currentTemperature`, above: 30, set: { [id]: { fanSpeed: "high" } } })),
  };
}

/**
 * Waits until every unit itself has the value, and gives when the last command came, and how many did.
 * @param {Units} units
 * @param {string} column
 * @param {number} value
 */
async function reached(units, column, value) {
  await until(`${column} to be ${value}`, async () => (await units.ask({ column, value })) === units.ids.length, 250);
  /** @type {Command[]} */
  const commands = await units.ask({ commands: true });
  return { atMs: Math.max(...commands.map(({ atWallMs }) => atWallMs)), commandCount: commands.length };
}

/**
 * @param {Rig} rig
 * @param {number} count
 * @param {number} leadMs The entries are due in the first whole minute after this long.
 */
async function start(rig, count, leadMs) {
  const units = await rig.startUnits(count);
  const dueMs = minuteAfter(leadMs);
  const hub = await rig.startHub(automatedConfig(units, dueMs));
  await reached(units, "SetTem", FIRST_C);
  return { count, dueMs, units, hub };
}

/** @param {Rig} rig */
async function measure(rig) {
  await rig.startBroker();
  const [none, few, many] = COUNTS;
  const startMs = performance.now();
  const smallCounts = [none, few].flatMap((count) => Array(REPEATS).fill(count));
  const all = await Promise.all(smallCounts.map((count) => start(rig, count, HOUR_MS)));
  // The small hubs have shown how fast this machine is. The large one must start, settle and be measured in time.
  all.push(await start(rig, many, 2.5 * (performance.now() - startMs) + SETTLE_MS + WINDOW_MS));
  await sleep(SETTLE_MS);
  const costs = (await costsOverMinute(all.map(({ hub }) => hub))).map((cost, index) => ({ ...all[index], ...cost }));
  const [{ hub, units, dueMs }] = all.splice(-1);
  await Promise.all(all.flatMap((other) => [other.hub.stop(), other.units.stop()]));
  if (Date.now() > dueMs) throw new Error("The hubs started too slowly for their schedules. Is the machine busy?");

  await sleep(dueMs - Date.now());
  const { atMs, commandCount } = await reached(units, "SetTem", DUE_C);
  const warmedAtMs = Date.now();
  await units.ask({ warmBy: 12 });
  const rulesMs = (await reached(units, "WdSpd", HIGH_FAN)).atMs - warmedAtMs;
  hub.check();
  return { costs, entriesMs: atMs - dueMs, commandCount, rulesMs, peakMb: hub.usage().peakMb };
}

export async function run() {
  const rig = new Rig();
  const { costs, entriesMs, commandCount, rulesMs, peakMb } = await measure(rig).finally(() => rig.close());
  /** @type {(count: number, figure: Figure) => number[]} */
  const figures = (count, figure) => costs.filter((cost) => cost.count === count).map((cost) => cost[figure]);
  /** @param {number} count */
  const size = (count) => ({
    work: `Hub with ${count.toLocaleString("en")} devices`,
    measured: [
      withRange(figures(count, "memoryMb"), 0, "MB"),
      `peak ${withRange(figures(count, "peakMb"), 0, "MB")}`,
      withRange(figures(count, "cpuPercent"), 2, "% of a core"),
    ].join(", "),
    target: "none",
    met: null,
  });
  /**
   * What 100 devices add is small beside the differences between like hubs. So this is missed only if the growth is
   * too fast whichever of the three hubs of 0 and of 100 devices are taken.
   * @param {string} what
   * @param {Figure} figure
   */
  const growth = (what, figure) => {
    const [none, few, many] = COUNTS.map((count) => figures(count, figure));
    /** @type {(withNone: number, withFew: number) => number} */
    const ratio = (withNone, withFew) => (median(many) - withNone) / Math.max(0, withFew - withNone);
    const least = ratio(Math.min(...none), Math.max(...few));
    return {
      work: `${what} added by 1,000 devices, over that added by 100`,
      measured: `${ratio(median(none), median(few)).toFixed(1)} × (${least.toFixed(1)} × at the least)`,
      target: "at most 10 ×",
      met: least <= 10,
    };
  };
  return [
    ...COUNTS.map(size),
    growth("CPU", "cpuPercent"),
    growth("Memory", "memoryMb"),
    {
      work: "1,000 entries that are due in one minute, until the last unit has its own",
      measured: `${(entriesMs / 1000).toFixed(1)} s, in ${commandCount.toLocaleString("en")} commands`,
      target: "within 10 s",
      met: entriesMs <= 10_000,
    },
    {
      work: "1,000 rooms grow hot at once, until the last rule has changed its unit",
      measured: `${(rulesMs / 1000).toFixed(1)} s`,
      target: "none",
      met: null,
    },
    {
      work: "Peak memory with 1,000 devices, through all of this",
      measured: `${peakMb.toFixed(0)} MB`,
      target: "under 250 MB",
      met: peakMb < 250,
    },
  ];
}
