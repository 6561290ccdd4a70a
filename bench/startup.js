// How long the installed `hvac --help` takes beside a Node that does nothing, from starting the process to its end.
import { execFileSync } from "node:child_process";
import { median } from "./figures.js";
import { MAIN } from "./installed.js";

const PAIRS = 31;

/** @param {...string} args */
function durationMs(...args) {
  const startMs = performance.now();
  // A variable such as NODE_EXTRA_CA_CERTS slows both sides alike, which would flatter the ratio.
  execFileSync(process.execPath, args, { env: {}, timeout: 10_000 });
  return performance.now() - startMs;
}

export async function run() {
  const pairs = Array.from({ length: PAIRS }, () => [durationMs(MAIN, "--help"), durationMs("-e", "0")]);
  const [helpMs, nodeMs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  return [
    {
      work: "`hvac --help`, over `node -e 0`",
      measured: `${(helpMs / nodeMs).toFixed(2)} × (${helpMs.toFixed(0)} ms and ${nodeMs.toFixed(0)} ms)`,
      target: "at most 3 ×",
      met: helpMs <= 3 * nodeMs,
    },
  ];
}
