import { toHex } from "@hvac/core";
import { FakeClock, seededRandom } from "@hvac/core/testing";
import { onTestFinished } from "vitest";
import { GeAppliance } from "../src/index.js";
import { GeSimulator } from "../src/simulator/index.js";

/** A simulated bus on a fake clock, with what was asked and written on it. */
export async function bench({ protocol = "gea2", seed = 1, ...simulated } = {}) {
  const clock = new FakeClock();
  const sim = await GeSimulator.start({ protocol, clock, random: seededRandom(seed), ...simulated });
  onTestFinished(() => sim.close());
  const requests = [];
  const writes = [];
  sim.on("request", (request) => request.src === 0xbf || requests.push({ ...request, atMs: clock.nowMs() }));
  sim.on("write", ({ erd, data }) => writes.push([erd, toHex(data)]));
  const line = { protocol, stream: sim.cable.near, clock, random: seededRandom(seed + 1) };

  function add(options = {}) {
    const log = [];
    const levels = ["debug", "info", "warn", "error"];
    const logger = Object.fromEntries(levels.map((level) => [level, (text) => log.push(`${level} ${text}`)]));
    const appliance = new GeAppliance({ ...line, logger, ...options });
    onTestFinished(() => appliance.close());
    const seen = { phase: [], failure: [], stored: [], progress: [], erd: [], available: [] };
    for (const name of ["phase", "failure", "stored", "progress"])
      appliance.on(name, (value) => seen[name].push(value));
    appliance.on("erd", (erd, data) => seen.erd.push([erd, toHex(data)]));
    appliance.on("change", () => {
      if (appliance.available !== (seen.available.at(-1) ?? false)) seen.available.push(appliance.available);
    });
    return { appliance, seen, log };
  }
  const readsOf = (erd) => requests.filter((request) => request.type === "read" && request.erd === erd);
  const failureOf = (promise) =>
    clock.run(promise).then(
      () => Promise.reject(new Error("It did not fail")),
      (error) => error,
    );
  return { clock, sim, line, requests, writes, readsOf, failureOf, add };
}

export async function connected(simulated = {}, options = {}) {
  const rig = await bench(simulated);
  const added = rig.add(options);
  await rig.clock.run(added.appliance.connect());
  return { ...rig, ...added };
}

export async function discovered(simulated = {}, options = {}) {
  const rig = await connected(simulated, options);
  await rig.clock.run(rig.appliance.discovered());
  return rig;
}

export const hexOf = (erds) => Object.fromEntries([...erds].map(([erd, data]) => [erd, toHex(data)]));
export const keysOf = (erds) => [...erds.keys()].sort((a, b) => a - b);

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}
