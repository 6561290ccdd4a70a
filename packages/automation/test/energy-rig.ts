import { mkdirSync, renameSync, rmdirSync } from "node:fs";
import { Store, UNKNOWN_INFO } from "@hvac/hub";
import { onTestFinished } from "vitest";
import { z } from "zod";
import { house, memoryFolder } from "../../../test/support/house.js";
import { Energy } from "../src/energy/energy.js";
import { EMPTY_PLAN } from "../src/plan.js";

export const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
export const total = (amounts) => amounts.reduce((sum, amount) => sum + (amount ?? 0), 0);

/** Puts a folder in the place of the store's file, so that it fails. Gives the function that undoes this. */
export function blockStore({ path }) {
  renameSync(path, `${path}.away`);
  mkdirSync(path);
  return () => rmdirSync(path);
}

/** A device that reports whatever a test sets. Each property is named after its role. */
function probe(state) {
  const reading = { available: true, info: UNKNOWN_INFO, pin: "first", state };
  let onChange;
  const read = () => ({
    ...reading,
    properties: Object.keys(reading.state).map((name) => ({ name, label: name, role: name, writable: false })),
  });
  const connect = (environment) => {
    ({ onChange } = environment);
    return { start() {}, read, async close() {} };
  };
  return {
    driver: {
      kinds: [{ kind: "probe", label: "Probe", address: { hint: "Any name" } }],
      pinOption: "serial",
      options: z.object({ serial: z.string().optional() }),
      target: () => ({ url: "probe://a", connect }),
    },
    report(values, rest = {}) {
      Object.assign(reading, { state: { ...reading.state, ...values } }, rest);
      onChange();
    },
  };
}

/** A ledger on a hub with the device `unit`. The clock starts on Thursday 2026-01-15 at 12:00 UTC. */
export async function meteredHome(state, { home = house(), url = "probe://a" } = {}) {
  const { clock } = home;
  const folder = memoryFolder();
  const { driver, report } = probe(state);
  const rig = {
    clock,
    report,
    time: { isTrusted: true, latestMs: 0 },
    plan: { ...EMPTY_PLAN, timeZone: "UTC" },
    async start() {
      rig.store = await Store.open(folder, { clock });
      rig.hub = home.hub({ memory: rig.store, drivers: [driver] });
      await rig.hub.add("unit", { url });
      rig.energy = new Energy({ hub: rig.hub, store: rig.store, clock, time: rig.time });
      rig.energy.configure(rig.plan);
    },
    /** The store goes first, so that nothing can be saved on the way out. */
    async kill() {
      rig.store.close();
      await rig.stop();
    },
    async stop() {
      rig.energy.close();
      await clock.run(rig.hub.close());
      rig.store.close();
    },
    replan: (changes) => rig.energy.configure((rig.plan = { ...rig.plan, ...changes })),
    async counts(values, everyMs) {
      for (const energy of values) {
        await clock.advance(everyMs);
        report({ energy });
      }
    },
    days: async (from = "2026-01-15", to = undefined) =>
      (await rig.energy.query({ device: "unit", by: "day", from, to })).devices[0],
    wh: async () => Math.round(1000 * total((await rig.days("2025-12-01")).kWh)),
  };
  await rig.start();
  onTestFinished(() => rig.kill());
  return rig;
}
