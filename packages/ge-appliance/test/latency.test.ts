import { toHex } from "@hvac/core";
import { FakeClock, seededRandom } from "@hvac/core/testing";
import { Gea2ErdClient } from "@hvac/gea2-erd-client";
import { describe, expect, test } from "vitest";
import { probeLists } from "../src/erds/index.js";
import { GeAppliance } from "../src/index.js";
import { GeSimulator } from "../src/simulator/index.js";

const LATENCIES_MS = [1, 8, 16, 50];
// The client falls into step with the adapter's batches, so the board's delay decides whether an ACK is late. These
// end the response at every part of a 16 ms batch.
const RESPONSE_DELAYS_MS = [5, 14, 18, 22];
const SEEDS = [1, 2];
const FLAWLESS = { missed: [], wrong: [] };

/** A cold discovery, with every value that it reported checked against what the board held. */
async function discover({ seed = 1, options = {}, neighbour, ...bus }) {
  const clock = new FakeClock();
  const { protocol = "gea2" } = bus;
  const simulator = await GeSimulator.start({ protocol, clock, random: seededRandom(seed), ...bus });
  if (neighbour) simulator.addAppliance(neighbour);
  // Values that stand still, so that there is one right answer for each ERD.
  const truth = simulator.erds;
  for (const [erd, data] of truth) simulator.setErd(erd, data);

  const stream = simulator.cable.near;
  const appliance = new GeAppliance({ protocol, stream, clock, random: seededRandom(-seed), ...options });
  const wrong = [];
  appliance.on("erd", (erd, data) => {
    if (!truth.has(erd) || toHex(truth.get(erd)) !== toHex(data)) wrong.push(erd);
  });
  appliance.start();
  await clock.run(appliance.discovered());
  const missed = [...truth.keys()].filter((erd) => !appliance.erds.has(erd));
  await Promise.all([appliance.close(), simulator.close()]);
  return { missed, wrong };
}

describe.each(LATENCIES_MS)("at %i ms of latency, discovery finds every ERD and gets none wrong", (latencyMs) => {
  test.each(RESPONSE_DELAYS_MS)("of a water heater that answers in %i ms", async (responseDelayMs) => {
    expect(await discover({ latencyMs, responseDelayMs })).toEqual(FLAWLESS);
  });

  test("of a refrigerator at address 0", async () => {
    expect(await discover({ latencyMs, model: "refrigerator", address: 0 })).toEqual(FLAWLESS);
  });

  test.each(SEEDS)("on a shared, noisy bus, seed %i", async (seed) => {
    const faults = { otherTraffic: 1, collisions: 0.03, noise: 0.03, loss: 0.03 };
    const neighbour = { model: "dehumidifier", address: 0xc0 };
    expect(await discover({ latencyMs, seed, faults, neighbour, quirks: { sideBoards: true } })).toEqual(FLAWLESS);
  });

  test("of a board that repeats every response", async () => {
    expect(await discover({ latencyMs, quirks: { missesAcks: true } })).toEqual(FLAWLESS);
  });

  test.each(["subscribe", "poll"])("on GEA3, by %s", async (mode) => {
    expect(await discover({ latencyMs, protocol: "gea3", model: "zoneline", options: { mode } })).toEqual(FLAWLESS);
  });
});

test("an adapter slower than the client was told loses nothing either", async () => {
  expect(await discover({ latencyMs: 50, options: { latencyMs: 20 } })).toEqual(FLAWLESS);
});

// An appliance also takes values that come after their probe was written off, which hides the fault. So it is
// counted on the bare client.
describe("the simulator shows the fault that the settle rule prevents", () => {
  /** How many of the water heater's 44 ERDs a read reports as not supported. */
  async function wronglyRefused(bus, settleMs) {
    const clock = new FakeClock();
    const simulator = await GeSimulator.start({ protocol: "gea2", clock, random: seededRandom(1), ...bus });
    const stream = simulator.cable.near;
    await stream.open();
    const client = new Gea2ErdClient({ stream, clock, latencyMs: 20, settleMs, random: seededRandom(2) });
    const refused = [];
    for (const erd of Object.values(probeLists(0)).flat()) {
      await clock.run(client.read(simulator.address, erd)).catch((error) => {
        expect(error.code).toBe("NOT_SUPPORTED");
        refused.push(erd);
      });
    }
    client.close();
    await simulator.close();
    return refused.filter((erd) => simulator.erds.has(erd)).length;
  }

  test.each([
    [{ latencyMs: 16, responseDelayMs: 22 }, 10],
    [{ latencyMs: 50 }, 30],
  ])("with %o, at least %i ERDs are lost without it and none with it", async (bus, atLeast) => {
    expect(await wronglyRefused(bus, 0)).toBeGreaterThanOrEqual(atLeast);
    expect(await wronglyRefused(bus, undefined)).toBe(0);
  });

  test("none is lost at 1 ms, where no ACK is late", async () => {
    expect(await wronglyRefused({ latencyMs: 1 }, 0)).toBe(0);
  });
});
