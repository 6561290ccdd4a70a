import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { z } from "zod";
import { vmiOptionsSchema } from "../src/index.js";

const source = readFileSync(new URL("../src/client/options.ts", import.meta.url), "utf8");
const { properties } = z.toJSONSchema(vmiOptionsSchema, { io: "input" });

test.each(Object.entries(properties))("%s has one description for editors and the JSON Schema", (name, option) => {
  const comment = new RegExp(`/\\*\\* (.*) \\*/\\s+${name}\\??:`).exec(source)?.[1];
  expect(option.description).toBe(comment);
  expect(option.description).toMatch("default" in option ? `Default ${option.default}.` : /Default: |Required\./);
});
