import { join } from "node:path";
import { expect, test } from "vitest";
import { MAIN, tempFolder } from "../apps/cli/test/hvac.js";
import { canMakeLan, runOnLan } from "./support/lan.js";

test.skipIf(!canMakeLan)("Matter follows the saved file, and no device reconnects", { timeout: 660_000 }, async () => {
  const steps = await runOnLan(join(import.meta.dirname, "matter/reload.js"), [MAIN, tempFolder()]);
  expect(steps).toMatch(/: done$/m);
});
