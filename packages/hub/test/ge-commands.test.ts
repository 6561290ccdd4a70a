import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toHex } from "@hvac/core";
import { describe, expect, test, vi } from "vitest";
import { checkSpec, OptionError } from "../src/index.js";
import { house, tempFolder } from "../../../test/support/house.js";

async function running(simulated, options = {}) {
  const home = house();
  const simulator = await home.ge("/dev/a", { protocol: "gea2", model: "windowAirConditioner", ...simulated });
  const device = await home.hub().add("unit", { url: `${simulator.protocol}:///dev/a`, ...options });
  await home.clock.run(device.ready().then(() => device.extensions.erds.discovered()));
  const writes = [];
  simulator.on("write", ({ erd, data }) => writes.push(`${erd.toString(16)}=${toHex(data)}`));
  const outcomes = async (calls) =>
    (await home.clock.run(Promise.allSettled(calls))).map(({ reason }) => reason?.code ?? "applied");
  return { clock: home.clock, simulator, device, writes, outcomes };
}

describe.each(["gea2", "gea3"])("on %s", (protocol) => {
  test("a change that is taken back is reported, however slow the polling", async () => {
    const quirks = { takesWritesBack: true };
    const { clock, device } = await running({ protocol, quirks }, { adaptive: false, pollingIntervalMs: 600_000 });
    const { temperature } = device.state;
    const reports = [];
    device.on("takenBack", (report) => reports.push(report));
    expect((await clock.run(device.set({ temperature: 66 }))).state).toEqual({ temperature: 66 });
    await clock.advance(3500);
    expect(reports).toMatchObject([{ outcome: "takenBack", changes: { temperature: 66 } }]);
    expect(device.state.temperature).toBe(temperature);
  });

  test("switching off interrupts a slow change, and is written next", async () => {
    const { clock, simulator, device, writes, outcomes } = await running({ protocol, quirks: { ignoresWrites: true } });
    const slow = device.set({ temperature: 66, fanSpeed: "high" });
    await clock.advance(500);
    simulator.quirks = {};
    const calls = [slow, device.set({ power: false })];
    await clock.advance(500);
    expect([writes[1], device.state.power]).toEqual(["7a0f=00", false]);
    expect(await outcomes(calls)).toEqual(["applied", "applied"]);
  });

  test("a burst is merged, and the newest value wins", async () => {
    const { device, writes, outcomes } = await running({ protocol });
    const calls = [66, 67, 68, 69].map((temperature) => device.set({ temperature }));
    expect(await outcomes(calls)).toEqual(["applied", "SUPERSEDED", "SUPERSEDED", "applied"]);
    expect(writes).toEqual(["7003=0042", "7003=0045"]);
  });
});

describe.each(["gea2", "gea3"])("a setpoint with two names, on %s", (protocol) => {
  /** A Zoneline that cools to 75 and would heat to 62. */
  async function cooling(quirks = {}) {
    const rig = await running({ protocol, model: "zoneline" });
    const { clock, device, simulator } = rig;
    await clock.run(device.set({ power: true, mode: "cool", coolingTemperature: 75, heatingTemperature: 62 }));
    await clock.advance(5000);
    simulator.quirks = quirks;
    const takenBack = [];
    device.on("takenBack", ({ changes }) => takenBack.push(changes));
    const settled = async () => {
      await clock.advance(5000);
      return { cool: device.state.coolingTemperature, heat: device.state.heatingTemperature, takenBack };
    };
    // The first command keeps the device busy, so that the others wait together.
    const burst = async (commands) =>
      (await rig.outcomes([device.set({ power: true }), ...commands.map((one) => device.set(one))])).slice(1);
    return { ...rig, settled, burst };
  }

  test.each([
    ["temperature", "coolingTemperature"],
    ["coolingTemperature", "temperature"],
  ])("%s and then %s is no take-back", async (first, second) => {
    const { clock, device, settled } = await cooling();
    await clock.run(device.set({ [first]: 66 }));
    await clock.run(device.set({ [second]: 70 }));
    expect(await settled()).toEqual({ cool: 70, heat: 62, takenBack: [] });
  });

  test("a real take-back is reported although the other setpoint was set after it", async () => {
    const { clock, device, settled } = await cooling({ takesWritesBack: true });
    await clock.run(device.set({ temperature: 66 }));
    await clock.run(device.set({ heatingTemperature: 70 }));
    expect((await settled()).takenBack).toEqual([{ temperature: 66 }, { heatingTemperature: 70 }]);
  });

  const [OK, LOST] = ["applied", "SUPERSEDED"];
  test.each([
    [[{ temperature: 66 }, { coolingTemperature: 70 }, { temperature: 68 }], [LOST, LOST, OK], 68, 62],
    [[{ temperature: 66 }, { coolingTemperature: 70 }, { coolingTemperature: 66 }], [OK, LOST, OK], 66, 62],
    [[{ temperature: 66 }, { heatingTemperature: 70 }], [OK, OK], 66, 70],
    [[{ coolingTemperature: 66 }, { mode: "heat", temperature: 70 }], [OK, OK], 66, 70],
    [[{ heatingTemperature: 66 }, { mode: "heat", temperature: 70 }], [LOST, OK], 75, 70],
    [[{ temperature: 66 }, { mode: "heat" }], [OK, OK], 66, 62],
    [[{ temperature: 66 }, { mode: "heat" }, { temperature: 70 }], [OK, OK, OK], 66, 70],
    [[{ temperature: 66, coolingTemperature: 70 }, { heatingTemperature: 64 }], ["INVALID_INPUT", OK], 75, 64],
  ])("%j ends as it would one by one", async (commands, expected, cool, heat) => {
    const { burst, settled } = await cooling();
    expect(await burst(commands)).toEqual(expected);
    expect(await settled()).toEqual({ cool, heat, takenBack: [] });
  });

  test("a scene's setpoint is for the scene's mode, and an older one for the mode before", async () => {
    const { device, outcomes, settled } = await cooling();
    const older = [device.set({ power: true }), device.set({ temperature: 66 })];
    const scene = [{ temperature: 70 }, { mode: "heat" }].map((changes) => device.set(changes, { gather: true }));
    expect(await outcomes([...older, ...scene])).toEqual([OK, OK, OK, OK]);
    expect(await settled()).toEqual({ cool: 66, heat: 70, takenBack: [] });
  });
});

test("a command that its mode forbids does not fail those that wait with it", async () => {
  const { device, outcomes } = await running({ model: "waterHeater" });
  const calls = [{ temperature: 125 }, { mode: "vacation", temperature: 139 }, { temperature: 130 }];
  expect(await outcomes(calls.map((changes) => device.set(changes)))).toEqual(["applied", "INVALID_INPUT", "applied"]);
  expect(device.state).toMatchObject({ mode: "hybrid", temperature: 130 });
});

test("a newer target humidity ends continuous running that still waits", async () => {
  const { device, outcomes } = await running({ model: "dehumidifier" });
  await outcomes([{ power: true }, { continuous: true }, { targetHumidity: 45 }].map((changes) => device.set(changes)));
  expect(device.state).toMatchObject({ continuous: false, targetHumidity: 45 });
});

test("missing definitions keep one device offline until they appear", async () => {
  const home = house();
  await home.ge("/dev/a", { protocol: "gea3" });
  await home.ge("/dev/b", { protocol: "gea3" });
  const definitions = join(tempFolder(), "appliance_api_erd_definitions.json");
  const spec = { url: "gea3:///dev/a", definitions };
  await expect(checkSpec(spec)).rejects.toThrow(OptionError);
  const hub = home.hub();
  const [device, other] = [await hub.add("a", spec), await hub.add("b", { url: "gea3:///dev/b" })];
  await home.clock.run(other.ready());
  expect([device.available, device.health.lastError.message]).toEqual([false, expect.stringContaining(definitions)]);
  const data = [{ name: "Level", type: "u8", offset: 0, size: 1 }];
  writeFileSync(definitions, JSON.stringify({ erds: [{ name: "Tank", id: "0x1234", operations: ["read"], data }] }));
  await vi.waitFor(async () => {
    await home.clock.advance(10_000);
    expect(device.available).toBe(true);
  }, 20_000);
  expect(device.extensions.erds.explain(0x1234, Uint8Array.of(7)).name).toBe("Tank");
});

test("edited definitions are read again when a device is updated or added, and broken ones change nothing", async () => {
  const home = house();
  await home.ge("/dev/a", { protocol: "gea3" });
  await home.ge("/dev/b", { protocol: "gea3" });
  const folder = tempFolder();
  const file = join(folder, "appliance_api_erd_definitions.json");
  const define = (name) => writeFileSync(file, JSON.stringify({ erds: [{ name, id: "0x1234", data: [] }] }));
  const nameOn = (device) => device.extensions.erds.explain(0x1234, Uint8Array.of(7)).name;
  const spec = { url: "gea3:///dev/a", definitions: folder };
  const hub = home.hub();
  define("Tank");
  const device = await hub.add("a", spec);
  await home.clock.run(device.ready());
  expect(nameOn(device)).toBe("Tank");

  define("Boiler");
  await hub.update("a", spec);
  expect([nameOn(device), device.available]).toEqual(["Boiler", true]);

  define("Cylinder");
  expect(nameOn(await hub.add("b", { ...spec, url: "gea3:///dev/b" }))).toBe("Cylinder");

  writeFileSync(file, "{");
  await expect(checkSpec(spec)).rejects.toThrow("not valid JSON");
  await hub.update("a", spec);
  expect([nameOn(device), device.available]).toEqual(["Cylinder", true]);
});

test.each([[[0x1234]], [["1234"]], ["0x1234"]])("extraErds %j is ERD 0x1234", async (extraErds) => {
  const { device } = await running({ erds: { 0x1234: "07" } }, { extraErds });
  expect(device.extensions.erds.values.has(0x1234)).toBe(true);
});
