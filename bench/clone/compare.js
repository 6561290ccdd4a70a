/** A first ratio this close to its limit could be on the wrong side by chance, so two more pairs are timed. */
const NOISE_SHARE = 0.1;

/**
 * A row that holds today's time to `limit` times that of release 0.1.0.
 * @param {string} work
 * @param {(commit: string) => Promise<number>} timeS
 * @param {{ today: string, released: string }} commits
 * @param {number} limit
 */
export async function besideRelease(work, timeS, { today, released }, limit) {
  async function pair() {
    const [todayS, releasedS] = [await timeS(today), await timeS(released)];
    return { todayS, releasedS, ratio: todayS / releasedS };
  }
  const pairs = [await pair()];
  if (Math.abs(pairs[0].ratio / limit - 1) < NOISE_SHARE) pairs.push(await pair(), await pair());
  const { todayS, releasedS, ratio } = pairs.toSorted((a, b) => a.ratio - b.ratio)[pairs.length >> 1];
  return {
    work: `${work}, over release 0.1.0`,
    measured: `${ratio.toFixed(2)} × (${todayS.toFixed(0)} s and ${releasedS.toFixed(0)} s)`,
    target: `at most ${limit} ×`,
    met: ratio <= limit,
  };
}
