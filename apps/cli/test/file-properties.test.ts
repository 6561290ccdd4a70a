import { InputError } from "@hvac/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mutations } from "../../../test/support/mutations.js";
import { seeded } from "../../../test/support/seeded.js";
import { applyEdit, parseEdit } from "../src/commands/vmi/schedule-edits.js";
import { parseScheduleFile, toCsv } from "../src/commands/vmi/schedule-file.js";

const slot = fc.record(
  { speed: fc.constantFrom("low", "medium", "high", null), preheatC: fc.option(fc.integer({ min: 12, max: 18 })) },
  { noNullPrototype: true },
);
const day = fc.array(slot, { minLength: 24, maxLength: 24 });
const CSV = toCsv({ kind: "daily", days: fc.sample(day, { numRuns: 1, seed: 1 }) });

async function orRefused(work) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

test("a schedule round trips through CSV", () => {
  fc.assert(
    fc.property(
      day,
      (slots) => void expect(parseScheduleFile(toCsv({ kind: "daily", days: [slots] }), "f")).toEqual([slots]),
    ),
    seeded(100),
  );
});

test("a mutated schedule file or change is refused, or leaves whole days", async () => {
  const property = fc.asyncProperty(
    mutations(CSV),
    mutations("22:00-6"),
    mutations("high,16"),
    async (csv, range, value) => {
      for (const work of [
        () => parseScheduleFile(csv, "f"),
        () => applyEdit(parseScheduleFile(CSV, "f"), parseEdit([range, value])),
      ]) {
        const result = await orRefused(work);
        if (!(result instanceof InputError)) expect(result.map((slots) => slots.length)).toEqual([24]);
      }
    },
  );
  await fc.assert(property, seeded(300));
});
