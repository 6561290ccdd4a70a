import { expect, test } from "vitest";
import { run } from "../bench/gea2.js";

// It takes about 20 s of CPU, which a busy machine stretches past the usual limit.
test("GEA2 meets every speed target but the cold status, with the same figures on every run", async () => {
  const rows = await run();
  expect(rows).toHaveLength(8);
  // docs/performance.md says why this one is missed. Its figures are held here, so that it cannot slow down unnoticed.
  expect(rows.filter(({ met }) => !met)).toEqual([
    {
      work: "Cold status of a water heater, 16 ms adapter",
      measured: "5.57 s to 8.19 s (1.00 × 0.1.0's 5.57 s to 8.19 s)",
      target: "at most 0.5 ×",
      met: false,
    },
  ]);
  // These come from an earlier run. If you meant to change them, `vitest -u` records them, and the manual needs them too.
  expect(rows.map(({ measured }) => measured)).toMatchInlineSnapshot(`
    [
      "1.88 s (1.05 × the wire limit)",
      "6.29 s (52 × faster than waiting 3 s for each absent ERD)",
      "0.05 s",
      "0.48 s",
      "1.8 %, refreshing every 3.11 s (in discovery 5.7 %, for 24.56 s)",
      "0.95 s",
      "8.2 %, refreshing every 17.65 s (in discovery 46.4 %, for 41.71 s)",
      "5.57 s to 8.19 s (1.00 × 0.1.0's 5.57 s to 8.19 s)",
    ]
  `);
}, 240_000);
