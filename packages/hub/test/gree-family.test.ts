import { describe, expect, test } from "vitest";
import { house } from "../../../test/support/house.js";
import { DriverSet } from "../src/index.js";

const outcomeOf = (promise) =>
  promise.then(
    () => "ok",
    (error) => error.code,
  );

async function connected(options, pathOf = () => "") {
  const home = house();
  const unit = await home.gree(options);
  const commands = [];
  unit.on("command", ({ values }) => commands.push(values));
  const hub = home.hub();
  const device = await hub.add("unit", { url: unit.url + pathOf(unit) });
  await home.clock.run(device.settled());
  const set = (changes) => home.clock.run(device.set(changes));
  return { ...home, unit, hub, device, commands, set };
}

const versati = (columns) => connected({ kind: "versati", columns: { Pow: 1, Mod: 4, ...columns } });

describe("each product", () => {
  test.each([
    ["versati", "other", "Versati heat pump", "heatPump"],
    ["dehumidifier", "dehumidifier", "Dehumidifier", "dehumidifier"],
    ["waterHeater", "waterHeater", "Water heater (unverified)", "waterHeater"],
    ["unknown", "other", "Unknown product", null],
  ])("a %s is found and shown as what it is", async (kind, type, model, deviceClass) => {
    const { device, hub, clock, unit } = await connected({ kind });
    expect([device.info, device.capabilities]).toMatchObject([{ type, model }, { class: deviceClass }]);
    const found = [];
    const search = async () => {
      for await (const one of hub.discover({ targets: [unit.address] })) found.push(one.info);
    };
    await clock.run(search());
    expect(found).toMatchObject([{ type, model }]);
    expect(device.info.unverified).toBe(kind === "waterHeater" ? true : undefined);
    const { regularNames, optionalNames, scan } = device.extensions.columns;
    expect([regularNames.includes("SetTem"), optionalNames, scan.mid]).toEqual([false, [], expect.any(String)]);
  });

  test("a dehumidifier is not offered heat, and its fan goes alone", async () => {
    const { set, commands } = await connected({ kind: "dehumidifier" });
    await expect(set({ mode: "heat" })).rejects.toMatchObject({ code: "INVALID_INPUT" });
    await set({ fanSpeed: "high" });
    expect(commands).toEqual([{ WdSpd: 5 }]);
  });

  test("a water heater is never written", async () => {
    const { set, commands } = await connected({ kind: "waterHeater" });
    await expect(set({ power: false })).rejects.toThrow("power is read-only");
    expect(commands).toEqual([]);
  });

  test("a zone on a panel in °F keeps each whole °F, and has no room reading", async () => {
    const options = { kind: "zoneController", subUnits: 3, columns: { TemUnit: 1 } };
    const { set, device } = await connected(options, ({ mac }) => `/${mac}01`);
    expect(device.info).toMatchObject({ model: "Zone", name: "Zone 1" });
    expect(device.capabilities.roles.currentTemperature).toBeUndefined();
    expect((await set({ temperature: "71F" })).state).toEqual({ temperature: 21.7 });
    expect((await set({ temperature: "72F" })).state).toEqual({ temperature: 22.2 });
    expect((await set({ temperature: 24 })).state).toEqual({ temperature: 24 });
  });

  test("a Versati takes each of its setpoints in °F, as the nearest °C", async () => {
    const { set, unit } = await versati();
    const { state, warnings } = await set({ tankSetpoint: "130F", heatingSetpoint: "95 °F", coolingSetpoint: "60F" });
    expect(state).toEqual({ tankSetpoint: 54, heatingSetpoint: 35, coolingSetpoint: 16 });
    expect(unit.columns).toMatchObject({ WatBoxTemSet: 54, HeWatOutTemSet: 35, CoWatOutTemSet: 16, TemUn: 0 });
    expect(warnings).toEqual([expect.stringContaining("can scald")]);
  });

  test("the compressor is listed once it has run, and then also while it rests", async () => {
    const { device, unit, clock } = await connected({ columns: { CompressorFqy: 0 } });
    expect(device.capabilities.roles.running).toBeUndefined();
    unit.setColumns({ CompressorFqy: 34 });
    await clock.advance(600_000);
    expect([device.state, device.capabilities.roles.running]).toMatchObject([{ compressorHz: 34 }, "running"]);
    unit.setColumns({ CompressorFqy: 0 });
    await clock.advance(600_000);
    expect(device.state).toMatchObject({ compressorHz: 0, running: false });
  });

  test("before the unit answers, a change may fit any one product", async () => {
    const check = (changes, path = "") => new DriverSet().check({ url: `gree://127.0.0.50${path}` }, changes);
    for (const changes of [{ tankSetpoint: 50 }, { mode: "hotWater" }, { mute: true }]) await check(changes);
    await check({ temperature: 21.5 }, "/02000000000101");
    await check({ tankSetpoint: 70 }, "?maxTankSetpoint=70");
    await expect(check({ tankSetpoint: 70 })).rejects.toThrow("40 to 60");
    await expect(check({ temperature: 21.5 })).rejects.toThrow("halfDegrees");
    await expect(check({ mode: "hotWater", turbo: true })).rejects.toThrow();
  });
});

describe("a Versati's power, mode and circuits", () => {
  const CIRCUITS = { 1: ["heat", "off"], 2: ["off", "heat"], 4: ["heat", "heat"] };
  const COMMANDS = [
    { power: false },
    { power: true },
    { mode: "heat" },
    { roomsMode: "off" },
    { roomsMode: "heat" },
    { tankMode: "off" },
    { tankMode: "heat" },
  ];

  /** What a person would get who waited for each command before giving the next. */
  function inTurn({ Pow, Mod }, { power, mode, roomsMode, tankMode }) {
    if (power !== undefined) return { Pow: Number(power), Mod };
    if (mode) return { Pow, Mod: 1 };
    const [rooms, tank] = Pow ? CIRCUITS[Mod] : ["off", "off"];
    const wanted = [roomsMode ?? rooms, tankMode ?? tank].join();
    const code = Object.keys(CIRCUITS).find((each) => CIRCUITS[each].join() === wanted);
    return code ? { Pow: 1, Mod: Number(code) } : { Pow: 0, Mod };
  }

  test.each(COMMANDS.flatMap((first) => COMMANDS.map((second) => [first, second])))(
    "%j and at once %j end as they would in turn",
    async (first, second) => {
      for (const isBusy of [false, true]) {
        const { device, unit, clock } = await versati();
        const takenBack = [];
        device.on("takenBack", (report) => takenBack.push(report));
        const all = [...(isBusy ? [{ tankSetpoint: 52 }] : []), first, second];
        const outcomes = await clock.run(Promise.all(all.map((changes) => outcomeOf(device.set(changes)))));
        await clock.advance(30_000);
        const { Pow, Mod } = [first, second].reduce(inTurn, { Pow: 1, Mod: 4 });
        expect(unit.columns, `busy ${isBusy}`).toMatchObject(Pow && !second.power ? { Pow, Mod } : { Pow });
        expect([outcomes.at(-1), takenBack]).toEqual(["ok", []]);
      }
    },
  );

  test("a circuit's off overtakes a change that is held back", async () => {
    const { device, set, clock, unit } = await versati({ Mod: 1 });
    await set({ mode: "heatAndHotWater" });
    const held = outcomeOf(device.set({ mode: "heat" }));
    expect(device.health.waiting).toBeDefined();
    await set({ roomsMode: "off" });
    await clock.advance(120_000);
    expect([await held, unit.columns]).toMatchObject(["SUPERSEDED", { Pow: 1, Mod: 2 }]);
  });

  test("the last circuit goes off at once, even just after a change of mode", async () => {
    const { set, clock, unit } = await versati();
    await set({ tankMode: "off" });
    const startMs = clock.nowMs();
    await set({ roomsMode: "off" });
    expect([unit.columns.Pow, clock.nowMs() - startMs < 1000]).toEqual([0, true]);
  });

  test("the stop for a change of mode is never shown", async () => {
    const { device, set, commands, clock } = await versati();
    const changes = [];
    device.on("change", ({ state }) => changes.push(...Object.keys(state)));
    await set({ mode: "hotWater" });
    await clock.advance(120_000);
    expect(commands).toEqual([{ Pow: 0 }, { Mod: 2 }, { Pow: 1 }]);
    expect(changes.filter((name) => /power|mode|leftOff/i.test(name))).toEqual(["mode", "roomsMode"]);
  });
});
