import { join } from "node:path";
import { test } from "vitest";
import { canMakeMachine, checkGettingStarted } from "./support/machine.js";

// test/install does the same with the tarball, which takes minutes to make.
test.skipIf(!canMakeMachine)("Getting started works with the workspace's build", { timeout: 600_000 }, () =>
  checkGettingStarted(join(import.meta.dirname, ".."), "apps/cli/dist/main.js"),
);
