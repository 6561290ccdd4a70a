import { describe, expect, test } from "vitest";
import { below, HOUR, MINUTE, rule, ruledHome } from "./rules-rig.js";

describe("with no set-up", () => {
  test("a leak alerts at once, and ends only when it is clear and acknowledged", async () => {
    const rig = await ruledHome({ probes: { floor: { leak: false } } });
    rig.probes.floor.report({ leak: true });
    const [{ id }] = rig.open();
    expect(rig.open()).toMatchObject([{ rule: "leak", priority: 5, needsAcknowledging: true, acknowledged: false }]);
    for (const leak of [false, true, false]) await rig.report("floor", { leak }, MINUTE);
    await rig.restart(HOUR);
    expect(rig.open()).toMatchObject([{ id, message: expect.stringContaining("no longer reported") }]);
    rig.automation.alerts.acknowledge(id);
    expect(rig.story()).toEqual(["leak firing", "leak resolved"]);
    expect(() => rig.automation.alerts.acknowledge(id)).toThrow(expect.objectContaining({ code: "UNKNOWN_ALERT" }));
  });

  test("an acknowledged leak is cleared neither by an unknown value nor by a restart", async () => {
    const rig = await ruledHome({ probes: { floor: { leak: true } } });
    rig.automation.alerts.acknowledge(rig.open()[0].id);
    await rig.report("floor", { leak: null }, 10 * MINUTE);
    await rig.restart();
    expect(rig.open()).toMatchObject([{ rule: "leak", acknowledged: true }]);
    await rig.report("floor", { leak: false });
    expect(rig.open()).toEqual([]);
  });

  test("a full bucket alerts after 1 min, once, and ends after 5 min clear", async () => {
    let dryer;
    const setUp = async (home) => {
      dryer = await home.ge("/dev/a", { protocol: "gea3", model: "dehumidifier" });
      return { dryer: { url: "gea3:///dev/a", name: "Cellar" } };
    };
    const rig = await ruledHome({ setUp });
    const bucket = async (hex, waitMs) => {
      dryer.setErd(0x7832, hex.padEnd(12, "0"));
      await rig.clock.advance(waitMs);
      return rig.open().map(({ priority, message }) => `${priority} ${message}`);
    };
    const full = ["3 Cellar has a full bucket. Empty it."];
    expect(await bucket("01", 55_000)).toEqual([]);
    expect(await bucket("01", 10_000)).toEqual(full);
    expect(await bucket("00", 4 * MINUTE)).toEqual(full);
    expect(await bucket("01", MINUTE)).toEqual(full);
    await rig.restart();
    expect(await bucket("00", 4.9 * MINUTE)).toEqual(full);
    expect(await bucket("00", 10_000)).toEqual([]);
    expect(rig.story()).toEqual(["full firing", "full resolved"]);
  });

  test("every vendor's faults, tanks, filters and anodes alert in an owner's words", async () => {
    const setUp = async (home) => {
      const vmi = home.vmi({ state: { filterDays: 13, selfTestOk: false } });
      const columns = { DwatFul: 1, Dfltr: 1, AllErr: 7, FaultDisplay: 7 };
      const gree = await home.gree({ address: "127.0.0.51", mac: "aabbccddee01" });
      gree.setColumns(columns);
      await home.ge("/dev/a", { protocol: "gea3", model: "waterHeater", erds: { 0x4081: "01" } });
      return {
        air: { url: `vmi://${vmi.address}`, name: "Air" },
        den: { url: gree.url, name: "Den" },
        water: { url: "gea3:///dev/a", name: "Boiler" },
      };
    };
    const rig = await ruledHome({ setUp, probes: { flap: { jammed: true } } });
    await rig.clock.advance(5 * MINUTE);
    expect(rig.heard.map(({ priority, message }) => `${priority} ${message}`).sort()).toEqual([
      "2 Air needs a new filter within two weeks.",
      "2 Boiler needs a new anode rod, which keeps the tank from rusting.",
      "2 Den needs its filter cleaned.",
      "3 Air has failed its self-test.",
      "3 Den has a full water tank. Empty it.",
      "3 Den reports a fault (number 7). Look at its display.",
      "3 flap reports a problem: Jammed flap.",
    ]);
  });

  test("a room under 5 °C for 10 min alerts until it is over 8 °C, and nothing is switched", async () => {
    let vmi;
    const setUp = (home) => ({ air: { url: `vmi://${(vmi = home.vmi({ state: { roomC: 2 } })).address}` } });
    const rig = await ruledHome({ setUp, probes: { garden: { currentTemperature: -3 } } });
    await rig.clock.advance(9 * MINUTE);
    expect(rig.open()).toEqual([]);
    await rig.clock.advance(3 * MINUTE);
    vmi.setState({ roomC: 6 });
    await rig.clock.advance(5 * MINUTE);
    expect(rig.open()).toMatchObject([{ rule: "frost", device: "air", priority: 5, unit: "°C" }]);
    vmi.setState({ roomC: 10 });
    await rig.clock.advance(5 * MINUTE);
    expect([rig.open(), rig.commands]).toEqual([[], []]);
  });

  test("the owner's frost alert takes the place of the built-in one", async () => {
    const setUp = (home) => ({ air: { url: `vmi://${home.vmi({ state: { roomC: 2 } }).address}` } });
    const rig = await ruledHome({ setUp, rules: [rule("mine", "air.currentTemperature", below(6), { alert: "Brr" })] });
    await rig.clock.advance(15 * MINUTE);
    expect(rig.story()).toEqual(["mine firing"]);
  });

  test("devices that go offline together make one alert, which ends when all have been back for 5 min", async () => {
    const rig = await ruledHome({ probes: { a: { open: false }, b: { open: false }, c: { open: false } } });
    const setOnline = async (id, isOnline, minutes) => {
      rig.probes[id].setOnline(isOnline);
      await rig.clock.advance(minutes * MINUTE);
    };
    await setOnline("a", false, 1);
    await setOnline("b", false, 1);
    await setOnline("c", false, 6);
    await rig.restart();
    await rig.clock.advance(6 * MINUTE);
    expect(rig.open()).toEqual([]);
    await rig.clock.advance(2 * MINUTE);
    const message = "a, b and c are offline. Check the power and the network.";
    expect(rig.open()).toMatchObject([{ rule: "offline", device: null, priority: 3, message }]);
    await rig.restart(HOUR);
    await setOnline("a", true, 0);
    await setOnline("b", true, 4);
    await setOnline("b", false, 20);
    expect(rig.open()[0].message).toMatch(/^b and c are offline/);
    await setOnline("b", true, 0);
    await setOnline("c", true, 4.9);
    expect(rig.story()).toEqual(["offline firing"]);
    await rig.clock.advance(1.2 * MINUTE);
    expect(rig.heard.slice(1)).toMatchObject([{ state: "resolved", message: "a, b and c are back." }]);
  });

  test("time that the hub was down is not held against a device that connects at once", async () => {
    const rig = await ruledHome();
    await rig.kill();
    await rig.start();
    await rig.restart(24 * HOUR);
    await rig.clock.advance(20 * MINUTE);
    expect(rig.heard).toEqual([]);
  });

  test("sensors that fall silent together make one alert, and a quiet contact makes none", async () => {
    const probes = { a: { humidity: 50 }, b: { currentTemperature: 20 }, pane: { open: false, humidity: 50 } };
    const rig = await ruledHome({ probes });
    await rig.clock.advance(148 * MINUTE);
    expect(rig.open()).toEqual([]);
    await rig.clock.advance(3 * MINUTE);
    expect(rig.open()).toMatchObject([{ rule: "stale", message: expect.stringMatching(/^a and b have stopped/) }]);
    await rig.restart();
    await rig.report("a", { humidity: 50 });
    await rig.report("b", { currentTemperature: 20 }, 7 * MINUTE);
    expect(rig.story()).toEqual(["stale firing", "stale resolved"]);
  });

  test("removing a device ends its alerts", async () => {
    const rig = await ruledHome({ probes: { floor: { leak: true } } });
    rig.probes.floor.setOnline(false);
    await rig.clock.advance(17 * MINUTE);
    expect(rig.open()).toHaveLength(2);
    await rig.liveHub.remove("floor");
    expect(rig.open()).toEqual([]);
    expect(rig.heard.slice(2).map(({ message }) => message.split(":")[0])).toEqual(Array(2).fill("No longer watched"));
  });
});

test("another part's alert is raised once, however often it is reported, across a restart", async () => {
  const rig = await ruledHome();
  const report = (message) => rig.automation.alerts.report({ kind: "automation", device: "bedroom" }, message);
  report("It did not follow.");
  await rig.restart();
  report("It still does not follow.");
  expect(rig.open()).toMatchObject([{ message: "It still does not follow." }]);
  report(undefined);
  report(undefined);
  expect(rig.story()).toEqual(["automation firing", "automation resolved"]);
});
