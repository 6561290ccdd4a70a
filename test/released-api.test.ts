// Holds today's API to release 0.1.0's. api.test.ts makes sure that the reports read here match the code.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { apiLosses } from "../scripts/api-losses.js";
import { libraries, root } from "../scripts/libraries.js";

const RELEASED = join(import.meta.dirname, "fixtures/released-0.1.0");
const read = (...path) => readFileSync(join(...path), "utf8");
const released = readdirSync(RELEASED)
  .filter((name) => name.endsWith(".md"))
  .map((name) => read(RELEASED, name));

test("every released line is still in its declaration", () => {
  const today = libraries.map(({ folder }) => read(folder, "api-report.md"));
  expect(released).toHaveLength(14);
  expect(apiLosses(released, today)).toEqual([]);
});

test("every released route is still served", () => {
  const { paths } = JSON.parse(read(root, "docs/openapi.json"));
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(JSON.parse(read(RELEASED, "routes.json")).filter((route) => !routes.includes(route))).toEqual([]);
});

describe("the comparison", () => {
  const report = (specifier, code) => `## ${specifier}\n\n\`\`\`ts\n${code}\n\`\`\`\n`;
  const FAN = "export interface Fan { name: string; speed?: Speed; }";
  const BASE = "export interface Base<S = number> { name: string; speed?: S; }";
  const IMPORT = 'import { Base, Fan as Moved } from "core";';
  const losses = (before, after, core = BASE) =>
    apiLosses([report("hub", before)], [report("hub", `${IMPORT}\n${after}`), report("core", core)]);

  test.each([
    ["a new member", FAN, FAN.replace("{", "{ id: string;")],
    [
      "a new overload",
      "export function f(a: A): void;",
      "export function f(b: B): void; export function f(a: A): void;",
    ],
    ["inherited members", FAN, "export interface Fan extends Base<Speed> {}"],
    ["a narrowed base", FAN, 'export interface Fan extends Omit<Base, "speed"> { speed?: Speed; }'],
    ["a re-export", FAN, 'import { Fan } from "core"; export { Fan };', FAN],
    ["a type parameter with a default", FAN, "export interface Fan<S = Speed> { name: string; speed?: S; }"],
  ])("accepts %s", (_, before, after, core = BASE) => expect(losses(before, after, core)).toEqual([]));

  test.each([
    ["a member that only another type has", "export interface Fan { name: string; } interface B { speed?: Speed; }"],
    ["an inherited member of another type", "export interface Fan extends Base {}"],
    ["an omitted member", 'export interface Fan extends Omit<Base<Speed>, "speed"> {}'],
    ["a member that is not picked", 'export interface Fan extends Pick<Base<Speed>, "name"> {}'],
    ["an overridden member", "export interface Fan extends Base<Speed> { speed: Speed; }"],
    ["a re-export that changed", 'import { Fan } from "core"; export { Fan };', FAN.replace("Speed", "number")],
  ])("refuses %s", (_, after, core = BASE) =>
    expect(losses(FAN, after, core)).toEqual(["hub: Fan lost speed?: Speed;"]),
  );

  test.each([
    ["a type that is no longer exported", FAN, FAN.replace("export ", "")],
    ["a type that is imported but not re-exported", BASE, ""],
    ["a dropped re-export", "export { Base };", ""],
    ["a dropped base", "export class Fan extends Base {}", "export class Fan {}"],
    ["a member that is only implemented", "export class Fan { name: string; }", "export class Fan implements Base {}"],
    ["a type parameter without a default", FAN, FAN.replace("Fan", "Fan<S>")],
    ["a changed union", 'export type Speed = "low";', 'export type Speed = "low" | "high";'],
    ["a field that moved", "export const a: {\nb: {\nc: C;\n};\n};", "export const a: {\nb: {\n};\nc: C;\n};"],
  ])("refuses %s", (_, before, after) => expect(losses(before, after)).toHaveLength(1));

  test("refuses a missing entry point", () => expect(apiLosses([report("hub", FAN)], [])).toEqual(["hub is gone"]));
});
