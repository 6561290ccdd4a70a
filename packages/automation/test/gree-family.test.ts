import { describe, expect, test } from "vitest";
import { reviewPlan } from "../src/index.js";
import { automatedHome, entry, HOUR, MINUTE, planOf, SELDOM } from "./control-rig.js";

/** A house whose device `unit` is the given product. The clock starts at 12:00. */
async function homeWith(options, plan = {}, pathOf = () => "") {
  let product;
  const sent = [];
  const rig = await automatedHome(planOf({ id: "unit", ...plan }), {
    async setUp(home) {
      product = await home.gree({ address: "127.0.0.51", ...options });
      product.on("command", ({ values }) => sent.push(values));
      return { unit: { url: product.url + pathOf(product), ...SELDOM } };
    },
  });
  const device = () => rig.liveHub.get("unit");
  const misfits = (sections) =>
    reviewPlan(sections, new Map(rig.liveHub.devices.map((one) => [one.id, { device: one }]))).misfits.map(
      ({ message }) => message,
    );
  return Object.assign(rig, { product, sent, device, misfits });
}

const heatPump = (plan, columns) => homeWith({ kind: "versati", columns: { Pow: 1, Mod: 4, ...columns } }, plan);
const ROOMS_PAUSE = [entry("12:15", { roomsMode: "off" }), entry("12:30", { roomsMode: "heat" })];

describe("a heat pump", () => {
  test("follows a schedule for one circuit, which starts no hold", async () => {
    const rig = await heatPump({ entries: ROOMS_PAUSE });
    await rig.until("12:20");
    expect(rig.product.columns).toMatchObject({ Pow: 1, Mod: 2 });
    await rig.until("12:35");
    expect(rig.product.columns).toMatchObject({ Pow: 1, Mod: 4 });
    expect(rig.log.map(({ origin, outcome }) => `${origin} ${outcome}`).slice(-2)).toEqual([
      "schedule applied",
      "schedule applied",
    ]);
    expect([rig.status("unit").canResume, rig.automation.alerts.open]).toEqual([false, []]);
  });

  test("keeps a hold on its power against an entry for a circuit, until it is resumed", async () => {
    const rig = await heatPump({ entries: ROOMS_PAUSE, hold: "untilResumed" });
    await rig.set({ power: false }, "unit");
    await rig.until("12:35");
    expect(rig.sent).toEqual([{ Pow: 0 }]);
    rig.automation.resume("unit");
    await rig.clock.advance(MINUTE);
    expect(rig.device().state.roomsMode).toBe("heat");
  });

  test("stays on when a hold ends that began with the last circuit going off", async () => {
    const rig = await heatPump({ entries: ROOMS_PAUSE, hold: 20 * MINUTE });
    await rig.until("12:20");
    await rig.set({ tankMode: "off" }, "unit");
    expect(rig.product.columns.Pow).toBe(0);
    await rig.until("12:45");
    expect(rig.device().state).toMatchObject({ power: true, roomsMode: "heat" });
  });

  test("gives a circuit's hold back to an entry that names the mode", async () => {
    const rig = await heatPump({ entries: [entry("12:30", { power: true, mode: "heatAndHotWater" })] });
    await rig.set({ roomsMode: "off" }, "unit");
    await rig.until("12:25");
    expect(rig.product.columns).toMatchObject({ Pow: 1, Mod: 2 });
    await rig.until("12:35");
    expect(rig.product.columns).toMatchObject({ Pow: 1, Mod: 4 });
  });

  test.each([
    [{ tankMode: "heat" }, { Pow: 0, Mod: 1 }, { Pow: 1, Mod: 2 }, { Pow: 0 }],
    [{ tankMode: "heat" }, { Pow: 1, Mod: 1 }, { Pow: 1, Mod: 4 }, { Pow: 1, Mod: 1 }],
    [{ mode: "hotWater" }, { Pow: 1, Mod: 4 }, { Pow: 1, Mod: 2 }, { Pow: 1, Mod: 4 }],
  ])("is put back after %j for 30 min, from %j", async (set, before, during, after) => {
    const rig = await heatPump({}, before);
    rig.automation.setTimer("unit", { for: "30m", set });
    await rig.clock.advance(5 * MINUTE);
    expect(rig.product.columns).toMatchObject(during);
    await rig.clock.advance(30 * MINUTE);
    expect(rig.product.columns).toMatchObject(after);
  });

  test("goes on heating through all off and away, whatever the away scene says", async () => {
    const rig = await heatPump({ scenes: { away: { unit: { power: false, roomsMode: "off", heatingSetpoint: 28 } } } });
    await rig.clock.run(rig.automation.allOff());
    rig.automation.startAway();
    await rig.clock.advance(HOUR);
    expect(rig.sent).toEqual([{ HeWatOutTemSet: 28 }]);
  });

  test("stops cooling for away and for all off, and keeps its hot water", async () => {
    const rig = await heatPump({}, { Mod: 3 });
    rig.automation.startAway();
    await rig.clock.advance(HOUR);
    expect(rig.product.columns).toMatchObject({ Pow: 1, Mod: 2 });
    rig.automation.endAway();
    await rig.clock.advance(HOUR);
    expect(rig.product.columns).toMatchObject({ Pow: 1, Mod: 3 });
    await rig.clock.run(rig.automation.allOff());
    expect(rig.product.columns).toMatchObject({ Pow: 1, Mod: 2 });
  });

  test("has a water heater's limits on its tank", async () => {
    const entries = [entry("12:10", { tankSetpoint: 60 }), entry("12:20", { tankSetpoint: 40, tankMode: "off" })];
    const rig = await heatPump({
      entries: [...entries, entry("12:30", { power: false })],
      devices: { unit: { ceilingF: 131 } },
    });
    await rig.until("12:35");
    expect(rig.sent).toEqual([{ WatBoxTemSet: 55 }, { WatBoxTemSet: 49 }]);
    const misfitOf = (set) => rig.misfits({ schedules: { unit: [{ at: "06:00", set }] } }).join();
    expect(misfitOf({ tankSetpoint: 55 })).toContain("49 °C at most");
    expect(misfitOf({ mode: "heat" })).toContain("never switches hot water off");
    expect(misfitOf({ heatingSetpoint: 55, roomsMode: "off" })).toBe("");
  });

  test("follows neither a room sensor nor a window", async () => {
    const rig = await heatPump({ devices: { unit: { roomSensor: "bedroom" } } });
    await rig.clock.advance(HOUR);
    expect(rig.sent).toEqual([]);
    const misfits = rig.misfits({ devices: { unit: { roomSensor: "bedroom", ceiling: "55C" } } });
    expect(misfits.at(-1)).toContain("A heat pump does not follow a room or a window");
  });

  test("that is left off raises a loud alert through a restart, which is nobody's change, and recovers", async () => {
    const rig = await heatPump({ entries: [entry("06:00", { heatingSetpoint: 40 })] });
    rig.product.on("command", ({ values }) => "Mod" in values && (rig.product.faults = { refusalCode: 400 }));
    await expect(rig.set({ mode: "hotWater" }, "unit")).rejects.toMatchObject({ code: "POWER_NOT_RESTORED" });
    const loud = [{ rule: "leftOff", device: "unit", priority: 5 }];
    expect(rig.automation.alerts.open).toMatchObject(loud);
    await rig.restart(MINUTE);
    expect(rig.automation.alerts.open).toMatchObject(loud);
    rig.product.faults = {};
    await rig.clock.advance(10 * MINUTE);
    expect([rig.product.columns.Pow, rig.automation.alerts.open]).toEqual([1, []]);
    expect(rig.log.filter(({ origin }) => origin === "remote")).toEqual([]);
  });
});

test("a dehumidifier's full tank, filter and fault are alerts", async () => {
  const rig = await homeWith({ kind: "dehumidifier", columns: { DwatFul: 1, Dfltr: 1, AllErr: 3 } });
  await rig.clock.advance(2 * MINUTE);
  expect(rig.automation.alerts.open.map(({ rule }) => rule).sort()).toEqual(["fault", "filter", "full"]);
});

test("nothing writes to a water heater that gives readings only", async () => {
  const rig = await homeWith({ kind: "waterHeater" }, { entries: [entry("06:00", { power: true, mode: "boost" })] });
  await rig.clock.run(rig.automation.allOff());
  rig.automation.startAway();
  await rig.clock.advance(HOUR);
  expect(rig.sent).toEqual([]);
});

describe("a setpoint in °F", () => {
  const logged = ({ log }) =>
    log.filter(({ origin }) => origin === "http").map(({ outcome, changes }) => [outcome, changes.temperature]);

  test.each([
    ["°F", 1, 21.7],
    ["°C", 0, 21.5],
  ])("is logged as a zone on a panel in %s shows it", async (_, TemUnit, shown) => {
    const rig = await homeWith({ kind: "zoneController", columns: { TemUnit } }, {}, ({ mac }) => `/${mac}01`);
    await rig.set({ temperature: "71F" }, "unit");
    expect([rig.device().state.temperature, logged(rig)]).toEqual([shown, [["applied", shown]]]);
  });

  test("is logged as an air conditioner showed it, also when that takes it back", async () => {
    const rig = await homeWith({ columns: { Pow: 1, Mod: 0, SetTem: 25 }, quirks: { takesBack: true } });
    await rig.set({ temperature: "71F" }, "unit");
    await rig.clock.advance(10_000);
    expect(logged(rig)).toEqual([
      ["applied", 21.7],
      ["takenBack", 21.7],
    ]);
  });

  test("does not stand in for a later one in °C that fails", async () => {
    const rig = await homeWith({ columns: { Pow: 1, Mod: 4, SetTem: 22, TemRec: 0, TemUn: 1 } });
    rig.product.online = false;
    await expect(rig.set({ temperature: 22 }, "unit")).rejects.toThrow();
    expect([rig.device().state.temperature, logged(rig)]).toEqual([21.7, [["unconfirmed", 22]]]);
  });
});

test("a zone stays open through all off and away, has no hours, and is no room sensor", async () => {
  const rig = await homeWith({ kind: "zoneController", columns: { Pow: 1 } }, {}, ({ mac }) => `/${mac}01`);
  await rig.clock.run(rig.automation.allOff());
  rig.automation.startAway();
  await rig.clock.advance(HOUR);
  expect([rig.device().state.power, rig.sent]).toEqual([true, []]);
  expect((await rig.automation.energy.query({ by: "day" })).devices.map(({ id }) => id)).toEqual(["bedroom"]);
  expect(rig.misfits({ devices: { bedroom: { roomSensor: "unit" } } }).join()).toContain("reports no temperature");
});
