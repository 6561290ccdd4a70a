// Runs the houses side by side, and prints their costs as JSON. With the argument "matter", one of them runs Matter,
// which uses multicast: give that only in a network namespace.
import { setTimeout as sleep } from "node:timers/promises";
import { Rig } from "../hub/rig.js";
import { costsOverMinute } from "../hub/usage.js";
import { startHouse } from "./house.js";

/** @typedef {Awaited<ReturnType<typeof costsOverMinute>>[number] & { variant: string }} Cost */

/** The GE appliances take a minute to be explored, and V8 gives back the memory of the start after about 100 s. */
const SETTLE_MS = 120_000;

const houses = [
  ...Array.from({ length: 3 }, () => ({ variant: "usual" })),
  { variant: "noGea2", without: "tank" },
  { variant: "otherZone", machineZone: "UTC" },
  ...(process.argv[2] === "matter" ? [{ variant: "matter", matter: true }] : []),
].map((options) => ({ ...options, rig: new Rig() }));

try {
  const settled = sleep(SETTLE_MS, undefined, { ref: false });
  const hubs = [];
  for (const { rig, variant, ...options } of houses) hubs.push({ variant, ...(await startHouse(rig, options)) });
  await settled;
  const costs = await costsOverMinute(hubs);
  console.log(JSON.stringify(hubs.map(({ variant }, index) => ({ variant, ...costs[index] }))));
} finally {
  await Promise.all(houses.map(({ rig }) => rig.close()));
}
