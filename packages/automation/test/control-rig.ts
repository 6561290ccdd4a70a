import { Store } from "@hvac/hub";
import { onTestFinished } from "vitest";
import { house, memoryFolder } from "../../../test/support/house.js";
import { Automation } from "../src/index.js";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
/** Hours pass in these tests, and polls are most of their cost. A change at the unit is still seen within a minute. */
export const SELDOM = { pollingIntervalMs: 50_000, extrasIntervalMs: 24 * HOUR };
const EVERY_DAY = [0, 1, 2, 3, 4, 5, 6];

export function entry(at, set, days = EVERY_DAY) {
  const [hour, minute] = at.split(":").map(Number);
  return { days, minute: hour * 60 + minute, set };
}

export const DAY_AND_NIGHT = [
  entry("06:30", { power: "on", mode: "heat", temperature: 21 }),
  entry("22:00", { temperature: 18 }),
];

export function planOf({ entries, id = "bedroom", enabled = true, hold = "nextEntry", ...rest } = {}) {
  return {
    timeZone: "UTC",
    devices: new Map(Object.entries(rest.devices ?? {})),
    scenes: new Map(Object.entries(rest.scenes ?? {})),
    schedules: new Map(entries ? [[id, { enabled, hold, entries }]] : []),
    rules: [],
  };
}

/**
 * A hub with automation, which can be killed and started again on the same store. The clock starts on Thursday at
 * 12:00 UTC. `setUp` makes the simulators and gives the devices' specs; the default is one GREE unit that is heating.
 */
export async function automatedHome(plan, { setUp, drivers } = {}) {
  const home = house();
  const { clock } = home;
  const folder = memoryFolder();
  const unit = await home.gree();
  unit.setColumns({ Pow: 1, Mod: 4, SetTem: 21 });
  const commands = [];
  unit.on("command", () => commands.push({ ...unit.columns, atMs: clock.wallMs() }));
  const specs = { bedroom: { url: unit.url, ...SELDOM }, ...(await setUp?.(home)) };
  const log = [];
  const rig = {
    ...home,
    unit,
    commands,
    log,
    plan,
    async start() {
      const store = await Store.open(folder, { clock });
      const hub = home.hub({ memory: store, drivers });
      for (const [id, spec] of Object.entries(specs)) await hub.add(id, spec);
      const automation = await Automation.start({ hub, store, plan: rig.plan, clock, logger: home.logger });
      automation.activity.on("added", (line) => log.push(line));
      Object.assign(rig, { store, automation, liveHub: hub });
      await clock.advance(30_000);
    },
    /** The store goes first, so that nothing can be saved on the way out. */
    async kill() {
      rig.store.close();
      await rig.automation.close();
      await rig.liveHub.close();
    },
    async restart(downMs = 0) {
      await rig.kill();
      await clock.advance(downMs);
      await rig.start();
    },
    async replan(next) {
      await rig.automation.apply((rig.plan = next));
      await clock.advance(30_000);
    },
    /** Advances to the next time that the clock shows this. */
    async until(at) {
      const waitMs = (entry(at, {}).minute * MINUTE - (clock.wallMs() % (24 * HOUR)) + 24 * HOUR) % (24 * HOUR);
      await clock.advance(waitMs);
    },
    async remote(columns) {
      unit.setColumns(columns);
      await clock.advance(MINUTE);
    },
    set: (changes, id = "bedroom") => clock.run(rig.liveHub.get(id).set(changes, { origin: "http" })),
    status: (id = "bedroom") => rig.automation.statusOf(id),
  };
  await rig.start();
  onTestFinished(() => rig.kill());
  return rig;
}
