import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkGreeOptions, greeOptionsSchema } from "../src/index.js";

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

test("options are checked against each other without a client", () => {
  const check = (options) => checkGreeOptions({ host: "127.0.0.1", ...options });
  const settleTimes = [{}, { subMac: "02aa000000f001" }, { settleMs: 0 }].map((options) => check(options).settleMs);
  expect(settleTimes).toEqual([3000, 8000, 0]);
  expect(() => check({ minTankSetpoint: 70 })).toThrow("must not be above maxTankSetpoint (60)");
});
