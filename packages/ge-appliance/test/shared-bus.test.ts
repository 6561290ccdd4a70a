import { describe, expect, test } from "vitest";
import { diagnose } from "../src/index.js";
import { bench, collect, connected, discovered } from "./rig.js";

describe("a crowded bus", () => {
  test("does not starve a client that allows for 50 ms of latency", async () => {
    const { appliance, clock } = await connected({ faults: { sideReads: 20 } }, { latencyMs: 50 });
    await clock.run(appliance.set({ temperature: 125 }));
    expect(appliance.state.temperature).toBe(125);
  });

  test("rules out the other protocol, which only a line without frames suggests", async () => {
    const { add, failureOf, sim, clock, line } = await bench({ quirks: { noErds: true } });
    const advice = async () => [
      (await failureOf(add().appliance.connect())).message,
      (await clock.run(collect(diagnose(line)))).at(-1).causes.join(),
    ];
    for (const text of await advice()) expect(text).toContain("try gea3");
    sim.faults = { otherTraffic: 5 };
    for (const text of await advice()) {
      expect(text).not.toContain("gea3");
      expect(text).toContain("the protocol and the wiring are right");
    }
  });
});

test("a board that answers after the preferred one is logged", async () => {
  const { add, sim, clock } = await bench();
  sim.addAppliance({ model: "dehumidifier", address: 0x63 });
  const { appliance, log } = add();
  await clock.run(appliance.connect());
  expect(log.filter((line) => line.includes("responded from"))).toEqual([
    "debug Appliance responded from GEA address: 0xA0",
    "debug Appliance responded from GEA address: 0x63",
  ]);
});

// The last two columns bound the reads of the tank temperature and the share of slow exchanges. At 50 ms every ACK is
// late, so the share is higher.
test.each([
  [1, 5, 45, 0.1],
  [16, 5, 8, 0.1],
  [16, 22, 8, 0.1],
  [50, 5, 5, 0.15],
])(
  "polling at %i ms of latency (answers in %i ms) delays few exchanges of other boards",
  async (latencyMs, responseDelayMs, reads, share) => {
    const { sim, clock, readsOf, requests } = await discovered({ latencyMs, responseDelayMs });
    const times = [];
    sim.on("exchange", (tookMs) => times.push(tookMs));
    sim.faults = { sideReads: 5 };
    requests.length = 0;
    await clock.advance(150_000);
    expect(times.length).toBeGreaterThan(600);
    expect(times.filter((tookMs) => tookMs > 100).length / times.length).toBeLessThan(share);
    expect(readsOf(0x4060).length).toBeGreaterThanOrEqual(reads);
  },
);
