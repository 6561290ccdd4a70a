import { describe, expect, test } from "vitest";
import { above, below, equals, HOUR, MINUTE, rise, rule, ruledHome } from "./rules-rig.js";

const damp = (rest, test = above(70, 64)) => rule("damp", "bath.humidity", test, { alert: "Damp", ...rest });
const dampHome = (humidity, ...given) => ruledHome({ rules: [damp(...given)], probes: { bath: { humidity } } });
const WARM_UP = { set: { bedroom: { temperature: 26 } } };

describe("a rule's test", () => {
  test("fires if it is already true at start, and not again after a restart", async () => {
    const rig = await dampHome(80);
    expect(rig.open()).toMatchObject([{ rule: "damp", device: "bath", property: "humidity", value: 80, unit: "%" }]);
    await rig.restart(MINUTE);
    await rig.report("bath", { humidity: 60 });
    expect(rig.story()).toEqual(["damp firing", "damp resolved"]);
    expect(rig.heard[1]).toMatchObject({ id: rig.heard[0].id, value: 60 });
  });

  test.each([
    ["with", above(70, 64)],
    ["without", above(70)],
  ])("flapping %s a clearing threshold gives one alert and one resolved", async (_, test) => {
    const rig = await dampHome(69, {}, test);
    for (const humidity of [71, 69, 71, 69, 71, 64]) await rig.report("bath", { humidity });
    expect(rig.story()).toEqual(["damp firing"]);
    for (const humidity of [63, 65, 63, 70]) await rig.report("bath", { humidity });
    expect(rig.story()).toEqual(["damp firing", "damp resolved"]);
  });

  test("a dip below the threshold starts the wait again", async () => {
    const rig = await dampHome(60, { forMs: 5 * MINUTE });
    for (const humidity of [71, 69, 71]) await rig.report("bath", { humidity }, 4 * MINUTE);
    expect(rig.open()).toEqual([]);
    await rig.clock.advance(MINUTE);
    expect(rig.story()).toEqual(["damp firing"]);
  });

  test("a kill does not lose the wait, even if the reading is unknown at first", async () => {
    const rig = await dampHome(60, { forMs: 10 * MINUTE });
    await rig.report("bath", { humidity: 80 }, 6 * MINUTE);
    await rig.kill();
    rig.probes.bath.setOnline(false);
    await rig.start();
    rig.probes.bath.setOnline(true);
    await rig.clock.advance(3 * MINUTE);
    expect(rig.open()).toEqual([]);
    await rig.clock.advance(31_000);
    expect(rig.story()).toEqual(["damp firing"]);
  });

  test.each([-48 * HOUR, 48 * HOUR])("a wait keeps its length through a jump of %i ms and a kill", async (byMs) => {
    const rig = await dampHome(60, { forMs: 10 * MINUTE });
    await rig.report("bath", { humidity: 80 }, 2 * MINUTE);
    rig.clock.jumpWall(byMs);
    await rig.report("bath", { humidity: 81 }, 2 * MINUTE);
    await rig.restart();
    await rig.clock.advance(5 * MINUTE);
    expect(rig.story()).not.toContain("damp firing");
    await rig.clock.advance(MINUTE);
    expect(rig.story()).toContain("damp firing");
  });

  test("unknown is not below a threshold, and ends no rule", async () => {
    const cold = rule("cold", "cellar.currentTemperature", below(12, 14), { alert: "Cold" });
    const rig = await ruledHome({ rules: [cold], probes: { cellar: { currentTemperature: null } } });
    expect(rig.open()).toEqual([]);
    await rig.report("cellar", { currentTemperature: 10 });
    await rig.report("cellar", { currentTemperature: null }, 5 * MINUTE);
    expect(rig.story()).toEqual(["cold firing"]);
  });

  test("an offline device's last value starts nothing", async () => {
    const rig = await dampHome(80, { forMs: 5 * MINUTE });
    rig.probes.bath.setOnline(false);
    await rig.clock.advance(10 * MINUTE);
    expect(rig.open()).toEqual([]);
  });

  test("a threshold in °C is converted for °F, and a rise without the 32", async () => {
    const celsius = (value) => ({ value, unit: "°C" });
    const rules = [
      rule("hot", "tank.waterTemperature", above(celsius(50), celsius(45)), { alert: "Hot" }),
      rule("jump", "tank.waterTemperature", rise(celsius(5)), { alert: "Jump" }),
    ];
    const rig = await ruledHome({ rules, probes: { tank: { waterTemperature: 113 } } });
    const openAt = async (waterTemperature) => {
      await rig.report("tank", { waterTemperature });
      return rig.open().map(({ rule: name }) => name);
    };
    expect(await openAt(121.9)).toEqual([]);
    expect(await openAt(122)).toEqual(["jump"]);
    expect(await openAt(122.1)).toEqual(["hot", "jump"]);
    expect(await openAt(113)).toEqual(["hot"]);
    expect(await openAt(112.9)).toEqual([]);
  });

  test("above 0 ends at 0, and equals takes a value as people type it", async () => {
    const rules = [
      rule("drawing", "plug.watts", above(0), { alert: "On" }),
      rule("ajar", "plug.open", equals("yes"), { alert: "Open" }),
    ];
    const rig = await ruledHome({ rules, probes: { plug: { watts: 5, open: true } } });
    expect(rig.open()).toHaveLength(2);
    await rig.report("plug", { watts: 0, open: false });
    expect(rig.open()).toEqual([]);
  });

  test("a rise is measured from the lowest of 15 min, so a slow climb is no shower", async () => {
    const rig = await dampHome(50, {}, rise(3));
    for (const humidity of [51, 52, 53, 54, 55]) await rig.report("bath", { humidity }, 16 * MINUTE);
    expect(rig.open()).toEqual([]);
    await rig.report("bath", { humidity: 58 }, 40 * MINUTE);
    expect(rig.story()).toEqual(["damp firing"]);
    await rig.restart();
    await rig.report("bath", { humidity: 58.5 });
    expect(rig.story()).toEqual(["damp firing"]);
    for (const humidity of [57.9, 58, 57.9]) await rig.report("bath", { humidity });
    expect(rig.story()).toEqual(["damp firing", "damp resolved"]);
  });
});

describe("a rule's changes", () => {
  const chilly = rule("chilly", "hall.currentTemperature", below(17, 19), WARM_UP);
  const probes = { hall: { currentTemperature: 15 } };

  test("last while it is active, across a kill, with one command each way", async () => {
    const rig = await ruledHome({ rules: [chilly], probes });
    expect(rig.status().ruling).toMatchObject({ layer: "rule", name: "chilly" });
    await rig.restart(MINUTE);
    await rig.report("hall", { currentTemperature: 20 });
    expect(rig.commands.map(({ SetTem }) => SetTem)).toEqual([26, 21]);
  });

  test("are lifted an hour after its sensor goes stale, with an alert, until it reports again", async () => {
    const devices = { hall: { sensorStaleMs: 30 * MINUTE } };
    const rig = await ruledHome({ rules: [chilly], probes, devices });
    await rig.clock.advance(88 * MINUTE);
    expect(rig.unit.columns.SetTem).toBe(26);
    await rig.clock.advance(4 * MINUTE);
    expect(rig.unit.columns.SetTem).toBe(21);
    expect(rig.open()[0].message).toBe('The rule "chilly" has stopped, since hall gives no reading.');
    await rig.report("hall", { currentTemperature: 15 });
    await rig.clock.advance(7 * MINUTE);
    expect(rig.unit.columns.SetTem).toBe(26);
    expect(rig.open()).toEqual([]);
  });

  test("go on undisturbed when another rule is edited, and end when it is disabled", async () => {
    const rules = [chilly, damp({ forMs: 5 * MINUTE }), rule("other", "bath.humidity", above(90), { alert: "Wet" })];
    const rig = await ruledHome({ rules, probes: { ...probes, bath: { humidity: 80 } } });
    await rig.clock.advance(4 * MINUTE);
    await rig.replan({ ...rig.plan, rules: structuredClone(rules.with(2, { ...rules[2], test: above(95) })) });
    await rig.clock.advance(1000);
    expect(rig.story()).toEqual(["damp firing"]);
    expect(rig.commands).toHaveLength(1);
    await rig.replan({ ...rig.plan, rules: [{ ...chilly, enabled: false }] });
    expect(rig.unit.columns.SetTem).toBe(21);
    expect(rig.heard[1]).toMatchObject({ state: "resolved", message: "No longer watched: Damp" });
  });

  test("follow an edit while it is active, and end if it was taken out while the hub was down", async () => {
    const rig = await ruledHome({ rules: [chilly], probes });
    await rig.replan({ ...rig.plan, rules: [{ ...chilly, set: { bedroom: { temperature: 24 } } }] });
    rig.plan = { ...rig.plan, rules: [] };
    await rig.restart(MINUTE);
    expect(rig.commands.map(({ SetTem }) => SetTem)).toEqual([26, 24, 21]);
  });

  test("end if an edit moves the threshold past the reading", async () => {
    const rig = await ruledHome({ rules: [chilly], probes });
    await rig.replan({ ...rig.plan, rules: [{ ...chilly, test: below(16, 19) }] });
    expect(rig.commands).toHaveLength(1);
    await rig.replan({ ...rig.plan, rules: [{ ...chilly, test: below(14, 19) }] });
    expect(rig.unit.columns.SetTem).toBe(21);
  });

  test("end when the device that it watches is removed", async () => {
    const rig = await ruledHome({ rules: [{ ...chilly, alert: "Chilly" }], probes });
    await rig.liveHub.remove("hall");
    await rig.clock.advance(5000);
    expect(rig.unit.columns.SetTem).toBe(21);
    expect(rig.story()).toEqual(["chilly firing", "chilly resolved"]);
  });
});

describe("a window", () => {
  const windowHome = () => ruledHome({ devices: { bedroom: { window: "pane" } }, probes: { pane: { open: false } } });
  const powers = (rig) => rig.commands.map(({ Pow }) => Pow);

  test("switches off after 60 s open and back on after 60 s closed, however long it was open", async () => {
    const rig = await windowHome();
    await rig.report("pane", { open: true }, 59_000);
    await rig.report("pane", { open: false });
    await rig.report("pane", { open: true }, 59_000);
    expect(powers(rig)).toEqual([]);
    await rig.clock.advance(3000);
    expect(powers(rig)).toEqual([0]);
    await rig.clock.advance(3 * HOUR);
    await rig.report("pane", { open: false }, 59_000);
    expect(powers(rig)).toEqual([0]);
    await rig.clock.advance(3000);
    expect(powers(rig)).toEqual([0, 1]);
    expect(rig.heard).toEqual([]);
  });

  test("keeps its wait and stays open across kills, and an unknown contact counts as closed", async () => {
    const rig = await windowHome();
    await rig.report("pane", { open: true }, 20_000);
    await rig.kill();
    rig.probes.pane.setOnline(false);
    await rig.start();
    rig.probes.pane.setOnline(true);
    await rig.clock.advance(12_000);
    expect(powers(rig)).toEqual([0]);
    await rig.restart(10 * MINUTE);
    expect(rig.status().ruling).toMatchObject({ layer: "window", name: "pane" });
    await rig.report("pane", { open: null }, 62_000);
    expect(powers(rig)).toEqual([0, 1]);
  });
});
