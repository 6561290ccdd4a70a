/** fast-check's settings: quick and repeatable. `HVAC_FUZZ` multiplies the runs, and `HVAC_SEED` picks other inputs. */
export function seeded(numRuns = 1000) {
  return { seed: Number(process.env.HVAC_SEED ?? 1), numRuns: numRuns * Number(process.env.HVAC_FUZZ ?? 1) };
}
