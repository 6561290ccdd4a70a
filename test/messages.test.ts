import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "..");

/** The protocol notes number their quirks, as in "(G21)", "(E4, E5)" and "see V6". That tells an owner nothing. */
const QUIRK_NUMBER =
  /\((?:[^()]*[,;] )?[A-Z]\d{1,2}[a-z]?[,;)]|\b(?:[Ss]ee|[Qq]uirk) [A-Z]\d{1,2}\b|\s[GNV]\d{1,2}\b(?!\.\d)/;

/** Every piece of text in a source file that could be shown. Comments are left out. */
function textsIn(path, source) {
  const texts = [];
  const visit = (node) => {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node) || ts.isJsxText(node)) texts.push(node.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, source, ts.ScriptTarget.Latest));
  return texts;
}

const numberedIn = (path, source) => textsIn(path, source).filter((text) => QUIRK_NUMBER.test(text));

test.each([
  ['fail("Run discovery again (G21).");', 1],
  ["fail(`${unit} is silent (E4, E5)`);", 1],
  ["const note = <p>It is off; see V6</p>;", 1],
  ['fail("A frame starts with E2, and firmware V1.21 sends none."); // It is silent (G21).', 0],
])("the search for quirks' numbers reads %s", (source, count) => {
  expect(numberedIn("example.tsx", source)).toHaveLength(count);
});

test("no message of any package cites a quirk by its number", () => {
  const paths = ["apps", "packages"]
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}/src`))
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((path) => /\.tsx?$/.test(path));
  expect(paths).toContain("packages/gree/src/client/errors.ts");
  const found = paths.flatMap((path) =>
    numberedIn(path, readFileSync(join(root, path), "utf8")).map((text) => `${path}: ${text}`),
  );
  expect(found).toEqual([]);
});
