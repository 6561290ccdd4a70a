import { seededRandom } from "../packages/core/dist/testing.js";

/**
 * @typedef {object} Dice
 * @property {() => number} random
 * @property {(min: number, max: number) => number} between A whole number. Both ends are included.
 * @property {(share: number) => boolean} chance
 * @property {<T>(list: readonly T[]) => T} pick
 * @property {<T>(list: readonly T[]) => T[]} shuffled
 * @property {() => Dice} fork
 */

/**
 * Seeded choices. Each simulator takes its own `fork()`, so that its draws do not change what the others draw.
 * @param {number} seed
 * @returns {Dice}
 */
export function dice(seed) {
  const random = seededRandom(seed);
  /** @type {Dice["between"]} */
  const between = (min, max) => min + Math.floor(random() * (max - min + 1));
  return {
    random,
    between,
    chance: (share) => random() < share,
    pick: (list) => list[between(0, list.length - 1)],
    shuffled: (list) =>
      list
        .map((item) => ({ rank: random(), item }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
    fork: () => dice(between(0, 2 ** 32 - 1)),
  };
}
