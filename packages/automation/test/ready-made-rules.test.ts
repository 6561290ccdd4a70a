import { describe, expect, test } from "vitest";
import { above, below, equals, HOUR, MINUTE, rule, ruledHome } from "./rules-rig.js";

describe("the damp rule", () => {
  async function dampHome() {
    let vmi;
    const damp = rule("damp", "air.humidity", above(70, 64), { forMs: 5 * MINUTE, set: { air: { boost: "on" } } });
    const setUp = (home) => ({ air: { url: `vmi://${(vmi = home.vmi({ model: "purevent" })).address}` } });
    const rig = await ruledHome({ rules: [damp], setUp });
    vmi.setState({ roomHumidityPct: 80 });
    await rig.clock.advance(4 * MINUTE);
    expect(vmi.state.boost).toBe(false);
    await rig.clock.advance(4 * MINUTE);
    expect(vmi.state.boost).toBe(true);
    const boosts = () => rig.log.filter(({ origin }) => origin === "rule").map(({ changes }) => changes.boost);
    return { rig, vmi, boosts };
  }

  test("renews the boost that the unit ends, across a kill, until the room is dry", async () => {
    const { rig, vmi, boosts } = await dampHome();
    await rig.clock.advance(35 * MINUTE);
    expect([vmi.state.boost, boosts()]).toEqual([true, [true, true]]);
    await rig.restart(30 * MINUTE);
    vmi.setState({ roomHumidityPct: 66 });
    await rig.clock.advance(3 * MINUTE);
    expect(vmi.state.boost).toBe(true);
    vmi.setState({ roomHumidityPct: 60 });
    await rig.clock.advance(3 * MINUTE);
    expect(vmi.state.boost).toBe(false);
  });

  test("boosts for at most 2 h, then rests for 1 h", async () => {
    const { rig, vmi } = await dampHome();
    await rig.clock.advance(110 * MINUTE);
    expect(vmi.state.boost).toBe(true);
    await rig.clock.advance(11 * MINUTE);
    expect(vmi.state.boost).toBe(false);
    await rig.restart(50 * MINUTE);
    await rig.clock.advance(4 * MINUTE);
    expect(vmi.state.boost).toBe(false);
    await rig.clock.advance(7 * MINUTE);
    expect(vmi.state.boost).toBe(true);
  });

  test.each([
    ["at the unit", ({ vmi }) => vmi.setState({ boost: false })],
    ["on the page", ({ rig }) => rig.set({ boost: false }, "air")],
  ])("does not renew a boost that a person ended %s, until the next shower", async (_, end) => {
    const home = await dampHome();
    const { rig, vmi, boosts } = home;
    await end(home);
    await rig.clock.advance(20 * MINUTE);
    await rig.restart();
    await rig.clock.advance(20 * MINUTE);
    expect([vmi.state.boost, boosts()]).toEqual([false, [true]]);
    for (const roomHumidityPct of [55, 80]) {
      vmi.setState({ roomHumidityPct });
      await rig.clock.advance(8 * MINUTE);
    }
    expect(vmi.state.boost).toBe(true);
  });
});

describe("the leak rule", () => {
  const [LEAK, VALVE, VALVE_REQUEST, SETPOINT] = [0x4083, 0x4222, 0x4223, 0x4024];
  const [OPEN, CLOSED] = [1, 2];

  async function heaterHome(when) {
    let heater;
    const requests = [];
    const setUp = async (home) => {
      const erds = { [VALVE]: "01", [VALVE_REQUEST]: "01" };
      heater = await home.ge("/dev/a", { protocol: "gea3", model: "waterHeater", erds });
      heater.on("write", ({ erd, data }) => {
        if (erd !== VALVE_REQUEST) return;
        requests.push(data[0]);
        heater.setErd(VALVE, data);
      });
      return { water: { url: "gea3:///dev/a", name: "Boiler" } };
    };
    const rules = [rule("flood", when, equals(true), { set: { water: { waterValve: "closed" } } })];
    const rig = await ruledHome({ rules, setUp, probes: { floor: { leak: false } } });
    return { rig, heater, requests };
  }

  test("closes the valve at once and never opens it; a person can, and the next leak closes it again", async () => {
    const { rig, heater, requests } = await heaterHome("water.leak");
    heater.setErd(LEAK, "01");
    await rig.clock.advance(5000);
    expect(requests).toEqual([CLOSED]);
    expect(rig.status("water").ruling).toMatchObject({ layer: "protection", name: "flood" });
    expect(rig.open()).toMatchObject([{ rule: "leak", priority: 5, message: "Boiler has found a water leak." }]);
    await rig.restart(MINUTE);
    heater.setErd(LEAK, "00");
    await rig.clock.advance(10 * MINUTE);
    rig.automation.alerts.acknowledge(rig.open()[0].id);
    await rig.restart(MINUTE);
    expect(requests).toEqual([CLOSED]);
    await rig.set({ waterValve: "open" }, "water");
    heater.setErd(LEAK, "01");
    await rig.clock.advance(5000);
    expect(requests).toEqual([CLOSED, OPEN, CLOSED]);
  });

  test("closes the valve of a heater that was offline, even if the floor has dried", async () => {
    const { rig, heater, requests } = await heaterHome("floor.leak");
    heater.online = false;
    await rig.clock.advance(5 * MINUTE);
    await rig.report("floor", { leak: true }, MINUTE);
    await rig.report("floor", { leak: false }, MINUTE);
    heater.online = true;
    await rig.clock.advance(3 * MINUTE);
    expect(requests).toEqual([CLOSED]);
  });

  test("is not set aside by a setpoint that was changed while the heater was offline", async () => {
    const { rig, heater, requests } = await heaterHome("floor.leak");
    heater.online = false;
    await rig.clock.advance(5 * MINUTE);
    heater.setErd(SETPOINT, "047e");
    await rig.report("floor", { leak: true }, MINUTE);
    heater.online = true;
    await rig.clock.advance(3 * MINUTE);
    expect(requests).toEqual([CLOSED]);
  });
});

describe("the frost rule", () => {
  const set = { bedroom: { power: "on", mode: "heat", temperature: 16 } };

  async function frostHome() {
    const rules = [rule("frost", "hall.currentTemperature", below(5), { set, alert: "Near freezing" })];
    const probes = { hall: { currentTemperature: 6 }, pane: { open: true } };
    const rig = await ruledHome({ rules, probes, devices: { bedroom: { window: "pane" } } });
    await rig.set({ power: "off", mode: "cool" });
    await rig.report("hall", { currentTemperature: 4.5 }, 9 * MINUTE);
    expect(rig.unit.columns.Pow).toBe(0);
    await rig.clock.advance(2 * MINUTE);
    expect(rig.unit.columns).toMatchObject({ Pow: 1, Mod: 4, SetTem: 16 });
    return rig;
  }

  test("heats a unit that is off after 10 min, past an open window, until the room is over 8 °C", async () => {
    const rig = await frostHome();
    expect(rig.status().ruling.layer).toBe("protection");
    expect(rig.open()).toMatchObject([{ rule: "frost", priority: 5, message: "Near freezing" }]);
    await rig.report("pane", { open: false }, 2 * MINUTE);
    await rig.report("hall", { currentTemperature: 8 });
    expect(rig.unit.columns.Pow).toBe(1);
    await rig.report("hall", { currentTemperature: 8.1 });
    expect(rig.unit.columns).toMatchObject({ Pow: 0, Mod: 1, SetTem: 21 });
    expect(rig.open()).toEqual([]);
  });

  test("heats for a day without a reading, and no longer", async () => {
    const rig = await frostHome();
    rig.probes.hall.setOnline(false);
    await rig.clock.advance(MINUTE);
    await rig.restart(23.5 * HOUR);
    expect(rig.unit.columns.Pow).toBe(1);
    await rig.clock.advance(30 * MINUTE);
    expect(rig.unit.columns.Pow).toBe(0);
    expect(rig.open()[0]).toMatchObject({ priority: 5, message: expect.stringContaining("has stopped") });
  });
});
