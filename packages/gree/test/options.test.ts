import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { greeOptionsSchema } from "../src/index.js";

const source = readFileSync(new URL("../src/client/options.ts", import.meta.url), "utf8");
// Joins each TSDoc comment and the member below it into one line.
const documented = source.slice(source.indexOf("interface GreeClientOptions")).replace(/\s*\n\s*(\* )?/g, " ");
const defaults = greeOptionsSchema.parse({ host: "127.0.0.1" });

test.each(Object.entries(greeOptionsSchema.shape))(
  "%s has its true default, in the same words for the schema and for an editor",
  (name, { description }) => {
    expect(description).toContain(name === "host" ? "Required." : `Default: ${defaults[name] ?? ""}`);
    expect(documented).toContain(`/** ${description} */ ${name}`);
  },
);
