import { relative } from "node:path";
import { test } from "vitest";
import { MAIN, ROOT } from "../apps/cli/test/hvac.js";
import { canMakeMachine, checkGettingStarted } from "./support/machine.js";

// test/install does the same with the tarball, which takes minutes to make.
test.skipIf(!canMakeMachine)("Getting started works with the workspace's build", { timeout: 600_000 }, () =>
  checkGettingStarted(ROOT, relative(ROOT, MAIN)),
);
