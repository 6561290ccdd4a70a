import { UNKNOWN_INFO } from "@hvac/hub";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { automatedHome, DAY_AND_NIGHT, entry, HOUR, MINUTE, planOf } from "./control-rig.js";

const OFF_IN_2H = { after: "2h", set: { power: false } };

describe("a timer", () => {
  test("switches off on time across a kill, and is then a hold", async () => {
    const rig = await automatedHome(planOf({ entries: DAY_AND_NIGHT }));
    const startMs = rig.clock.wallMs();
    rig.automation.setTimer("bedroom", OFF_IN_2H);
    await rig.restart(HOUR);
    await rig.until("15:00");
    expect(rig.commands).toMatchObject([{ Pow: 0, atMs: startMs + 2 * HOUR }]);
    expect(rig.status()).toMatchObject({ timer: null, ruling: { layer: "hold", name: "timer" } });
  });

  test("is replaced by a new one, and cancelled by switching off by hand", async () => {
    const { automation, status, set, clock, unit } = await automatedHome(planOf());
    automation.setTimer("bedroom", { after: "5m", set: { power: false } });
    automation.setTimer("bedroom", OFF_IN_2H);
    await clock.advance(HOUR);
    await set({ power: false });
    await set({ power: true });
    await clock.advance(2 * HOUR);
    expect([unit.columns.Pow, status().timer]).toEqual([1, null]);
  });

  test("for a while ends in what the schedule says by then", async () => {
    const { automation, until, unit } = await automatedHome(planOf({ entries: DAY_AND_NIGHT }));
    await until("21:45");
    automation.setTimer("bedroom", { for: "30 min", set: { temperature: 26, turbo: true } });
    await until("22:10");
    expect(unit.columns).toMatchObject({ SetTem: 26, Tur: 1 });
    await until("22:16");
    expect(unit.columns).toMatchObject({ SetTem: 18, Tur: 0 });
  });

  test.each([
    ["off runs however late", false, 9 * HOUR, undefined, 0],
    ["off gives way to a newer entry", false, 20 * HOUR, DAY_AND_NIGHT, 1],
    ["on runs if it is under 30 minutes late", true, 2 * HOUR + 20 * MINUTE, undefined, 1],
    ["on is dropped if it is later", true, 3 * HOUR, undefined, 0],
  ])("that was missed: %s", async (_, power, downMs, entries, Pow) => {
    const rig = await automatedHome(planOf({ entries }));
    await rig.set({ power: !power });
    rig.automation.setTimer("bedroom", { after: "2h", set: { power } });
    await rig.restart(downMs);
    await rig.clock.advance(5 * MINUTE);
    expect(rig.unit.columns.Pow).toBe(Pow);
    const dropped = rig.automation.activity.list({}).filter(({ detail }) => /30 minutes late/.test(detail));
    expect(dropped).toHaveLength(power && Pow === 0 ? 1 : 0);
  });

  test.each([
    [{ set: { power: false } }, /either "after" or "for"/],
    [{ after: "30d", set: { power: false } }, /at most 7 days/],
    [{ after: "1h", set: { temperature: 50 } }, /temperature cannot be/],
  ])("%j is refused", async (request, message) => {
    const { automation } = await automatedHome(planOf());
    expect(() => automation.setTimer("bedroom", request)).toThrow(message);
  });
});

const withAir = (model) => {
  const made = {};
  const setUp = ({ vmi }) => ({
    air: { url: `vmi://${(made.vmi = vmi({ model })).address}`, pollingIntervalMs: 600_000 },
  });
  return Object.assign(made, { setUp });
};
const withHeater = () => {
  const made = {};
  const setUp = async ({ ge }) => {
    made.heater = await ge("/dev/heater", { protocol: "gea3", model: "waterHeater" });
    return { water: { url: "gea3:///dev/heater" } };
  };
  return Object.assign(made, { setUp });
};

describe("scenes", () => {
  test("give a result for each device, and one that fails stops no other", async () => {
    const scenes = { evening: { gone: { power: true }, bedroom: { temperature: 23 } } };
    const setUp = () => ({ gone: { url: "gree://127.0.0.99" } });
    const { automation, clock, unit } = await automatedHome(planOf({ scenes }), { setUp });
    expect(await clock.run(automation.applyScene("Evening"))).toMatchObject([
      { device: "gone", ok: false, error: { code: "OFFLINE" } },
      { device: "bedroom", ok: true },
    ]);
    expect(unit.columns.SetTem).toBe(23);
    await expect(automation.applyScene("evenin")).rejects.toMatchObject({ code: "UNKNOWN_SCENE" });
  });

  test("all off reports a device that has never answered", async () => {
    const setUp = () => ({ unplugged: { url: "gea3:///dev/unplugged" } });
    const { automation, clock } = await automatedHome(planOf(), { setUp });
    expect(await clock.run(automation.allOff())).toMatchObject([
      { device: "bedroom", ok: true },
      { device: "unplugged", ok: false, error: { code: "OFFLINE" } },
    ]);
  });

  test("all off leaves the water heater on", async () => {
    const { automation, clock, unit } = await automatedHome(planOf(), withHeater());
    expect(await clock.run(automation.allOff())).toEqual([{ device: "bedroom", ok: true, error: null }]);
    expect(unit.columns.Pow).toBe(0);
  });
});

describe("away", () => {
  const scenes = { away: { bedroom: { power: true, mode: "heat", temperature: 16 } } };

  test("ends holds, outranks the schedule across a kill, and ends in what the schedule says by then", async () => {
    const rig = await automatedHome(planOf({ entries: DAY_AND_NIGHT, scenes }));
    await rig.set({ temperature: 26 });
    rig.automation.startAway({ untilMs: Date.UTC(2026, 0, 16, 23) });
    await rig.restart(MINUTE);
    await rig.until("07:00");
    expect([rig.unit.columns.SetTem, rig.status().ruling.summary]).toEqual([16, "16 °C until 23:00, as you are away"]);
    await rig.until("23:02");
    expect([rig.unit.columns.SetTem, rig.automation.house.away]).toEqual([18, null]);
  });

  test("can be planned, and gives way to a person until the next entry", async () => {
    const { automation, unit, until, remote } = await automatedHome(planOf({ entries: DAY_AND_NIGHT, scenes }));
    automation.startAway({ fromMs: Date.UTC(2026, 0, 15, 14) });
    await until("13:59");
    expect(unit.columns.SetTem).toBe(21);
    await until("15:00");
    await remote({ SetTem: 23 });
    await until("21:59");
    expect(unit.columns.SetTem).toBe(23);
    await until("22:01");
    expect(unit.columns.SetTem).toBe(16);
  });

  test("with no scene uses a heating unit's frost setting, and switches a cooling one off", async () => {
    const { automation, unit, clock, set } = await automatedHome(planOf());
    const during = async () => {
      automation.startAway();
      await clock.advance(MINUTE);
      const { Pow, StHt } = unit.columns;
      automation.endAway();
      await clock.advance(MINUTE);
      expect(unit.columns).toMatchObject({ Pow: 1, StHt: 0 });
      return { Pow, StHt };
    };
    expect(await during()).toEqual({ Pow: 1, StHt: 1 });
    await set({ mode: "cool" });
    expect(await during()).toEqual({ Pow: 0, StHt: 0 });
  });

  test.each(["purevent", "urban"])("gives a %s its own holiday, and ends it", async (model) => {
    const air = withAir(model);
    const { automation, clock } = await automatedHome(planOf(), air);
    automation.startAway({ untilMs: clock.wallMs() + 30 * HOUR });
    await clock.advance(MINUTE);
    expect(air.vmi.state.holidayDays).toBeGreaterThan(0);
    await clock.advance(30 * HOUR);
    expect(air.vmi.state.holidayDays).toBe(0);
  });

  test("puts a water heater on vacation for as long, and brings its mode and setpoint back", async () => {
    const { automation, clock, liveHub, log } = await automatedHome(planOf(), withHeater());
    const water = liveHub.get("water");
    const { mode, temperature } = water.state;
    automation.startAway({ untilMs: clock.wallMs() + 48 * HOUR });
    await clock.advance(2 * MINUTE);
    expect(water.state).toMatchObject({ mode: "vacation", modeTimeLeft: 48 });
    automation.endAway();
    await clock.advance(5 * MINUTE);
    expect(water.state).toMatchObject({ mode, temperature });
    expect([automation.alerts.open, log.filter(({ outcome }) => outcome === "failed")]).toEqual([[], []]);
  });
});

describe("a water heater", () => {
  test.each([
    [{ temperature: 140 }, undefined, 120],
    [{ temperature: 140 }, 130, 130],
    [{ temperature: "40 C" }, undefined, 120],
  ])("scheduled to %j under a ceiling of %s gets %i °F, with a warning", async (set, ceilingF, degreesF) => {
    const plan = planOf({
      id: "water",
      entries: [entry("12:10", set), entry("11:00", { mode: "hybrid" })],
      devices: { water: { ceilingF } },
    });
    const { liveHub, until, status, set: change } = await automatedHome(plan, withHeater());
    await change({ temperature: 125 }, "water");
    await until("12:11");
    expect([liveHub.get("water").state.temperature, status("water").warnings.length]).toEqual([degreesF, 1]);
  });

  test("is never switched off, by a schedule or a timer", async () => {
    const plan = planOf({ id: "water", entries: [entry("11:00", { power: "off" })] });
    const { liveHub, automation } = await automatedHome(plan, withHeater());
    expect(liveHub.get("water").state.power).toBe(true);
    expect(() => automation.setTimer("water", OFF_IN_2H)).toThrow(/never switches a water heater off/);
  });
});

describe("a window", () => {
  async function withWindow() {
    const contact = { isOpen: false, notify: () => undefined };
    const properties = [{ name: "open", label: "Open", type: "boolean", writable: false, role: "door" }];
    const connect = ({ onChange }) => ({
      start: () => (contact.notify = onChange),
      read: () => ({ available: true, info: UNKNOWN_INFO, properties, state: { open: contact.isOpen } }),
      close: async () => undefined,
    });
    const kinds = [{ kind: "contact", label: "Contact", address: { hint: "" } }];
    const drivers = [{ kinds, options: z.object({}), target: () => ({ url: "contact://1", connect }) }];
    const plan = planOf({ entries: DAY_AND_NIGHT, devices: { bedroom: { window: "sash" } } });
    const rig = await automatedHome(plan, { drivers, setUp: () => ({ sash: { url: "contact://1" } }) });
    const move = (isOpen) => (forMs) => ((contact.isOpen = isOpen), contact.notify(), rig.clock.advance(forMs));
    return Object.assign(rig, { open: move(true), shut: move(false) });
  }

  test("pauses the unit after a minute, and closing applies what the layers say by then, also after a kill", async () => {
    const rig = await withWindow();
    await rig.until("21:50");
    await rig.open(55_000);
    expect(rig.unit.columns.Pow).toBe(1);
    await rig.clock.advance(10_000);
    expect([rig.unit.columns.Pow, rig.status().ruling.summary]).toEqual([0, "Off, as the window is open"]);
    await rig.restart(20 * MINUTE);
    expect(rig.unit.columns.Pow).toBe(0);
    await rig.shut(65_000);
    expect(rig.unit.columns).toMatchObject({ Pow: 1, SetTem: 18 });
  });

  test("leaves the compressor five minutes of rest, which a person does not wait for", async () => {
    const { unit, open, shut, clock, set } = await withWindow();
    await open(65_000);
    await shut(4 * MINUTE);
    expect(unit.columns.Pow).toBe(0);
    await clock.advance(MINUTE);
    expect(unit.columns.Pow).toBe(1);
    await open(65_000);
    await set({ power: true });
    await clock.advance(HOUR);
    expect(unit.columns.Pow).toBe(1);
  });

  test.each(["before it opened", "while it was open"])("leaves a unit off that was switched off %s", async (when) => {
    const { unit, open, shut, set } = await withWindow();
    if (when === "before it opened") await set({ power: false });
    await open(10 * MINUTE);
    if (when === "while it was open") await set({ power: false });
    await shut(10 * MINUTE);
    expect(unit.columns.Pow).toBe(0);
  });

  test("that was overridden by hand pauses the unit again when it next opens", async () => {
    const { unit, open, shut, remote } = await withWindow();
    await open(10 * MINUTE);
    await remote({ Pow: 1 });
    await shut(10 * MINUTE);
    await open(2 * MINUTE);
    expect(unit.columns.Pow).toBe(0);
  });
});
