// GEA2 speed in simulated bus time, so the figures are the same on any machine.
//
// The bus runs at 19200 baud behind an adapter with 1 ms of latency, and the client has the defaults of a serial
// port. The board is assumed to need 5 ms for an answer, which its 10 ms idle wait hides.
import { FakeClock, seededRandom } from "../packages/core/dist/testing.js";
import { GeAppliance } from "../packages/ge-appliance/dist/index.js";
import { GeSimulator } from "../packages/ge-appliance/dist/simulator/index.js";

/** @import { GeApplianceOptions } from "../packages/ge-appliance/dist/index.js" */

const BUS = /** @type {const} */ ({ protocol: "gea2", model: "waterHeater", latencyMs: 1, responseDelayMs: 5 });
// 47 two-byte reads: 27 bytes each with both ACKs, after 14 ms of idle for us and 10 ms for the board.
const WIRE_LIMIT_MS = 1790;
// A discovery that waits out every timeout: 3 s for the broadcast, 3 s for each of 108 absent ERDs, and 44 reads.
const WAITING_DISCOVERY_MS = 329_000;
const CYCLES = 10;

/**
 * Runs `measure` with a started appliance on a new bus.
 * @template Result
 * @param {{ erds?: Record<number, string> } & Pick<GeApplianceOptions, "pollingIntervalMs" | "adaptive" | "stored">} options
 * @param {(bus: { clock: FakeClock, simulator: GeSimulator, appliance: GeAppliance }) => Promise<Result>} measure
 */
async function onBus({ erds, ...options }, measure) {
  const clock = new FakeClock();
  const simulator = await GeSimulator.start({ ...BUS, erds, clock, random: seededRandom(1) });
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
  return onBus({ erds, pollingIntervalMs: 0, adaptive: false }, async ({ clock, simulator, appliance }) => {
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
  });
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

/** @param {unknown} stored */
function warmStart(stored) {
  return onBus({ stored }, async ({ clock, appliance }) => {
    await clock.run(new Promise((resolve) => appliance.once("erd", resolve)));
    return clock.nowMs();
  });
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
  ];
}
