/** @import { Counts } from "./ledger.js" */

/**
 * @typedef {object} RunOptions What each part of the soak is given.
 * @property {number} seed
 * @property {number} hours
 * @property {string[]} kinds The kinds of fault.
 * @property {string[] | undefined} ids The members to run with. Default: all.
 * @property {number} kills
 * @property {number} upsets
 * @property {string} dataDir
 * @property {(name: string) => void} onStep
 */

/**
 * @typedef {object} Figures
 * @property {number} elapsedMs
 * @property {Record<string, number>} faults How often each kind came.
 * @property {Record<string, number>} [automated] What the hub did by itself.
 * @property {number[]} agreeMs After each fault, how long the hub took to show the true state.
 * @property {Record<string, number[]>} levels The early and the late level of each resource.
 */
/**
 * @typedef {Counts & Figures} Outcome
 * @param {Record<string, number>} counts
 */
const total = (counts) => Object.values(counts).reduce((sum, count) => sum + count, 0);
/** @param {Record<string, number>} counts */
const itemised = (counts) =>
  Object.entries(counts)
    .map(([name, count]) => `${name} ${count}`)
    .join(", ");
/** @param {number} durationMs */
const seconds = (durationMs) => `${(durationMs / 1000).toFixed(1)} s`;

/**
 * The result of one part, as lines under `title`.
 * @param {string} title
 * @param {Outcome} outcome
 */
export function report(title, outcome) {
  const { faults, commands, done, failed, writes, toggles, byHand, automated, agreeMs, levels } = outcome;
  const sorted = agreeMs.toSorted((a, b) => a - b);
  const spans = Object.entries(levels).map(([name, [early, late]]) => `${name} ${early} to ${late}`);
  return [
    title,
    `faults: ${total(faults)} (${itemised(faults)})`,
    `commands: ${commands}, ${done} done, ${total(failed)} failed (${itemised(failed)})`,
    `at the devices: ${writes} writes, ${toggles} of them toggles, and ${byHand} changes by hand`,
    ...(automated ? [`by the hub itself: ${itemised(automated)}`] : []),
    `agreement after a fault: median ${seconds(sorted[sorted.length >> 1])}, longest ${seconds(sorted[sorted.length - 1])}`,
    `first to last: ${spans.join(", ")}`,
  ].join("\n  ");
}
