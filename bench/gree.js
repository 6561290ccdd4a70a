// The GREE client beside gree-hvac-client 2.2.0. Each side has a process of its own, and a third holds the simulators.
import { setTimeout as sleep } from "node:timers/promises";
import { withChild } from "./gree/child.js";

const SIDES = ["ours", "theirs"];
const FIRST_STATE_RUNS = 7;
const FLEET_RUNS = 3;
const UNITS = 1000;
const POLL_MS = 3000;
// One whole period of our optional columns, which the peer does not read.
const WINDOW_MS = 30_000;
const ROOM_CHANGE_MS = 60_000;
const LOSS = 0.2;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const bySide = async (work) =>
  Object.fromEntries(await Promise.all(SIDES.map(async (side) => [side, await work(side)])));

function withProcesses(work) {
  return withChild("units.js", [], (units) =>
    withChild("clients.js", ["ours"], (ours) =>
      withChild("clients.js", ["theirs"], (theirs) => work(units, { ours, theirs })),
    ),
  );
}

/** From the constructor to the first state, turn about on one unit. The peer cannot be given a stored key. */
async function firstStates(cipher, units, { ours, theirs }) {
  const [port] = await units("start", cipher, 1, cipher);
  const runs = { fresh: [], stored: [] };
  for (let run = 0; run < FIRST_STATE_RUNS; run++) {
    const { ms, session } = await ours("firstState", port);
    const peer = await theirs("firstState", port);
    runs.fresh.push({ ours: ms, theirs: peer.ms });
    runs.stored.push({ ours: (await ours("firstState", port, session)).ms, theirs: peer.ms });
  }
  return runs;
}

/** Both sides at once, each with units of its own. */
async function connectFleets(units, clients) {
  const ports = {};
  for (const side of SIDES) ports[side] = await units("start", side, UNITS, "ecb");
  await bySide((side) => clients[side]("connectAll", ports[side]));
}

async function polling(units, clients) {
  const sample = async () => {
    const usage = await bySide((side) => clients[side]("usage"));
    for (const side of SIDES) usage[side].polls = await units("polls", side);
    return usage;
  };
  for (const side of SIDES) await units("stir", side, ROOM_CHANGE_MS);
  await sleep(POLL_MS);
  const samples = [await sample()];
  while (samples.length <= WINDOW_MS / POLL_MS) samples.push(await sleep(POLL_MS).then(sample));
  const growth = (side, name) => samples.at(-1)[side][name] - samples[0][side][name];
  for (const side of SIDES) {
    const share = growth(side, "polls") / ((UNITS * WINDOW_MS) / POLL_MS);
    if (share < 0.9) throw new Error(`Only ${Math.round(100 * share)} % of the polls of ${side} arrived`);
  }
  return {
    cpuUs: await bySide((side) => growth(side, "cpuUs") / growth(side, "polls")),
    megabytes: await bySide((side) => median(samples.map((usage) => usage[side].rssBytes)) / 1e6),
  };
}

/** The percentage of units that hold a new setpoint after one call each. */
async function lossyCommands(units, clients) {
  const temperature = 19;
  const holding = async (side) => (await units("setpoints", side)).filter((value) => value === temperature).length;
  for (const side of SIDES) {
    if (await holding(side)) throw new Error("A unit had the new setpoint before it was sent");
    await units("lose", side, LOSS);
  }
  await bySide((side) => clients[side]("setAll", temperature));
  const applied = {};
  for (const side of SIDES) applied[side] = (100 * (await holding(side))) / UNITS;
  return applied;
}

function ratioRow(work, runs, unit, limit) {
  const [ours, theirs] = SIDES.map((side) => median(runs.map((run) => run[side])));
  const ratio = ours / theirs;
  const measured = `${ratio.toFixed(3)} (${ours.toFixed(1)} ${unit} / ${theirs.toFixed(1)} ${unit})`;
  return { work, measured, target: `at most ${limit.toFixed(2)}`, met: ratio <= limit };
}

export async function run() {
  const { gcm, ecb } = await withProcesses(async (...processes) => ({
    gcm: await firstStates("gcm", ...processes),
    ecb: await firstStates("ecb", ...processes),
  }));
  const fleets = [];
  let applied;
  while (fleets.length < FLEET_RUNS) {
    await withProcesses(async (...processes) => {
      await connectFleets(...processes);
      fleets.push(await polling(...processes));
      applied ??= await lossyCommands(...processes);
    });
  }
  const fleet = (name) => fleets.map((figures) => figures[name]);
  return [
    ratioRow("Time to first state, unit that scans in ECB and binds in GCM", gcm.fresh, "ms", 0.3),
    ratioRow("The same with a stored key", gcm.stored, "ms", 0.05),
    ratioRow("Time to first state, plain ECB unit", ecb.fresh, "ms", 1.05),
    ratioRow("1,000 units polled every 3 s: CPU per poll", fleet("cpuUs"), "µs", 0.5),
    ratioRow("The same: resident memory", fleet("megabytes"), "MB", 1),
    {
      work: "Commands applied at 20 % loss each way, of 1,000",
      measured: `ours ${applied.ours.toFixed(1)} %, theirs ${applied.theirs.toFixed(1)} %`,
      target: "ours at least 99 %",
      met: applied.ours >= 99,
    },
  ];
}
