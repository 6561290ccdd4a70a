import { describe, expect, test } from "vitest";
import { connected, discovered, hexOf, keysOf } from "./rig.js";

describe("GEA2 polling", () => {
  test("without adaptive is a round robin at the interval", async () => {
    const { clock, requests, sim } = await discovered({}, { adaptive: false });
    requests.length = 0;
    await clock.advance(44 * 3000 + 500);
    expect(requests.map(({ erd }) => erd).sort((a, b) => a - b)).toEqual(keysOf(sim.erds));
    expect(requests[1].atMs - requests[0].atMs).toBeCloseTo(3000, -1);
  });

  test("refreshes what changes about every 3 s, and leaves the serial number alone", async () => {
    const { clock, requests, readsOf, sim } = await discovered();
    requests.length = 0;
    const busyMs = sim.busyMs;
    await clock.advance(150_000);
    expect(readsOf(0x4060).length).toBeGreaterThanOrEqual(45);
    expect(readsOf(0x4060).length).toBeLessThanOrEqual(52);
    expect(readsOf(0x0002)).toEqual([]);
    expect((sim.busyMs - busyMs) / 150_000).toBeLessThan(0.3);
  });

  test("follows an ERD of unknown meaning while it has changed lately", async () => {
    const { clock, requests, readsOf, sim, appliance } = await discovered({ erds: { 0x4008: "01" } });
    sim.setErd(0x4008, "02");
    await clock.run(appliance.readErd(0x4008));
    requests.length = 0;
    await clock.advance(65_000);
    expect(readsOf(0x4008).length).toBeGreaterThan(15);
    requests.length = 0;
    await clock.advance(60_000);
    expect(readsOf(0x4008).length).toBeLessThan(2);
  });

  test.each([false, true])("two eager appliances take at most 0.3 of the bus (batchReads %s)", async (batchReads) => {
    const options = { refreshMs: 10, batchReads };
    const { clock, sim, add } = await discovered({}, options);
    sim.addAppliance({ address: 0x60 });
    const { appliance } = add({ ...options, address: 0x60 });
    await clock.run(appliance.connect().then(() => appliance.discovered()));
    const busyMs = sim.busyMs;
    await clock.advance(30_000);
    const share = (sim.busyMs - busyMs) / 30_000;
    expect(share).toBeGreaterThan(0.05);
    expect(share).toBeLessThanOrEqual(0.3);
  });

  test("drops a value that the appliance no longer gives", async () => {
    const { clock, sim, appliance } = await discovered();
    sim.setErd(0x4083, null);
    await clock.advance(15_000);
    expect(appliance.erds.has(0x4083)).toBe(false);
  });
});

describe("GEA3", () => {
  const gea3 = { protocol: "gea3", model: "windowAirConditioner" };
  const count = (requests, wanted) => requests.filter(({ type }) => type === wanted).length;

  test.each(["auto", "subscribe"])("mode %s subscribes, retains every 30 s and reads nothing", async (mode) => {
    const { appliance, clock, sim, requests } = await discovered(gea3, { mode });
    expect(keysOf(appliance.erds)).toEqual(keysOf(sim.erds));
    requests.length = 0;
    await clock.advance(300_000);
    sim.setErd(0x7003, "0046");
    await clock.advance(50);
    expect([appliance.phase, appliance.state.temperature]).toEqual(["subscribe", 70]);
    expect(requests.map(({ type }) => type)).toEqual(Array(10).fill("retain"));
  });

  test("mode poll never subscribes", async () => {
    const { appliance, sim, requests } = await discovered(gea3, { mode: "poll" });
    expect([appliance.phase, count(requests, "subscribe")]).toEqual(["poll", 0]);
    expect(keysOf(appliance.erds)).toEqual(keysOf(sim.erds));
  });

  test.each(["neverPublishes", "refusesSubscriptions"])("mode auto polls after 30 s if it %s", async (quirk) => {
    const { appliance, sim, clock } = await connected({ ...gea3, quirks: { [quirk]: true } });
    sim.setErd(0x7003, "0046");
    await clock.advance(29_000);
    expect([appliance.phase, appliance.state.temperature]).toEqual(["subscribe", 70]);
    await clock.advance(10_000);
    expect(appliance.phase).toBe("poll");
  });

  test("mode subscribe keeps asking, once a second", async () => {
    const quirks = { refusesSubscriptions: true };
    const { appliance, clock, requests } = await connected({ ...gea3, quirks }, { mode: "subscribe" });
    await clock.advance(50_000);
    expect([appliance.phase, count(requests, "subscribe")]).toEqual(["subscribe", 50]);
  });

  test("subscribes again when the host restarts, heard or not", async () => {
    const { appliance, sim, clock, requests, seen } = await discovered(gea3);
    sim.reboot();
    await clock.advance(100);
    expect(count(requests, "subscribe")).toBe(2);
    sim.faults = { loss: 1 };
    sim.reboot();
    await clock.advance(100);
    sim.faults = {};
    sim.setErd(0x7003, "0046");
    await clock.advance(32_000);
    expect([hexOf(appliance.erds)[0x7003], seen.failure]).toEqual(["0046", []]);
  });

  test("notices a silent host", async () => {
    const { appliance, sim, clock } = await discovered(gea3);
    sim.online = false;
    await clock.advance(61_000);
    expect(appliance.available).toBe(false);
  });
});
