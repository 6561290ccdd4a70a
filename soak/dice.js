import { seededRandom } from "../packages/core/dist/testing.js";

/** Seeded choices. Each user takes its own `fork()`, so that one's draws never shift another's. */
export function dice(seed) {
  const random = seededRandom(seed);
  const between = (min, max) => min + Math.floor(random() * (max - min + 1));
  return {
    random,
    between,
    chance: (share) => random() < share,
    pick: (list) => list[between(0, list.length - 1)],
    shuffled: (list) =>
      list
        .map((item) => [random(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
    fork: () => dice(between(0, 2 ** 32 - 1)),
  };
}
