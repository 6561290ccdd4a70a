// The GREE client beside gree-hvac-client 2.2.0. Each side has a process of its own, and a third holds the simulators.
import { setTimeout as sleep } from "node:timers/promises";
import { median } from "./figures.js";
import { withChild } from "./gree/child.js";

/** @import { Call } from "./gree/child.js" */
/** @typedef {Call<typeof import("./gree/units.js").functions>} Units */
/** @typedef {Call<typeof import("./gree/clients.js").functions>} Clients */
/**
 * @typedef {"ours" | "theirs"} Side
 * @type {Side[]}
 */
const SIDES = ["ours", "theirs"];
const FIRST_STATE_RUNS = 7;
const FLEET_RUNS = 3;
// A ratio this close to its limit could be noise, so it is judged by more rounds. The limit itself stays.
const CLOSE_SHARE = 0.05;
const CLOSE_FLEET_RUNS = 5;
const CPU_LIMIT = 0.4;
const MEMORY_LIMIT = 0.9;
const UNITS = 1000;
const POLL_MS = 3000;
// The window covers one whole period of our reads of the optional columns, which the peer does not make.
const WINDOW_MS = 30_000;
const ROOM_CHANGE_MS = 60_000;
const LOSS = 0.2;

/**
 * @template Result
 * @param {(side: Side) => Result | Promise<Result>} work
 */
async function bySide(work) {
  const [ours, theirs] = await Promise.all(SIDES.map(work));
  return { ours, theirs };
}

/**
 * @template Result
 * @param {(units: Units, clients: Record<Side, Clients>) => Promise<Result>} work
 */
function withProcesses(work) {
  return withChild("units.js", [], (/** @type {Units} */ units) =>
    withChild("clients.js", ["ours"], (/** @type {Clients} */ ours) =>
      withChild("clients.js", ["theirs"], (/** @type {Clients} */ theirs) => work(units, { ours, theirs })),
    ),
  );
}

/**
 * Times each side from its constructor to the first state, in turns on one unit. The peer cannot be given a stored key.
 * @param {"ecb" | "gcm"} cipher
 * @param {Units} units
 * @param {Record<Side, Clients>} clients
 */
async function firstStates(cipher, units, { ours, theirs }) {
  const [port] = await units("start", cipher, 1, cipher);
  /** @type {Record<"fresh" | "stored", Record<Side, number>[]>} */
  const runs = { fresh: [], stored: [] };
  for (let run = 0; run < FIRST_STATE_RUNS; run++) {
    const { ms, session } = await ours("firstState", port);
    const peer = await theirs("firstState", port);
    runs.fresh.push({ ours: ms, theirs: peer.ms });
    runs.stored.push({ ours: (await ours("firstState", port, session)).ms, theirs: peer.ms });
  }
  return runs;
}

/**
 * Both sides at once, each with units of its own.
 * @param {Units} units
 * @param {Record<Side, Clients>} clients
 */
async function connectFleets(units, clients) {
  /** @type {Record<string, number[]>} */
  const ports = {};
  for (const side of SIDES) ports[side] = await units("start", side, UNITS, "ecb");
  await bySide((side) => clients[side]("connectAll", ports[side]));
  for (const side of SIDES) await units("stir", side, ROOM_CHANGE_MS);
  await sleep(POLL_MS);
}

/**
 * Measures one window.
 * @param {Units} units
 * @param {Record<Side, Clients>} clients
 */
async function polling(units, clients) {
  const sample = async () => {
    const usage = await bySide((side) => clients[side]("usage"));
    const polls = { ours: await units("polls", "ours"), theirs: await units("polls", "theirs") };
    return bySide((side) => ({ ...usage[side], polls: polls[side] }));
  };
  const samples = [await sample()];
  while (samples.length <= WINDOW_MS / POLL_MS) samples.push(await sleep(POLL_MS).then(sample));
  /** @type {(side: Side, name: "polls" | "cpuUs") => number} */
  const growth = (side, name) => samples[samples.length - 1][side][name] - samples[0][side][name];
  for (const side of SIDES) {
    const share = growth(side, "polls") / ((UNITS * WINDOW_MS) / POLL_MS);
    if (share < 0.9) throw new Error(`Only ${Math.round(100 * share)} % of the polls of ${side} arrived`);
  }
  return {
    cpuUs: await bySide((side) => growth(side, "cpuUs") / growth(side, "polls")),
    megabytes: await bySide((side) => median(samples.map((usage) => usage[side].rssBytes)) / 1e6),
  };
}

/**
 * The percentage of units that hold a new setpoint after one call each.
 * @param {Units} units
 * @param {Record<Side, Clients>} clients
 */
async function lossyCommands(units, clients) {
  const temperature = 19;
  /** @param {Side} side */
  const holding = async (side) => (await units("setpoints", side)).filter((value) => value === temperature).length;
  for (const side of SIDES) {
    if (await holding(side)) throw new Error("A unit had the new setpoint before it was sent");
    await units("lose", side, LOSS);
  }
  await bySide((side) => clients[side]("setAll", temperature));
  const applied = { ours: 0, theirs: 0 };
  for (const side of SIDES) applied[side] = (100 * (await holding(side))) / UNITS;
  return applied;
}

/** @param {Record<Side, number>[]} runs */
function compare(runs) {
  const [ours, theirs] = SIDES.map((side) => median(runs.map((run) => run[side])));
  return { ours, theirs, ratio: ours / theirs };
}

/**
 * @param {string} work
 * @param {Record<Side, number>[]} runs
 * @param {string} unit
 * @param {number} limit
 */
function ratioRow(work, runs, unit, limit) {
  const { ours, theirs, ratio } = compare(runs);
  const measured = `${ratio.toFixed(3)} (${ours.toFixed(1)} ${unit} / ${theirs.toFixed(1)} ${unit})`;
  return { work, measured, target: `at most ${limit.toFixed(2)}`, met: ratio <= limit };
}

export async function run() {
  const { gcm, ecb } = await withProcesses(async (...processes) => ({
    gcm: await firstStates("gcm", ...processes),
    ecb: await firstStates("ecb", ...processes),
  }));
  /** @type {Record<"cpuUs" | "megabytes" | "laterMegabytes", Record<Side, number>[]>} */
  const fleets = { cpuUs: [], megabytes: [], laterMegabytes: [] };
  /** @type {(runs: Record<Side, number>[], limit: number) => boolean} */
  const isClose = (runs, limit) => Math.abs(compare(runs).ratio / limit - 1) <= CLOSE_SHARE;
  let applied = { ours: 0, theirs: 0 };
  const round = () =>
    withProcesses(async (...processes) => {
      await connectFleets(...processes);
      const { cpuUs, megabytes } = await polling(...processes);
      fleets.cpuUs.push(cpuUs);
      fleets.megabytes.push(megabytes);
      // Connecting grows V8's young space to 32 MB on both sides. V8 gives that back once a program leaves little
      // garbage, but only at a collection, which may come at any time in the first window.
      fleets.laterMegabytes.push((await polling(...processes)).megabytes);
      if (fleets.cpuUs.length === 1) applied = await lossyCommands(...processes);
    });
  while (fleets.cpuUs.length < FLEET_RUNS) await round();
  const isInDoubt =
    isClose(fleets.cpuUs, CPU_LIMIT) ||
    [fleets.megabytes, fleets.laterMegabytes].some((runs) => isClose(runs, MEMORY_LIMIT));
  while (isInDoubt && fleets.cpuUs.length < CLOSE_FLEET_RUNS) await round();
  return [
    ratioRow("Time to first state, unit that scans in ECB and binds in GCM", gcm.fresh, "ms", 0.3),
    ratioRow("The same with a stored key", gcm.stored, "ms", 0.05),
    ratioRow("Time to first state, plain ECB unit", ecb.fresh, "ms", 1.05),
    ratioRow("1,000 units polled every 3 s: CPU per poll", fleets.cpuUs, "µs", CPU_LIMIT),
    ratioRow("The same: resident memory, first 30 s", fleets.megabytes, "MB", MEMORY_LIMIT),
    ratioRow("The same: resident memory, next 30 s", fleets.laterMegabytes, "MB", MEMORY_LIMIT),
    {
      work: "Commands applied at 20 % loss each way, of 1,000",
      measured: `ours ${applied.ours.toFixed(1)} %, theirs ${applied.theirs.toFixed(1)} %`,
      target: "ours at least 99 %",
      met: applied.ours >= 99,
    },
  ];
}
