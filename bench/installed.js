// The command as it is installed, which is what owners run. It takes less memory and time than apps/cli/dist.
import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";

const ROOT = join(import.meta.dirname, "..");

// HVAC_BENCH_BUNDLE names a bundle to measure in place of a fresh one. Child processes get this one through it.
if (!process.env.HVAC_BENCH_BUNDLE) {
  execFileSync(process.execPath, [join(ROOT, "scripts/bundle.js")], { stdio: ["ignore", "ignore", "inherit"] });
  process.env.HVAC_BENCH_BUNDLE = join(ROOT, "bundle");
}

export const MAIN = resolve(process.env.HVAC_BENCH_BUNDLE, "dist/cli/main.js");
