// One TypeScript program serves both checks, since reading the packages' declarations is most of the work.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { codeBlocks } from "./support/examples.js";

const root = dirname(import.meta.dirname);
/** This folder has every package installed. */
const cli = join(root, "apps/cli");
const RELEASED = join(cli, "released-program.ts");

/** The code of each example, by the path at which it would find its imports. */
function examples() {
  const packages = readdirSync(join(root, "packages")).map((name) => join(root, "packages", name));
  const manual = readdirSync(join(root, "docs"), { recursive: true }).map((name) => join(root, "docs", name));
  const pages = [
    ...packages.map((folder) => ({ path: join(folder, "README.md"), folder })),
    ...[join(root, "README.md"), ...manual]
      .filter((path) => path.endsWith(".md"))
      .map((path) => ({ path, folder: cli })),
  ];
  return pages.flatMap(({ path, folder }) =>
    codeBlocks(path, "ts").map((code, index) => [
      join(folder, `${relative(root, path).replaceAll("/", "-")}.${index}.ts`),
      code,
    ]),
  );
}

let errors;

beforeAll(() => {
  const released = readFileSync(join(import.meta.dirname, "fixtures/released-0.1.0/program.ts"), "utf8");
  const files = new Map([...examples(), [RELEASED, released]]);
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: ["node"], skipLibCheck: true, noEmit: true };
  const host = {
    ...ts.createCompilerHost(options),
    getCurrentDirectory: () => root,
    getSourceFile: (path, parsing) => ts.createSourceFile(path, files.get(path) ?? readFileSync(path, "utf8"), parsing),
    // As tsc does, it skips the comments that cannot change a type.
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
  };
  errors = ts
    .getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host))
    .map((error) => ({ path: error.file?.fileName, text: ts.formatDiagnostic(error, host) }));
}, 180_000);

// These may name a LAN address or a real port, so they are never run.
test("the TypeScript examples in the manual and the READMEs type-check", () => {
  expect(examples()).not.toEqual([]);
  expect(errors.filter(({ path }) => path !== RELEASED)).toEqual([]);
});

test("a program of 0.1.0 compiles", () => {
  expect(errors.filter(({ path }) => path === RELEASED)).toEqual([]);
});
