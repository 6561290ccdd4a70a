import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { geOptionsSchema } from "../src/index.js";

test("an editor and the JSON Schema give the same meaning and default for every option", () => {
  const source = readFileSync(new URL("../src/appliance/options.ts", import.meta.url), "utf8");
  const [members] = /(?<=These repeat `GeOptions`).*?^\}/ms.exec(source);
  const comments = [...members.matchAll(/\/\*\*(.*?)\*\/\s+(\w+)\?:/gs)].map(([, text, name]) => [
    name,
    text.replace(/\n +\*/g, "").trim(),
  ]);
  const descriptions = Object.entries(geOptionsSchema.shape).map(([name, { description }]) => [name, description]);
  expect(comments).toEqual(descriptions);
  expect(descriptions.filter(([, text]) => !text.includes("Default"))).toEqual([]);
});
