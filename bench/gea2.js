// GEA2 speed in simulated bus time, so the figures are the same on any machine.
//
// The bus runs at 19200 baud behind an adapter with 1 ms of latency, and the client has the defaults of a serial
// port. The board is assumed to need 5 ms for an answer, which its 10 ms idle wait hides.
import { FakeClock, seededRandom } from "../packages/core/dist/testing.js";
import { GeAppliance } from "../packages/ge-appliance/dist/index.js";
import { GE_MODELS, GeSimulator } from "../packages/ge-appliance/dist/simulator/index.js";

/** @import { GeApplianceOptions } from "../packages/ge-appliance/dist/index.js" */
/** @import { GeSimulatorOptions } from "../packages/ge-appliance/dist/simulator/index.js" */

const BUS = /** @type {const} */ ({ protocol: "gea2", model: "waterHeater", latencyMs: 1, responseDelayMs: 5 });
// 47 two-byte reads: 27 bytes each with both ACKs, after 14 ms of idle for us and 10 ms for the board.
const WIRE_LIMIT_MS = 1790;
// A discovery that waits out every timeout: 3 s for the broadcast, 3 s for each of 108 absent ERDs, and 44 reads.
const WAITING_DISCOVERY_MS = 329_000;
const CYCLES = 10;
// Whether an ACK is late depends on where in the adapter's batch a response ends. These end it at every part of one.
const RESPONSE_DELAYS_MS = [5, 14, 18, 22];
// Release 0.1.0's cold `status` at each of those delays, timed as in `coldStatusMs` with its own client and simulator.
const RELEASED_STATUS_MS = [5568, 7136, 8192, 7936];
const SEEDS = 30;
const SIDE_READS_PER_SECOND = 5;
const SLOW_EXCHANGE_MS = 100;
const STEADY_MS = 600_000;
const TANK_TEMPERATURE = 0x4060;

/**
 * Runs `measure` with a started appliance on a new bus.
 * @template Result
 * @param {{ simulated?: Partial<GeSimulatorOptions> } & Pick<GeApplianceOptions, "pollingIntervalMs" | "adaptive" | "stored" | "keepToFirst" | "purpose">} options
 * @param {(bus: { clock: FakeClock, simulator: GeSimulator, appliance: GeAppliance }) => Promise<Result>} measure
 */
async function onBus({ simulated, ...options }, measure) {
  const clock = new FakeClock();
  const simulator = await GeSimulator.start({ ...BUS, random: seededRandom(1), ...simulated, clock });
  const stream = simulator.cable?.near;
  if (!stream) throw new Error("The simulator has no in-memory cable");
  const appliance = new GeAppliance({ protocol: "gea2", stream, clock, random: seededRandom(2), ...options });
  try {
    appliance.start();
    return await measure({ clock, simulator, appliance });
  } finally {
    await Promise.all([appliance.close(), simulator.close()]);
  }
}

/**
 * @param {string} what
 * @param {number} actual
 * @param {number} expected
 */
function check(what, actual, expected) {
  if (actual !== expected) throw new Error(`The benchmark needs ${expected} ${what}, but there were ${actual}`);
}

/** The slowest of several cycles. The model and serial are 32 bytes each, which the wire limit does not allow for. */
function pollCycleMs() {
  const erds = { 0x4062: "0258", 0x4063: "05dc", 0x40ce: "0014" };
  return onBus(
    { simulated: { erds }, pollingIntervalMs: 0, adaptive: false },
    async ({ clock, simulator, appliance }) => {
      await clock.run(appliance.discovered());
      /** @type {{ erd: number | undefined, atMs: number }[]} */
      const reads = [];
      await clock.run(
        new Promise((resolve) =>
          simulator.on(
            "request",
            ({ erd }) => reads.push({ erd, atMs: clock.nowMs() }) > 47 * CYCLES && resolve(undefined),
          ),
        ),
      );
      const cyclesMs = Array.from({ length: CYCLES }, (_, index) => {
        const cycle = reads.slice(47 * index, 47 * (index + 1) + 1);
        check("ERDs in a cycle", new Set(cycle.map(({ erd }) => erd)).size, 47);
        return cycle[47].atMs - cycle[0].atMs;
      });
      check("failed reads", appliance.stats.failures, 0);
      return Math.max(...cyclesMs);
    },
  );
}

function coldDiscovery() {
  return onBus({}, async ({ clock, simulator, appliance }) => {
    const probed = new Set();
    let stored;
    simulator.on("request", ({ erd }) => probed.add(erd));
    appliance.on("stored", (record) => (stored = record));
    await clock.run(appliance.discovered());
    check("probes", probed.size, 152);
    check("ERDs found", appliance.erds.size, 44);
    return { ms: clock.nowMs(), stored: JSON.parse(JSON.stringify(stored)) };
  });
}

/**
 * How long `hvac status` waits for a water heater of which nothing is stored, behind a 16 ms adapter.
 * @param {number} responseDelayMs
 */
function coldStatusMs(responseDelayMs) {
  return onBus({ simulated: { latencyMs: 16, responseDelayMs }, purpose: "status" }, async ({ clock, appliance }) => {
    let completeLists = 0;
    appliance.on("stored", (record) => (completeLists += Number(record?.complete === true)));
    await clock.run(appliance.connect());
    // Reading less than 0.1.0 did must not pass for speed.
    check("properties", Object.keys(appliance.state).length, 28);
    check("ERDs found", appliance.erds.size, 37);
    check("lists stored as complete", completeLists, 0);
    return clock.nowMs();
  });
}

/** Each response delay is compared with 0.1.0's time at the same delay, and the worst ratio counts. */
async function coldStatus() {
  const timesMs = await Promise.all(RESPONSE_DELAYS_MS.map(coldStatusMs));
  const ratio = Math.max(...timesMs.map((ms, index) => ms / RELEASED_STATUS_MS[index]));
  /** @param {number[]} allMs */
  const range = (allMs) => `${seconds(Math.min(...allMs))} to ${seconds(Math.max(...allMs))}`;
  return {
    work: "Cold status of a water heater, 16 ms adapter",
    measured: `${range(timesMs)} (${ratio.toFixed(2)} × 0.1.0's ${range(RELEASED_STATUS_MS)})`,
    target: "at most 0.5 ×",
    met: ratio <= 0.5,
  };
}

/** @param {unknown} stored */
function warmStart(stored) {
  return onBus({ stored }, async ({ clock, appliance }) => {
    await clock.run(new Promise((resolve) => appliance.once("erd", resolve)));
    return clock.nowMs();
  });
}

/**
 * How long a hub with a stored record needs until the appliance is online, at the worst model, response delay and seed.
 * @param {number} latencyMs
 */
async function warmHubMs(latencyMs) {
  // The seed decides the boards' back-off after a late ACK, and at 1 ms none is late.
  const seeds = latencyMs > 1 ? SEEDS : 1;
  const hub = /** @type {const} */ ({ keepToFirst: true, purpose: "serve" });
  let worstMs = 0;
  for (const model of GE_MODELS) {
    const stored = await onBus({ simulated: { model }, ...hub }, async ({ clock, appliance }) => {
      let record;
      appliance.on("stored", (latest) => (record = latest));
      await clock.run(appliance.discovered());
      return record;
    });
    for (const responseDelayMs of RESPONSE_DELAYS_MS) {
      for (let seed = 1; seed <= seeds; seed++) {
        const simulated = { model, latencyMs, responseDelayMs, random: seededRandom(seed) };
        await onBus({ simulated, stored, ...hub }, async ({ clock, appliance }) => {
          await clock.run(appliance.connect());
          worstMs = Math.max(worstMs, clock.nowMs());
        });
      }
    }
  }
  return worstMs;
}

/**
 * What a hub does to a side board that reads from the same main board, first in discovery and then in steady polling.
 * @param {number} latencyMs
 * @param {number} responseDelayMs
 */
function sharedBus(latencyMs, responseDelayMs) {
  const simulated = { latencyMs, responseDelayMs, faults: { sideReads: SIDE_READS_PER_SECOND } };
  return onBus({ simulated, keepToFirst: true, purpose: "serve" }, async ({ clock, simulator, appliance }) => {
    /** @type {number[]} */
    const exchangesMs = [];
    simulator.on("exchange", (tookMs) => exchangesMs.push(tookMs));
    const takeSlowShare = () => {
      const all = exchangesMs.splice(0);
      return all.filter((tookMs) => tookMs > SLOW_EXCHANGE_MS).length / all.length;
    };
    await clock.run(appliance.discovered());
    check("ERDs found", appliance.erds.size, 44);
    const [discoveryMs, discoveryShare] = [clock.nowMs(), takeSlowShare()];
    let reads = 0;
    simulator.on("request", ({ erd }) => (reads += Number(erd === TANK_TEMPERATURE)));
    await clock.advance(STEADY_MS);
    return { discoveryMs, discoveryShare, steadyShare: takeSlowShare(), refreshMs: STEADY_MS / reads };
  });
}

/** @param {number} share */
const percent = (share) => `${(100 * share).toFixed(1)} %`;

/**
 * Each figure is the worst over the response delays.
 * @param {number} latencyMs
 */
async function atLatency(latencyMs) {
  const runs = await Promise.all(RESPONSE_DELAYS_MS.map((delayMs) => sharedBus(latencyMs, delayMs)));
  /** @param {keyof (typeof runs)[number]} figure */
  const worst = (figure) => Math.max(...runs.map((each) => each[figure]));
  const onlineMs = await warmHubMs(latencyMs);
  return [
    {
      work: `Warm hub online, ${latencyMs} ms adapter`,
      measured: seconds(onlineMs),
      target: "under 1 s",
      met: onlineMs < 1000,
    },
    {
      work: `Other boards' exchanges over 100 ms in steady polling, ${latencyMs} ms adapter`,
      measured:
        `${percent(worst("steadyShare"))}, refreshing every ${seconds(worst("refreshMs"))} ` +
        `(in discovery ${percent(worst("discoveryShare"))}, for ${seconds(worst("discoveryMs"))})`,
      target: "under 10 %",
      met: worst("steadyShare") < 0.1,
    },
  ];
}

/** @param {number} ms */
const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;

export async function run() {
  const cycleMs = await pollCycleMs();
  const cold = await coldDiscovery();
  const firstValueMs = await warmStart(cold.stored);
  return [
    {
      work: "Poll 47 ERDs at interval 0",
      measured: `${seconds(cycleMs)} (${(cycleMs / WIRE_LIMIT_MS).toFixed(2)} × the wire limit)`,
      target: `at most ${seconds(1.25 * WIRE_LIMIT_MS)} (1.25 ×)`,
      met: cycleMs <= 1.25 * WIRE_LIMIT_MS,
    },
    {
      work: "Cold discovery of a water heater (152 probes, 44 present)",
      measured: `${seconds(cold.ms)} (${(WAITING_DISCOVERY_MS / cold.ms).toFixed(0)} × faster than waiting 3 s for each absent ERD)`,
      target: `at most ${seconds(WAITING_DISCOVERY_MS / 10)} (10 ×)`,
      met: cold.ms <= WAITING_DISCOVERY_MS / 10,
    },
    {
      work: "Warm start to the first value",
      measured: seconds(firstValueMs),
      target: "under 1 s",
      met: firstValueMs < 1000,
    },
    ...(await atLatency(1)),
    ...(await atLatency(16)),
    await coldStatus(),
  ];
}
