import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const root = dirname(import.meta.dirname);
const read = (path) => readFileSync(join(root, path), "utf8");
const folders = ["packages", "apps"].flatMap((group) =>
  readdirSync(join(root, group)).map((name) => `${group}/${name}`),
);
const manual = readdirSync(join(root, "docs"), { recursive: true }).filter(
  (name) => name.endsWith(".md") && !name.startsWith("api/"),
);
const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...manual.map((name) => `docs/${name}`),
  ...folders.map((folder) => `${folder}/README.md`),
];

test("the workflow tests every package", () => {
  const listed = /package:\s+\[([^\]]*)\]/.exec(read(".github/workflows/ci.yml"))[1].match(/[\w-]+/g);
  expect(listed.toSorted()).toEqual(folders.map((folder) => folder.split("/")[1]).sort());
});

/** The relative paths in a test file's text that lead into another package's test/ or src/. */
function reaches(file, text) {
  const own = file.split("/", 2).join("/");
  return [...text.matchAll(/["'`](\.\.\/[^"'`]*)/g)]
    .map(([, path]) => join(dirname(file), path))
    .filter((path) => /^(packages|apps)\/[^/]+\/(test|src)(\/|$)/.test(path) && !path.startsWith(`${own}/`));
}

test("no package's tests reach into a sibling's test/ or src/", () => {
  const sample = 'import "../src/a.js"; import "../../hub/src/b.js"; read(`../../../apps/${name}/test/c.json`);';
  expect(reaches("packages/mqtt/test/x.ts", sample)).toEqual(["packages/hub/src/b.js", "apps/${name}/test/c.json"]);

  const files = folders.flatMap((folder) =>
    readdirSync(join(root, folder, "test"), { recursive: true })
      .filter((name) => /\.[jt]sx?$/.test(name))
      .map((name) => `${folder}/test/${name}`),
  );
  const found = files.flatMap((file) => reaches(file, read(file)).map((path) => `${file}: ${path}`));
  expect(found, "Import the sibling by its name, or move what is shared to test/support").toEqual([]);
});

test("the tarball has the command's version", () => {
  expect(JSON.parse(read("package.json")).version).toBe(JSON.parse(read("apps/cli/package.json")).version);
});

test("the lockfile names no host", () => {
  expect(read("pnpm-lock.yaml").match(/.*(:\/\/|tarball).*/g)).toBeNull();
});

// The packages are on no registry, so that would fetch whatever a stranger has put there.
test("no page says to install a package by its name", () => {
  expect(
    pages.filter((page) => /(npm|pnpm|yarn) (install|add|i)( -\S+)* (@hvac\/|hvac(\s|`|$))/.test(read(page))),
  ).toEqual([]);
});

test("every link between pages leads to a file, and to its heading", () => {
  const anchors = (path) =>
    read(path)
      .match(/^#+ .*/gm)
      .map((line) =>
        line
          .replace(/^#+ /, "")
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file === "" ? page : join(dirname(page), file);
        return !existsSync(join(root, target)) || (anchor !== undefined && !anchors(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
