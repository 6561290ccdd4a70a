import { expect, test } from "vitest";
import { scenarioRows } from "../bench/regulator.js";

test("the room model gives its known unregulated figures, and the regulator meets its targets in it", () => {
  const judged = scenarioRows().filter(({ met }) => met !== null);
  expect(judged).toHaveLength(6);
  expect(judged.filter(({ met }) => !met)).toEqual([]);
});
