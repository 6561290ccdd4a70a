// `pnpm bench [NAME...]` runs the benchmarks one after another, and fails if a target is missed.
import { availableParallelism, cpus } from "node:os";

/**
 * @typedef {object} Row One figure of a benchmark.
 * @property {string} work
 * @property {string} measured
 * @property {string} target
 * @property {boolean | null} met Null if there is no target, or it could not be judged.
 */

const NAMES = [
  "gree",
  "hub",
  "hub-delay",
  "house",
  "history",
  "energy",
  "startup",
  "gea2",
  "capture",
  "regulator",
  "install",
  "tests",
];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : NAMES;
const unknown = chosen.find((name) => !NAMES.includes(name));
if (unknown) {
  console.error(`Unknown benchmark "${unknown}". Allowed: ${NAMES.join(", ")}.`);
  process.exit(2);
}

console.log(
  `Node ${process.versions.node}, ${process.platform}, ${availableParallelism()} cores of ${cpus()[0]?.model}`,
);
for (const name of chosen) {
  console.log(`\n${name}`);
  /** @type {{ run: () => Promise<Row[]> }} */
  const { run } = await import(`./${name}.js`);
  for (const { work, measured, target, met } of await run()) {
    console.log(
      `  ${(met === null ? "" : met ? "met" : "MISSED").padEnd(7)}${work}: ${measured}${met === null ? "" : ` (target: ${target})`}`,
    );
    if (met === false) process.exitCode = 1;
  }
}
