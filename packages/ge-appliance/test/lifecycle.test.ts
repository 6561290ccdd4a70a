import { describe, expect, test } from "vitest";
import { GeAppliance } from "../src/index.js";
import { bench, connected, discovered, hexOf, keysOf } from "./rig.js";

const infoLines = (log) => log.filter((line) => line.startsWith("info ")).map((line) => line.slice(5));

describe("a cold start", () => {
  test("goes through the phases, usable after the first pass", async () => {
    const { appliance, seen, clock, sim } = await connected();
    expect(clock.nowMs()).toBeLessThan(8000);
    expect(appliance.state).toMatchObject({ mode: "hybrid", temperature: 120 });
    expect(appliance.identity).toMatchObject({ typeName: "WaterHeater", model: "GEH50DFEJSRA" });
    expect(seen.stored).toMatchObject([{ complete: false }]);

    await clock.run(appliance.discovered());
    expect(clock.nowMs()).toBeLessThan(32_900);
    expect(seen.phase).toEqual(["opening", "identify", "properties", "common", "energy", "specific", "poll"]);
    expect(seen.stored.at(-1)).toMatchObject({ address: 0xa0, complete: true, erds: keysOf(sim.erds) });
    expect(seen.progress.at(-1)).toEqual({ done: 152, total: 152, found: 44 });
    expect(appliance.progress).toBeNull();
  });

  test("logs each step", async () => {
    const { log } = await discovered();
    expect(infoLines(log)).toEqual([
      "GEA2 enabled, initializing...",
      "Locked to appliance at GEA address: 0xA0",
      "Discovering common ERDs...",
      "Discovering energy ERDs...",
      "Discovering appliance-specific ERDs...",
      "Discovery complete, polling 44 ERDs",
      "Starting continuous polling",
    ]);
    for (const line of [
      "GEA2 TX: Src=0xE4 Dst=0xFF ERD=0x0008 (READ_REQUEST - BROADCAST)",
      "GEA2 RX: Src=0xA0 Dst=0xE4 ERD=0x0008 Size=1 (READ_RESPONSE)",
      "Appliance responded from GEA address: 0xA0",
      "Appliance type: 0x00 (WaterHeater)",
      "GEA2 TX: Src=0xE4 Dst=0xA0 ERD=0x0001 (READ_REQUEST - DISCOVERY)",
    ])
      expect(log).toContain(`debug ${line}`);
  });

  test.each([1, 8, 16, 50])("finds every ERD and misplaces none at %i ms of latency", async (latencyMs) => {
    const { appliance, sim, clock } = await discovered({ latencyMs }, { adaptive: false });
    expect(keysOf(appliance.erds)).toEqual(keysOf(sim.erds));
    const moving = [0xd007, 0xd030, 0x405f, 0x4060];
    const still = (erds) => hexOf([...erds].filter(([erd]) => !moving.includes(erd)));
    expect(still(appliance.erds)).toEqual(still(sim.erds));
    expect(clock.nowMs()).toBeLessThan(120_000);
  });

  test("keeps the state current during the discovery", async () => {
    const { appliance, sim, clock } = await connected({ model: "refrigerator" });
    sim.setErd(0x1005, "2802");
    await clock.advance(4000);
    expect(appliance.progress.done).toBeLessThan(appliance.progress.total);
    expect(hexOf(appliance.erds)[0x1005]).toBe("2802");
  });

  test("misses nothing that was probed during a short outage", async () => {
    const { appliance, sim, clock, seen } = await connected();
    sim.online = false;
    await clock.advance(40_000);
    sim.online = true;
    await clock.run(appliance.discovered());
    expect(seen.stored.at(-1).erds).toEqual(keysOf(sim.erds));
    expect(seen.available).toEqual([true]);
  });

  test("a failed connect leaves nothing running, and can be repeated", async () => {
    const { add, sim, clock, failureOf } = await bench();
    const { appliance } = add();
    sim.cable.unplug();
    expect((await failureOf(appliance.connect())).code).toBe("PORT_NOT_FOUND");
    sim.cable.plug();
    sim.online = false;
    expect((await failureOf(appliance.connect())).code).toBe("NO_REPLY");
    await clock.advance(1000);
    expect([appliance.phase, sim.cable.near.isOpen, clock.timerCount]).toEqual(["idle", false, 0]);
    sim.online = true;
    await clock.run(appliance.connect());
    expect([appliance.available, appliance.lastError]).toEqual([true, undefined]);
  });

  test.each(["gea2", "gea3"])("close ends the waits and frees everything on %s", async (protocol) => {
    const { appliance, sim, clock } = await connected({ protocol });
    const calls = Promise.allSettled([appliance.discovered(), appliance.set({ temperature: 125 })]);
    await appliance.close();
    expect((await calls).map(({ reason }) => reason.code)).toEqual(["CLOSED", "CLOSED"]);
    await sim.close();
    expect([appliance.phase, sim.cable.near.isOpen, clock.timerCount]).toEqual(["closed", false, 0]);
  });

  test.each([
    [{ adress: 1 }, 'Did you mean "address"?'],
    [{ address: 255 }, "address must be a whole number from 0 to 254"],
    [{ ownAddress: 0xbf }, "Wi-Fi"],
    [{ address: 0xe4 }, "must differ"],
    [{ deviceId: "a/b" }, "deviceId must be"],
    [{ protocol: "gea4" }, "must be gea2 or gea3"],
    [{ stream: undefined }, "must be a ByteStream"],
  ])("refuses the options %o", async (options, message) => {
    const { line } = await bench();
    expect(() => new GeAppliance({ ...line, ...options })).toThrow(message);
  });
});

describe("a warm start", () => {
  const recordOf = async (start) => JSON.parse(JSON.stringify((await start()).seen.stored.at(-1)));

  test("gives a value within a second, without a broadcast or a discovery", async () => {
    const { add, clock, requests, sim } = await bench();
    const { appliance, seen, log } = add({ stored: await recordOf(discovered) });
    appliance.start();
    await clock.advance(100);
    expect(seen.erd[0]).toEqual([0x0008, "00"]);
    await clock.advance(5000);
    expect(keysOf(appliance.erds)).toEqual(keysOf(sim.erds));
    expect(seen.phase).toEqual(["opening", "resume", "poll"]);
    expect(requests.filter(({ dst }) => dst === 0xff)).toEqual([]);
    expect(infoLines(log).slice(1)).toEqual([
      "NV storage found and loaded",
      "Stored number of polled ERDs is 44",
      "GEA address set to 0xA0",
      "Starting continuous polling",
    ]);
  });

  test("from a first pass alone asks for nothing absent, then discovers", async () => {
    const stored = await recordOf(connected);
    const { appliance, requests, sim, clock, seen } = await connected({}, { stored });
    expect(requests.filter(({ erd }) => !sim.erds.has(erd))).toEqual([]);
    await clock.run(appliance.discovered());
    expect(seen.stored.at(-1)).toMatchObject({ complete: true, erds: keysOf(sim.erds) });
  });

  test.each([{ serial: "OTHER" }, { model: "dehumidifier" }, { address: 0x60 }])(
    "starts afresh when it finds %o",
    async (simulated) => {
      const { seen, appliance, sim } = await connected(simulated, { stored: await recordOf(connected) });
      expect(seen.stored).toMatchObject([null, { address: sim.address, serial: appliance.identity.serial }]);
    },
  );

  test("ignores a damaged record", async () => {
    const { seen } = await connected({}, { stored: { ...(await recordOf(connected)), erds: [] } });
    expect(seen.phase).not.toContain("resume");
  });

  test("probes an ERD that was configured since", async () => {
    const options = { stored: await recordOf(discovered), extraErds: [0x1234] };
    const { appliance } = await connected({ erds: { 0x1234: "07" } }, options);
    expect(hexOf(appliance.erds)[0x1234]).toBe("07");
  });
});

describe("a loss", () => {
  test("comes after 60 s of silence, clears the store, and heals", async () => {
    const { appliance, sim, clock, seen, log } = await discovered();
    sim.online = false;
    await clock.advance(56_000);
    expect(appliance.available).toBe(true);
    await clock.advance(4500);
    expect([appliance.available, appliance.phase, seen.stored.at(-1)]).toEqual([false, "identify", null]);
    expect(appliance.lastError.code).toBe("NO_REPLY");
    expect(log).toContain("warn Appliance connection lost, rediscovering...");
    const { properties } = appliance;
    sim.online = true;
    await clock.advance(40_000);
    expect([appliance.phase, seen.available]).toEqual(["poll", [true, false, true]]);
    expect(appliance.properties).toBe(properties);
  });

  test.each(["gea2", "gea3"])("of the %s port shows at once, and ends in a warm start", async (protocol) => {
    const { appliance, sim, clock, seen } = await discovered({ protocol });
    sim.cable.unplug();
    expect([appliance.available, appliance.lastError.code]).toEqual([false, "DISCONNECTED"]);
    await clock.advance(120_000);
    sim.setErd(0x4024, "0514");
    sim.cable.plug();
    await clock.advance(8000);
    expect([appliance.available, appliance.state.temperature]).toEqual([true, 130]);
    expect(seen.stored).not.toContain(null);
  });

  test("is not caused by a slow round robin", async () => {
    const { clock, seen } = await discovered({}, { adaptive: false, pollingIntervalMs: 600_000 });
    await clock.advance(900_000);
    expect(seen.failure).toEqual([]);
  });
});

describe("a shared bus", () => {
  test("serves two appliances, and stays open until the last closes", async () => {
    const { add, sim, clock } = await bench();
    sim.addAppliance({ model: "dehumidifier", address: 0x60 });
    const [heater, dehumidifier] = [add().appliance, add({ address: 0x60 }).appliance];
    await clock.run(Promise.all([heater.connect(), dehumidifier.connect()]));
    expect([heater.kind, dehumidifier.kind]).toEqual(["waterHeater", "dehumidifier"]);
    await heater.close();
    await clock.run(dehumidifier.set({ targetHumidity: 45 }));
    expect(sim.cable.near.isOpen).toBe(true);
    await dehumidifier.close();
    expect(sim.cable.near.isOpen).toBe(false);
  });

  test("never lends one appliance's board to another", async () => {
    const { add, clock, failureOf } = await bench();
    const [absent, heater] = [add({ address: 0x60 }).appliance, add().appliance];
    expect((await failureOf(absent.connect())).message).toContain("(0xA0) is in use");
    await clock.run(heater.connect());
    expect(heater.address).toBe(0xa0);
  });

  test("gives two appliances without addresses a board each", async () => {
    const { add, sim, clock } = await bench({ address: 0x40 });
    sim.addAppliance({ model: "dehumidifier", address: 0x60 });
    const both = [add().appliance, add().appliance];
    await clock.run(Promise.all(both.map((appliance) => appliance.connect())));
    expect(both.map(({ address }) => address).sort()).toEqual([0x40, 0x60]);
  });

  test("carries one protocol", async () => {
    const { add } = await bench();
    add();
    expect(() => add({ protocol: "gea3" })).toThrow("each need their own port");
  });
});
