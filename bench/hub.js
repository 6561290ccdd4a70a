// What `hvac serve` costs with MQTT and history on, seen from outside the process. Needs Linux and mosquitto.
//
// Three hubs of each size run side by side, each with simulated GREE units of its own. CPU is taken over a whole
// minute, since history is written once in each. Then one hub of 1,000 units stays, and takes commands.
import { setTimeout as sleep } from "node:timers/promises";
import { commander } from "./hub/commands.js";
import { Rig } from "./hub/rig.js";

/** @import { RunningHub } from "./hub/rig.js" */
/** @typedef {"cpuPercent" | "residentMb" | "peakMb"} Figure */
/** @typedef {"http" | "mqtt"} Way */

const COUNTS = [0, 10, 100, 1000];
const REPEATS = 3;
const SETTLE_MS = 10_000;
const WINDOW_MS = 60_000;
const COMMANDS = 250;

/** @type {(values: number[], share: number) => number} */
const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
/** @param {number[]} values */
const median = (values) => percentile(values, 0.5);

/**
 * The median costs of the hubs, by their count of devices.
 * @param {RunningHub[]} hubs
 */
async function steadyCosts(hubs) {
  await sleep(SETTLE_MS);
  const before = hubs.map((hub) => hub.usage());
  await sleep(WINDOW_MS);
  const costs = hubs.map((hub, index) => {
    hub.check();
    const { cpuMs, atMs, ...memory } = hub.usage();
    const cpuPercent = (100 * (cpuMs - before[index].cpuMs)) / (atMs - before[index].atMs);
    return { count: hub.count, cpuPercent, ...memory };
  });
  /** @param {number} count */
  const medians = (count) => {
    /** @param {Figure} figure */
    const of = (figure) => median(costs.filter((cost) => cost.count === count).map((cost) => cost[figure]));
    return { cpuPercent: of("cpuPercent"), residentMb: of("residentMb"), peakMb: of("peakMb") };
  };
  return Object.fromEntries(COUNTS.map((count) => [count, medians(count)]));
}

/** @param {Rig} rig */
async function measure(rig) {
  const mqtt = await rig.startBroker();
  const hubs = [];
  for (const count of COUNTS) {
    hubs.push(...(await Promise.all(Array.from({ length: REPEATS }, () => rig.startHub(count)))));
  }
  const costs = await steadyCosts(hubs);
  const [largest] = hubs.splice(-1);
  await Promise.all(hubs.map((hub) => hub.stop()));
  const send = await commander(largest, mqtt);
  const rounds = [];
  while (rounds.length < REPEATS) rounds.push(await send(COMMANDS));
  largest.check();
  return { costs, rounds, commandedPeakMb: largest.usage().peakMb };
}

export async function run() {
  const rig = new Rig();
  const { costs, rounds, commandedPeakMb } = await measure(rig).finally(() => rig.close());
  /**
   * @param {number} count
   * @param {string} target
   * @param {boolean | null} met
   */
  const size = (count, target = "none", met = null) => {
    const { cpuPercent, residentMb, peakMb } = costs[count];
    return {
      work: `Hub with ${count.toLocaleString("en")} devices`,
      measured: `${residentMb.toFixed(0)} MB (peak ${peakMb.toFixed(0)} MB), ${cpuPercent.toFixed(2)} % of a core`,
      target,
      met,
    };
  };
  /**
   * @param {string} what
   * @param {Figure} figure
   */
  const growth = (what, figure) => {
    const [few, many] = [100, 1000].map((count) => costs[count][figure] - costs[0][figure]);
    return {
      work: `${what} added by 1,000 devices, over that added by 100`,
      measured: `${(many / few).toFixed(1)} ×`,
      target: "at most 10 ×",
      met: many <= 10 * few,
    };
  };
  /** @type {(way: Way, share: number) => number} */
  const addedMs = (way, share) => median(rounds.map((round) => percentile(round[way], share)));
  /** @param {Way} way */
  const added = (way) =>
    `${addedMs(way, 0.99).toFixed(1)} ms at the 99th percentile (median ${addedMs(way, 0.5).toFixed(1)} ms)`;
  /** @param {Way} way */
  const delay = (way) => ({
    work: `Time that a command over ${way.toUpperCase()} adds, among 1,000 devices`,
    measured: added(way),
    target: "under 10 ms",
    met: addedMs(way, 0.99) < 10,
  });
  return [
    size(0),
    size(10, "under 120 MB and 1 %", costs[10].peakMb < 120 && costs[10].cpuPercent < 1),
    size(100),
    size(1000, "under 250 MB", costs[1000].peakMb < 250),
    growth("CPU", "cpuPercent"),
    growth("Memory", "residentMb"),
    delay("http"),
    delay("mqtt"),
    {
      work: `Peak memory with 1,000 devices, after ${(2 * REPEATS * COMMANDS).toLocaleString("en")} commands`,
      measured: `${commandedPeakMb.toFixed(0)} MB`,
      target: "under 250 MB",
      met: commandedPeakMb < 250,
    },
  ];
}
