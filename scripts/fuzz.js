// Runs every property test for longer, on new inputs. `pnpm fuzz [TIMES [SEED]]`
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [times = "100", seed = String(randomInt(2 ** 31))] = process.argv.slice(2);

// A test file counts if it, or the codec suite that it shares, draws from `seeded`.
const files = ["packages", "apps"]
  .flatMap((group) => readdirSync(group).map((name) => join(group, name, "test")))
  .concat("test")
  .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
  .filter((path) => path.endsWith(".test.ts") && /\/(seeded|codec|client-core)\.js"/.test(readFileSync(path, "utf8")));

// The cap makes a parser that hoards memory fail.
const env = { ...process.env, HVAC_FUZZ: times, HVAC_SEED: seed, NODE_OPTIONS: "--max-old-space-size=512" };
const { status } = spawnSync("vitest", ["run", ...files], { env, stdio: "inherit" });
console.log(`To repeat this run: pnpm fuzz ${times} ${seed}`);
process.exitCode = status ?? 1;
