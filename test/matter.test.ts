import { join } from "node:path";
import { expect, test } from "vitest";
import { MAIN, tempFolder } from "../apps/cli/test/hvac.js";
import { canMakeLan, runOnLan } from "./support/lan.js";

test.skipIf(!canMakeLan)(
  "a Matter controller pairs with hvac serve and runs a house",
  { timeout: 660_000 },
  async () => {
    const steps = await runOnLan(join(import.meta.dirname, "matter/scenario.js"), [MAIN, tempFolder()]);
    expect(steps).toMatch(/: done$/m);
  },
);
