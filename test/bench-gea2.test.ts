import { expect, test } from "vitest";
import { run } from "../bench/gea2.js";

test("GEA2 meets its speed targets in simulated time, with the same figures on every run", async () => {
  const rows = await run();
  expect(rows).toHaveLength(7);
  expect(rows.filter(({ met }) => !met)).toEqual([]);
  expect(await run()).toEqual(rows);
});
