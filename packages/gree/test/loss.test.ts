import { seededRandom } from "@hvac/core/testing";
import { expect, test } from "vitest";
import { outcomeOf, pair } from "./client-house.js";

const CHOICES = [
  { name: "temperature", column: "SetTem", values: [18, 19, 20, 21, 22], raw: [18, 19, 20, 21, 22] },
  { name: "mode", column: "Mod", values: ["auto", "cool", "heat"], raw: [0, 1, 4] },
  { name: "power", column: "Pow", values: [false, true], raw: [0, 1] },
  { name: "fanSpeed", column: "WdSpd", values: ["low", "medium", "high"], raw: [1, 3, 5] },
];
const FAILURES = ["NO_REPLY", "UNCONFIRMED", "OFFLINE", "NOT_APPLIED"];

/** Gives each command's outcome, and whether the unit then held its value. */
async function run(seed, faults, ignoredShare = 0) {
  const random = seededRandom(seed);
  const { client, clock, unit } = await pair({ faults, random: seededRandom(seed + 1000) });
  client.start();
  const results = [];
  while (results.length < 200) {
    while (client.connectionState !== "connected") await clock.advance(500);
    const { name, column, values, raw } = CHOICES[Math.floor(random() * CHOICES.length)];
    // Always a new value, so that holding it proves that the command arrived.
    const others = raw.filter((value) => value !== unit.columns[column]);
    const wanted = others[Math.floor(random() * others.length)];
    unit.quirks.ignoresCommands = random() < ignoredShare;
    const outcome = await clock.run(outcomeOf(client.set({ [name]: values[raw.indexOf(wanted)] })));
    results.push({ outcome, applied: unit.columns[column] === wanted });
  }
  return results;
}

test.each([1, 2, 3])("with a fifth lost each way, 200 commands tell the truth (seed %i)", async (seed) => {
  const results = await run(seed, { loss: 0.2, delayMs: 12 });
  expect(results.filter(({ outcome, applied }) => outcome === "confirmed" && !applied)).toEqual([]);
  expect(results.filter(({ outcome }) => outcome !== "confirmed" && !FAILURES.includes(outcome))).toEqual([]);
  expect(results.filter(({ applied }) => applied).length).toBeGreaterThanOrEqual(198);
});

test.each([4, 5, 6])("so they do with copies, reordering and ignored commands (seed %i)", async (seed) => {
  const results = await run(seed, { loss: 0.2, delayMs: 12, jitterMs: 800, duplication: 0.3, garbage: 0.1 }, 0.25);
  expect(results.filter(({ outcome, applied }) => outcome === "confirmed" && !applied)).toEqual([]);
  expect(results.filter(({ outcome, applied }) => outcome === "NOT_APPLIED" && applied)).toEqual([]);
  expect(results.filter(({ outcome }) => outcome === "NOT_APPLIED").length).toBeGreaterThan(25);
  expect(results.filter(({ outcome }) => outcome === "confirmed").length).toBeGreaterThan(125);
});
