import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const script = join(import.meta.dirname, "../soak/year.js");

// The whole year takes minutes, so this runs the days around each change of the clock. `pnpm soak:year` runs it all.
test.each([
  ["spring", "2027-03-23", "Asia/Tokyo"],
  ["autumn", "2027-10-26", "America/Santiago"],
])("schedules and the ledger hold through the %s change of the clock", { timeout: 180_000 }, async (_, from, TZ) => {
  const args = [script, "--from", from, "--days", "9"];
  const { stdout } = await promisify(execFile)(process.execPath, args, { env: { ...process.env, TZ } });
  expect(stdout).toMatch(/[1-9]\d* kills, [1-9]\d* outages, [1-9]\d* changes by hand/);
  expect(stdout).toMatch(/^3\d entries: [1-9]\d applied once/m);
});
