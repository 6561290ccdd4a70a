import { expect, test } from "vitest";
import { run } from "../bench/gea2.js";

// The two runs take about 30 s of CPU, which a busy machine stretches past the usual limit.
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
  expect(await run()).toEqual(rows);
}, 240_000);
