import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findTool } from "./support/tools.js";

const analyze = findTool("systemd-analyze");

// It ends with status 0 on a misspelt key, so its silence is the check.
test.skipIf(!analyze)("systemd finds nothing wrong with the unit", () => {
  const unit = join(import.meta.dirname, "../deploy/hvac.service");
  const { status, stdout, stderr } = spawnSync(analyze, ["verify", "--recursive-errors=no", unit], {
    encoding: "utf8",
  });
  expect([status, (stdout + stderr).split("\n").filter((line) => line.includes("hvac"))]).toEqual([0, []]);
});
