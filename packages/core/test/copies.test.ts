import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import * as ours from "../src/index.js";

// A second copy of the package on disk, as a driver from outside would bring. It lies where it finds its dependencies.
const folder = mkdtempSync(join(import.meta.dirname, "../.copy-"));
afterAll(() => rmSync(folder, { recursive: true }));
cpSync(join(import.meta.dirname, "../src"), folder, { recursive: true });
const theirs = (await import(join(folder, "index.ts"))) as typeof ours;

const names = Object.keys(ours).filter((name) => /^[A-Z]\w*Error$/.test(name));

test("the two copies share no class", () => {
  expect(names).toContain("RefusedError");
  for (const name of names) expect(theirs[name]).not.toBe(ours[name]);
});

test.each(names)("another copy's %s is an instance of that class and HvacError, and of no other", (name) => {
  const error = new theirs[name]();
  expect(new Set(names.filter((other) => error instanceof ours[other]))).toEqual(new Set([name, "HvacError"]));
  expect(ours.asHvacError(error)).toBe(error);
});

test("another copy's error keeps its code and its meaning", () => {
  const refusal = new theirs.RefusedError("Locked", { code: "CHILD_LOCK" });
  expect(ours.mayHaveApplied(refusal)).toBe(false);
  expect(ours.describeFault(refusal)).toBe("Locked");
  const partial = ours.afterApplying(["mode"], refusal);
  expect(partial).toBeInstanceOf(ours.RefusedError);
  expect(partial).toMatchObject({ code: "CHILD_LOCK", applied: ["mode"] });
});

test("a subclass matches only its own instances, which match its parents in either copy", () => {
  class Mine extends ours.InputError {}
  class Yours extends theirs.InputError {}
  expect(new Mine("no")).toBeInstanceOf(Mine);
  expect(new Mine("no")).toBeInstanceOf(theirs.InputError);
  expect(new Yours("no")).toBeInstanceOf(ours.HvacError);
  expect(new Yours("no")).not.toBeInstanceOf(Mine);
  expect(new ours.InputError("no")).not.toBeInstanceOf(Mine);
});

test.each([null, undefined, "text", 7, new Error("plain"), { name: "HvacError", code: "OFFLINE" }])(
  "%o is no HvacError",
  (value) => expect(value instanceof ours.HvacError).toBe(false),
);
