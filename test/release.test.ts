import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const root = dirname(import.meta.dirname);
const folders = ["packages", "apps"].flatMap((group) =>
  readdirSync(join(root, group)).map((name) => join(group, name)),
);
const manifest = (base, folder) => JSON.parse(readFileSync(join(base, folder, "package.json"), "utf8"));

/** The versions that one changeset moves, in a copy of the manifests with every package at 0.1.0. */
function release(name, bump) {
  const copy = mkdtempSync(join(tmpdir(), "hvac-release-"));
  onTestFinished(() => rmSync(copy, { recursive: true, force: true }));
  for (const file of ["package.json", "pnpm-workspace.yaml", ".changeset/config.json"]) {
    cpSync(join(root, file), join(copy, file));
  }
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  for (const folder of folders) {
    mkdirSync(join(copy, folder), { recursive: true });
    writeFileSync(join(copy, folder, "package.json"), JSON.stringify({ ...manifest(root, folder), version: "0.1.0" }));
  }
  writeFileSync(join(copy, ".changeset/change.md"), `---\n"${name}": ${bump}\n---\n\nA change.\n`);

  execFileSync(join(root, "node_modules/.bin/changeset"), ["version"], { cwd: copy, stdio: "pipe" });

  const moved = folders.map((folder) => manifest(copy, folder)).filter(({ version }) => version !== "0.1.0");
  return Object.fromEntries(moved.map(({ name, version }) => [name, version]));
}

test("a release outside its dependants' range bumps the package and those dependants only", () => {
  const dependants = folders
    .map((folder) => manifest(root, folder))
    .filter(({ dependencies = {} }) => "@hvac/gree" in dependencies)
    .map(({ name }) => name);
  expect(dependants).toContain("@hvac/hub");
  expect(release("@hvac/gree", "minor")).toEqual({
    "@hvac/gree": "0.2.0",
    ...Object.fromEntries(dependants.map((name) => [name, "0.1.1"])),
  });
});

test("a fix that its dependants' range admits bumps the package alone", () => {
  expect(release("@hvac/gree", "patch")).toEqual({ "@hvac/gree": "0.1.1" });
});
