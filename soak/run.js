// pnpm soak [--days 7 | --hours N] [--faults KIND,KIND] [--kills N] [--upsets N] [--seed N]
//
// Runs a house under seeded faults in simulated time, then kills and upsets the real `hvac serve` in real time.
// `--hours 0` or `--kills 0` leaves a part out.
// A seed repeats the first part exactly, and the second as far as real time allows.
import { randomInt } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CheckFailed } from "./failure.js";
import { FAULTS } from "./faults.js";
import { soakKilled } from "./killed.js";
import { report } from "./report.js";
import { soakSimulated } from "./simulated.js";

/** @import { Outcome, RunOptions } from "./report.js" */

const HOURS_PER_KILL = 8;
const KILLS_PER_UPSET = 3;
const USAGE = "[--days 7 | --hours N] [--faults KIND,KIND] [--kills N] [--upsets N] [--seed N]";

function readOptions() {
  const text = /** @type {const} */ ({ type: "string" });
  const options = { days: text, hours: text, faults: text, kills: text, upsets: text, seed: text };
  const { faults, ...values } = parseArgs({ options }).values;
  const known = Object.keys(FAULTS);
  const kinds = faults?.split(",") ?? known;
  const unknown = kinds.find((kind) => !known.includes(kind));
  if (unknown !== undefined) throw new Error(`--faults takes ${known.join(", ")}, not "${unknown}".`);
  for (const [name, value] of Object.entries(values)) {
    const [pattern, kind] = ["days", "hours"].includes(name) ? [/^\d+(\.\d+)?$/, "a"] : [/^\d+$/, "a whole"];
    if (!pattern.test(value)) throw new Error(`--${name} must be ${kind} number from 0, not "${value}".`);
  }
  if (values.days && values.hours) throw new Error("Give --days or --hours, not both.");
  const hours = Number(values.hours ?? 24 * Number(values.days ?? 7));
  const kills = Number(values.kills ?? Math.ceil(hours / HOURS_PER_KILL));
  const upsets = Number(values.upsets ?? Math.floor(kills / KILLS_PER_UPSET));
  if (hours + kills + upsets === 0) throw new Error("With no hours, kills or upsets, there is nothing to run.");
  return { hours, faults, kinds, kills, upsets, seed: Number(values.seed ?? randomInt(2 ** 31)) };
}

/** @type {ReturnType<typeof readOptions>} */
let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${error instanceof Error ? error.message : error}\nUsage: node soak/run.js ${USAGE}`);
  process.exit(2);
}
const { hours, faults, kills, upsets, seed } = options;
let step = "the set-up";
let repeat = "";

// A failed check ends up here, and so does anything that the hub throws or rejects outside a call.
process.on("uncaughtException", (error) => {
  console.error(`FAILED ${error instanceof CheckFailed ? error.message : (error?.stack ?? error)}`);
  console.error(`Seed ${seed}, after ${step}. Repeat with: node soak/run.js ${repeat} --seed ${seed}`);
  process.exit(1);
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

/**
 * @param {(options: RunOptions) => Promise<Outcome>} soak
 * @param {string} flags
 * @param {(outcome: Outcome) => string} titleOf
 */
async function runPart(soak, flags, titleOf) {
  repeat = flags;
  const dataDir = mkdtempSync(join(tmpdir(), "hvac-soak-"));
  process.on("exit", () => rmSync(dataDir, { recursive: true, force: true }));
  const startMs = performance.now();
  const result = await soak({ ...options, dataDir, onStep: (name) => (step = name) });
  console.log(report(`${titleOf(result)}: passed in ${Math.round((performance.now() - startMs) / 1000)} s`, result));
}

console.log(`Seed ${seed}`);
if (hours > 0)
  await runPart(
    soakSimulated,
    `--hours ${hours}${faults ? ` --faults ${faults}` : ""} --kills 0`,
    ({ elapsedMs }) => `${(elapsedMs / 3_600_000).toFixed(1)} simulated hours`,
  );
if (kills + upsets > 0)
  await runPart(soakKilled, `--hours 0 --kills ${kills} --upsets ${upsets}`, () => "hvac serve in real time");
