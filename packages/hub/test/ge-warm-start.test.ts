import { toHex } from "@hvac/core";
import { seededRandom } from "@hvac/core/testing";
import { GE_MODELS } from "@hvac/ge-appliance/simulator";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { house, memoryFolder } from "../../../test/support/house.js";
import { Store } from "../src/index.js";

const URL = "gea2:///dev/a";
/** By the simulator's options: what a cold discovery stored, and the device as it then was. */
const discoveries = new Map();

async function setUp(simulated = {}, earlierStore = undefined) {
  const home = house();
  const { clock } = home;
  const store = earlierStore ?? (await Store.open(memoryFolder()));
  if (!earlierStore) onTestFinished(() => store.close());
  const sim = await home.ge("/dev/a", { protocol: "gea2", ...simulated });
  const asked = [];
  sim.on("request", ({ erd }) => asked.push(erd));

  /** Starts a hub on the same store, and waits until the appliance is online. */
  async function boot(options = {}, url = URL) {
    await clock.advance(500);
    asked.length = 0;
    const hub = home.hub({ memory: store, ...options });
    const device = await hub.add("heater", { url });
    const startMs = clock.nowMs();
    await clock.run(device.ready());
    return { hub, device, tookMs: clock.nowMs() - startMs };
  }

  async function discover() {
    const set = vi.spyOn(store, "set");
    const { hub, device } = await boot();
    await clock.run(device.extensions.erds.discovered());
    const snapshot = device.toJSON();
    await hub.close();
    const stored = structuredClone(set.mock.calls);
    set.mockRestore();
    return { stored, snapshot };
  }

  /** Fills the store as a discovery does, which runs once for each appliance. Gives the device as it then was. */
  async function warmUp() {
    const key = JSON.stringify({ model: "waterHeater", ...simulated });
    const known = discoveries.get(key);
    if (known) for (const entry of structuredClone(known.stored)) store.set(...entry);
    else discoveries.set(key, await discover());
    return discoveries.get(key).snapshot;
  }
  const oneShot = (purpose, url) => boot({ pinDevices: false, oneShot: purpose }, url);
  return { clock, store, sim, asked, boot, discover, warmUp, oneShot };
}

describe("a warm hub", () => {
  test.each(GE_MODELS)("has a %s online within 1 s, with every property", async (model) => {
    const { warmUp, boot, clock } = await setUp({ model });
    const before = await warmUp();
    const { device, tookMs } = await boot();
    expect(tookMs).toBeLessThan(1000);
    expect([device.properties, device.info]).toEqual([before.properties, before.info]);
    const unknown = (state) => device.properties.filter(({ name }) => state[name] === null);
    const mainRoles = /^(power|mode|setpoint|currentTemperature|fanSpeed|humidity|targetHumidity)$/;
    expect(unknown(device.state).filter(({ role }) => mainRoles.test(role))).toEqual([]);
    await clock.advance(5000);
    expect(unknown(device.state)).toEqual(unknown(before.state));
  });

  test("shows no remembered value, and finds the setpoint of a mode that changed meanwhile", async () => {
    const { warmUp, boot, sim, clock } = await setUp();
    expect((await warmUp()).state).toMatchObject({ mode: "hybrid", temperature: 120, leak: false });
    sim.setErd(0x4020, "04");
    sim.setErd(0x4083, "01");
    const { device } = await boot();
    expect(device.state).toMatchObject({ mode: "vacation", temperature: 50, leak: null });
    expect(device.extensions.erds.values.has(0x4083)).toBe(false);
    await clock.advance(3000);
    expect(device.state.leak).toBe(true);
  });

  test("takes a command at once, and checks it against the limits as they are now", async () => {
    const { warmUp, boot, sim, clock } = await setUp();
    await warmUp();
    sim.setErd(0x4047, "03e804e2");
    const writes = [];
    sim.on("write", ({ erd }) => writes.push(erd));
    const { device } = await boot();
    await expect(clock.run(device.set({ temperature: 135 }))).rejects.toThrow("100 to 125");
    await clock.run(device.set({ boost: true }));
    expect(writes).toEqual([0x4221]);
  });

  test("checks a raw write against the limits as they are now", async () => {
    const { warmUp, boot, sim, clock } = await setUp();
    await warmUp();
    sim.setErd(0x4047, "03e804e2");
    const { device } = await boot();
    const write = device.extensions.erds.write(0x4024, Uint8Array.of(0x05, 0x46));
    await expect(clock.run(write)).rejects.toThrow("100 to 125");
  });

  test("drops a property that the appliance no longer has", async () => {
    const { warmUp, boot, sim, clock } = await setUp();
    await warmUp();
    sim.setErd(0x4083, null);
    const { device } = await boot();
    await clock.advance(3000);
    expect(device.state).not.toHaveProperty("leak");
  });

  test("is never online with another appliance", async () => {
    const { warmUp, boot, sim } = await setUp();
    await warmUp();
    sim.setErd(0x0002, Buffer.from("OTHER".padEnd(32, "\0")));
    await expect(boot()).rejects.toMatchObject({ code: "WRONG_DEVICE" });
  });
});

describe("a warm hub behind a slow adapter", () => {
  // Whether an ACK is late depends on where in the adapter's batch an answer ends.
  const RESPONSE_DELAYS_MS = [5, 14, 18, 22];
  const SERIAL_SERVER = { latencyMs: 50, responseDelayMs: 22, quirks: { missesAcks: true } };

  /** The hub takes its own back-off after a collision from `Math.random`. */
  function seeded(seed) {
    const spy = vi.spyOn(Math, "random").mockImplementation(seededRandom(seed + 100));
    onTestFinished(() => spy.mockRestore());
    return { random: seededRandom(seed) };
  }

  test.each(GE_MODELS)("has a %s online in time with its mode and power, whatever the seed", async (model) => {
    const { warmUp, store } = await setUp({ model });
    const before = await warmUp();
    const essential = before.properties.filter(({ role }) => role === "mode" || role === "power");
    for (const [latencyMs, limitMs] of [
      [1, 1000],
      [16, 1000],
      [50, 1100],
    ]) {
      for (let seed = 1; seed <= 30; seed++) {
        const responseDelayMs = RESPONSE_DELAYS_MS[seed % 4];
        const { boot, sim } = await setUp({ model, latencyMs, responseDelayMs, ...seeded(seed) }, store);
        const { hub, device, tookMs } = await boot();
        expect(tookMs, `${latencyMs} ms, seed ${seed}`).toBeLessThan(limitMs);
        expect(device.info).toEqual(before.info);
        for (const { name } of essential) expect(device.state[name]).toBe(before.state[name]);
        await Promise.all([hub.close(), sim.close()]);
      }
    }
  });

  /** The setpoint was 72 when the hub last ran, and is now 70. */
  async function bootSlowly(url = URL) {
    const model = "windowAirConditioner";
    const { warmUp, store } = await setUp({ model });
    expect((await warmUp()).state.temperature).toBe(72);
    const rig = await setUp({ model, ...SERIAL_SERVER, ...seeded(1), erds: { 0x7003: "0046" } }, store);
    return { ...rig, ...(await rig.boot({}, url)) };
  }

  test("shows a main value as unknown until it has been read", async () => {
    const { device, clock } = await bootSlowly();
    expect(device.state).toMatchObject({ power: true, temperature: null });
    await clock.advance(1000);
    expect(device.state.temperature).toBe(70);
  });

  test("takes a command before all main values are read", async () => {
    const { device, clock, sim } = await bootSlowly();
    await clock.run(device.set({ temperature: 72 }));
    expect(toHex(sim.erds.get(0x7003))).toBe("0048");
  });

  test("writes nothing to an appliance that was swapped just after it came online", async () => {
    const { device, clock, sim } = await bootSlowly();
    const writes = [];
    sim.on("write", ({ erd }) => writes.push(erd));
    sim.setErd(0x0002, Buffer.from("OTHER".padEnd(32, "\0")));
    await expect(clock.run(device.set({ power: false }))).rejects.toMatchObject({ code: "WRONG_DEVICE" });
    expect(writes).toEqual([]);
  });

  test("has every main value within 1 s with batchReads", async () => {
    const { device, tookMs } = await bootSlowly(`${URL}?batchReads=true`);
    expect(tookMs).toBeLessThan(1000);
    expect(device.state).toMatchObject({ power: true, temperature: 70, fanSpeed: expect.any(String) });
  });
});

describe("a one-shot command", () => {
  test.each([
    [0xa0, ""],
    [0x60, ""],
    [0xa0, "?serial=ABC"],
    [0x60, "?serial=ABC"],
  ])("reads one ERD of a board at %i%s in at most 6 requests, cold or warm", async (address, query) => {
    const { oneShot, discover, asked, clock } = await setUp({ address, serial: "ABC" });
    for (const prepare of [() => undefined, discover]) {
      await prepare();
      const { hub, device } = await oneShot("rawRead", URL + query);
      expect(toHex(await clock.run(device.extensions.erds.read(0x4024)))).toBe("04b0");
      await clock.advance(3000);
      expect(asked.length).toBeLessThanOrEqual(6);
      await hub.close();
    }
  });

  test("status reads each ERD behind a property once, and nothing that is absent", async () => {
    const { oneShot, asked, clock, sim } = await setUp();
    const cold = await oneShot("status");
    const { properties } = cold.device;
    await cold.hub.close();
    const { device } = await oneShot("status");
    expect([device.properties, device.state.leak]).toEqual([properties, false]);
    await clock.advance(3000);
    expect(asked).toEqual([...new Set(asked)].filter((erd) => sim.erds.has(erd)));
    expect(asked.length).toBeLessThan(sim.erds.size);
  });

  test("set reads the main values and what its change needs, also while it waits for the value to stay", async () => {
    const { oneShot, asked, clock, sim } = await setUp();
    await (await oneShot("status")).hub.close();
    const { device } = await oneShot("set");
    await clock.run(device.set({ temperature: 125 }, { settle: true }));
    expect(toHex(sim.erds.get(0x4024))).toBe("04e2");
    const [identity, main, limits] = [
      [8, 1, 2],
      [0x4020, 0x4225, 0x4024, 0x4060],
      [0x4025, 0x4048, 0x4047],
    ];
    expect(asked).toEqual([...identity, ...main, ...limits, 0x4024, 0x4024, 0x4024]);
  });

  test.each([
    ["zoneline", { mode: "heat", temperature: 70 }],
    ["windowAirConditioner", { temperature: 68, fanSpeed: "high" }],
    ["dehumidifier", { targetHumidity: 45 }],
    ["refrigerator", { freezerTemperature: -2 }],
  ])("set changes a %s that it has read only in part", async (model, changes) => {
    const { oneShot, clock } = await setUp({ model });
    await (await oneShot("status")).hub.close();
    const { device } = await oneShot("set");
    expect((await clock.run(device.set(changes, { settle: true }))).state).toMatchObject(changes);
  });
});
