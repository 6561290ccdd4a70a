import { Automation } from "@hvac/automation";
import { Store } from "@hvac/hub";
import { expect, onTestFinished, test } from "vitest";
import { memoryFolder } from "../../../test/support/house.js";
import { twoHubs } from "./two-hubs.js";

const planOf = (ceilingF, more = {}) => ({
  timeZone: "UTC",
  devices: new Map([["tank", { ceilingF }]]),
  scenes: new Map(),
  schedules: new Map(),
  rules: [],
  ...more,
});

/** A water heater at 122 °F whose own hub has a ceiling of 125 °F, and a near hub with `nearCeilingF`. */
async function mirroredHeater(nearCeilingF) {
  const hubs = await twoHubs();
  const { home, hub, near, clock, until } = hubs;
  async function automate(of, plan) {
    const store = await Store.open(memoryFolder());
    const automation = await Automation.start({ hub: of, store, plan, clock });
    onTestFinished(() => automation.close().then(() => store.close()));
    return automation;
  }
  await home.ge("/dev/ttyA", { protocol: "gea3" });
  const tank = await hubs.add("tank", { url: "gea3:///dev/ttyA" });
  await clock.run(tank.settled());
  await clock.run(tank.set({ temperature: 122 }));
  await hubs.farBridge.close();
  hubs.bridge({ automation: await automate(hub, planOf(125)) });
  await near.remove("far");
  const mirror = await near.add("tank", { url: "hub://home/tank" });
  await until(() => mirror.available, 0).toBe(true);
  const automation = await automate(near, planOf(nearCeilingF));
  const reports = [];
  mirror.on("command", (report) => reports.push(report));
  /** The near hub's report of its command with this number, from 0. */
  const report = (index) => until(() => reports[index], 20);
  function schedule(set) {
    const minute = (Math.floor(clock.wallMs() / 60_000) + 1) % 1440;
    const entries = [{ days: [0, 1, 2, 3, 4, 5, 6], minute, set }];
    const schedules = new Map([["tank", { enabled: true, hold: "nextEntry", entries }]]);
    return automation.apply(planOf(nearCeilingF, { schedules }));
  }
  return { ...hubs, tank, mirror, automation, report, schedule };
}

test("the far hub's ceiling holds against the near hub's timer, which is told so, and not against a person", async () => {
  const { tank, mirror, automation, report, outcome } = await mirroredHeater(140);
  automation.setTimer("tank", { for: "1h", set: { temperature: 140 } });
  const message = expect.stringMatching(/"home" keeps to its own safety limits.* 125 °F at most/);
  await report(0).toMatchObject({ origin: "timer", outcome: "failed", error: { code: "NOT_APPLIED", message } });
  expect([tank.state.temperature, mirror.state.temperature]).toEqual([125, 125]);
  // Both hubs warn, and the caller hears it once.
  expect((await outcome(mirror.set({ temperature: 135 }))).warnings).toEqual([expect.stringContaining("can scald")]);
  expect(tank.state.temperature).toBe(135);
});

test.each([
  [140, 140, 125],
  [undefined, 140, 120],
  [140, 100, 120],
])("with a near ceiling of %s, a schedule's %i °F gives %i °F", async (ceilingF, askedF, givenF) => {
  const { tank, schedule, until, report } = await mirroredHeater(ceilingF);
  await schedule({ temperature: askedF });
  await until(() => tank.state.temperature, 200).not.toBe(122);
  await report(0).toMatchObject({ origin: "schedule" });
  expect(tank.state.temperature).toBe(givenF);
});

test("away at the near hub is the heater's own vacation mode, and its end puts the mode back", async () => {
  const { tank, automation, report, clock } = await mirroredHeater();
  const { mode } = tank.state;
  automation.startAway({ untilMs: clock.wallMs() + 48 * 3_600_000 });
  await report(0).toMatchObject({ origin: "away", outcome: "applied" });
  expect(tank.state).toMatchObject({ mode: "vacation", modeTimeLeft: 48 });
  automation.endAway();
  await report(1).toMatchObject({ outcome: "applied" });
  expect(tank.state).toMatchObject({ mode, temperature: 122 });
});
