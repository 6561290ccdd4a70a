import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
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

// These may name a LAN address or a real port, so they are never run.
test("the TypeScript examples in the manual and the READMEs type-check", () => {
  const manual = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" }).map((name) =>
    join(root, "docs", name),
  );
  const pages = [
    ...packages.map(({ folder }) => ({ path: join(folder, "README.md"), folder })),
    ...[join(root, "README.md"), ...manual]
      .filter((path) => path.endsWith(".md"))
      .map((path) => ({ path, folder: join(root, "apps/cli") })),
  ];
  const files = new Map(
    pages.flatMap(({ path, folder }) =>
      codeBlocks(path, "ts").map((code, index) => [
        join(folder, `${relative(root, path).replaceAll("/", "-")}.${index}.ts`),
        code,
      ]),
    ),
  );
  expect(files.size).toBeGreaterThan(0);
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: ["node"], skipLibCheck: true, noEmit: true };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host));
  expect(ts.formatDiagnostics(diagnostics, host)).toBe("");
});
