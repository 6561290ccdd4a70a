import { expect, test } from "vitest";
import { Store } from "../src/index.js";
import { house, tempFolder } from "../../../test/support/house.js";

async function connected(simulatorOptions = {}, query = "") {
  const home = house();
  const unit = await home.gree(simulatorOptions);
  const hub = home.hub();
  const device = await hub.add("study", { url: unit.url + query });
  await home.clock.run(device.settled());
  return { ...home, unit, hub, device };
}

test("a unit describes itself, and its state holds exactly its properties", async () => {
  const { device, unit } = await connected({ name: "Study" });
  const json = JSON.parse(JSON.stringify(device));
  expect(json).toMatchObject({
    id: "study",
    name: "Study",
    kind: "gree",
    url: "gree://127.0.0.50",
    available: true,
    info: { type: "airConditioner", hardwareId: unit.mac },
    state: { power: false, mode: "cool", temperature: 24, currentTemperature: 26 },
  });
  expect(Object.keys(json.state)).toEqual(json.properties.map(({ name }) => name));
  expect(json.properties).toContainEqual(
    expect.objectContaining({ name: "turbo", blockedInModes: ["auto", "dry", "fan"] }),
  );
});

test("a change reaches the unit, and is reported once it reads back", async () => {
  const { clock, device, unit } = await connected();
  const result = await clock.run(device.set({ Power: "on", mode: "Heat", temperature: "21" }));
  expect(result).toEqual({ state: { power: true, mode: "heat", temperature: 21 }, warnings: [] });
  expect(unit.columns).toMatchObject({ Pow: 1, Mod: 4, SetTem: 21 });
});

test("a change that does not hold fails, and never shows in the state", async () => {
  const { clock, device } = await connected({ quirks: { ignoresCommands: true } });
  const seen = [];
  device.on("change", ({ state }) => seen.push(state.power));
  await expect(clock.run(device.set({ power: true }))).rejects.toMatchObject({ code: "NOT_APPLIED" });
  expect(seen).not.toContain(true);
});

test("every setpoint reads back in the unit in which it was set", async () => {
  const { clock, device } = await connected();
  for (let degrees = 61; degrees <= 86; degrees++) {
    await clock.run(device.set({ temperature: `${degrees}F` }));
    expect(Math.round(device.state.temperature * 1.8 + 32)).toBe(degrees);
  }
  expect(device.state.displayUnit).toBe("fahrenheit");
  for (let degrees = 16; degrees <= 30; degrees++) {
    await clock.run(device.set({ temperature: degrees }));
    expect(device.state.temperature).toBe(degrees);
  }
});

test("half degrees are opt-in, and the refusal says so", async () => {
  await expect((await connected()).device.set({ temperature: "22,5" })).rejects.toThrow(/halfDegrees/);
  const { clock, device } = await connected({}, "?halfDegrees=true");
  expect((await clock.run(device.set({ temperature: "22,5" }))).state).toEqual({ temperature: 22.5 });
});

test("a change at the remote control comes as an event with that property alone", async () => {
  const { clock, hub, unit } = await connected();
  const changes = [];
  hub.on("change", (device, change) => changes.push([device.id, change]));
  unit.setColumns({ WdSpd: 5 });
  await clock.advance(4000);
  expect(changes).toEqual([["study", { state: { fanSpeed: "high" }, health: false, description: false }]]);
});

test("a unit that goes away is offline with a reason, takes no change, and comes back by itself", async () => {
  const { clock, device, unit, logger } = await connected();
  unit.online = false;
  await clock.advance(600_000);
  expect(device.toJSON()).toMatchObject({ available: false, health: { lastError: { code: "NO_REPLY" } } });
  await expect(device.set({ power: true })).rejects.toMatchObject({ code: "OFFLINE" });
  unit.online = true;
  await clock.advance(90_000);
  expect(device.available).toBe(true);
  expect(unit.columns.Pow).toBe(0);
  expect(logger.lines.filter((line) => line.includes("is offline"))).toHaveLength(1);
});

test("an optional property is listed once the unit shows that it has it", async () => {
  const { clock, device, unit } = await connected();
  expect(device.state).not.toHaveProperty("tankFull");
  unit.setColumns({ DwatFul: 1 });
  await clock.advance(40_000);
  unit.setColumns({ DwatFul: 0 });
  await clock.advance(40_000);
  expect(device.state.tankFull).toBe(false);
});

test.each([true, false])(
  "with followMoves %s, a unit with a new address is found again or not",
  async (followMoves) => {
    // The network is in memory, so these addresses are never dialled.
    const home = house();
    const unit = await home.gree({ address: "192.0.2.1" });
    const device = await home.hub({ followMoves }).add("study", { url: unit.url });
    await home.clock.run(device.ready());
    await unit.reboot({ address: "192.0.2.2" });
    await home.clock.advance(300_000);
    expect(device.available).toBe(followMoves);
  },
);

test("an absent device holds up no other", async () => {
  const home = house();
  const hub = home.hub();
  const absent = await hub.add("absent", { url: "gree://127.0.0.99" });
  const present = await hub.add("present", { url: (await home.gree()).url });
  await home.clock.run(present.ready());
  expect(home.clock.nowMs()).toBeLessThan(100);
  await expect(home.clock.run(absent.ready())).rejects.toMatchObject({ code: "NO_REPLY" });
});

test("a stored key spares the next hub the bind, and never shows in JSON", async () => {
  const home = house();
  const unit = await home.gree();
  const folder = tempFolder();
  const connect = async () => {
    const store = await Store.open(folder);
    const hub = home.hub({ memory: store });
    const device = await hub.add("study", { url: unit.url });
    await home.clock.run(device.ready());
    expect(JSON.stringify(device)).not.toContain(unit.key);
    await hub.close();
    store.close();
  };
  await connect();
  const kinds = [];
  unit.on("request", ({ kind }) => kinds.push(kind));
  await connect();
  expect(new Set(kinds)).toEqual(new Set(["status"]));
});

test("discovery gives each unit of a gateway a URL that works", async () => {
  const home = house();
  const gateway = await home.gree({ subUnits: 2 });
  const hub = home.hub();
  const urls = [];
  await home.clock.run(
    (async () => {
      for await (const { url } of hub.discover({ targets: ["127.0.0.48/29"] })) urls.push(url);
    })(),
  );
  expect(urls).toEqual(gateway.subMacs.map((subMac) => `gree://127.0.0.50/${subMac}`));
  const device = await hub.add("second", { url: urls[1] });
  await home.clock.run(device.ready());
  expect(device.info.hardwareId).toBe(gateway.subMacs[1]);
});

test("an unknown product has raw columns and no properties", async () => {
  const { clock, device } = await connected({ kind: "unknown" });
  expect(device.properties).toEqual([]);
  await expect(clock.run(device.set({ mode: "heat" }))).rejects.toThrow(/raw/i);
  expect(await clock.run(device.extensions.columns.read(["Pow"]))).toEqual({ Pow: 0 });
});

test("closing leaves no timer or socket, and ends a wait", async () => {
  const { clock, network, hub, unit } = await connected();
  const waiting = (await hub.add("absent", { url: "gree://127.0.0.99" })).ready().catch((error) => error.code);
  await hub.close();
  await unit.close();
  expect(await waiting).toBe("CLOSED");
  expect([clock.timerCount, network.socketCount]).toEqual([0, 0]);
});

test("an id is used once, and an unknown one gets the nearest", async () => {
  const { hub, unit } = await connected();
  await expect(hub.add("study", { url: unit.url })).rejects.toMatchObject({ code: "DUPLICATE_DEVICE" });
  expect(() => hub.get("studdy")).toThrow('Did you mean "study"?');
});
