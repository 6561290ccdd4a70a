import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { codeBlocks } from "./support/examples.js";

const root = dirname(import.meta.dirname);
const packages = readdirSync(join(root, "packages")).map((name) => ({ name, folder: join(root, "packages", name) }));

test.each(packages)("the examples in the README of $name run, and end by themselves", ({ folder }) => {
  const examples = codeBlocks(join(folder, "README.md"), "js");
  expect(examples).not.toEqual([]);
  for (const input of examples) {
    const run = spawnSync(process.execPath, ["--input-type=module"], {
      input,
      cwd: folder,
      timeout: 30_000,
      encoding: "utf8",
    });
    expect({ status: run.status, stderr: run.stderr }).toEqual({ status: 0, stderr: "" });
    expect(run.stdout).not.toBe("");
  }
});
