import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CheckFailed } from "./failure.js";
import { readOptions, USAGE } from "./options.js";
import { report } from "./report.js";

/** @import { Outcome, RunOptions } from "./report.js" */

/**
 * Runs the soak that `args` ask for, and gives the exit status.
 * @param {string[]} args
 * @param {Pick<Console, "log" | "error">} output
 */
export async function soak(args, output) {
  /** @type {ReturnType<typeof readOptions>} */
  let options;
  try {
    options = readOptions(args);
  } catch (error) {
    output.error(`${error instanceof Error ? error.message : error}\nUsage: node soak/run.js ${USAGE}`);
    return 2;
  }
  const { hours, narrowing, kills, upsets, seed } = options;

  /**
   * Gives whether it passed.
   * @param {(options: RunOptions) => Promise<Outcome>} part
   * @param {string} flags
   * @param {(outcome: Outcome) => string} titleOf
   */
  async function runPart(part, flags, titleOf) {
    let step = "the set-up";
    const dataDir = mkdtempSync(join(tmpdir(), "hvac-soak-"));
    const removeData = () => rmSync(dataDir, { recursive: true, force: true });
    process.on("exit", removeData);
    const ended = new AbortController();
    // Whatever the hub throws or rejects outside a call fails the run too.
    const crash = once(process, "uncaughtException", ended).then(([error]) => Promise.reject(error));
    const startMs = performance.now();
    try {
      const result = await Promise.race([part({ ...options, dataDir, onStep: (name) => (step = name) }), crash]);
      output.log(report(`${titleOf(result)}: passed in ${Math.round((performance.now() - startMs) / 1000)} s`, result));
      return true;
    } catch (error) {
      const isFault = error instanceof Error && !(error instanceof CheckFailed);
      output.error(`FAILED ${isFault ? error.stack : error instanceof Error ? error.message : error}`);
      output.error(`Seed ${seed}, after ${step}. Repeat with: node soak/run.js ${flags} --seed ${seed}`);
      return false;
    } finally {
      ended.abort();
      process.off("exit", removeData);
      removeData();
    }
  }

  output.log(`Seed ${seed}`);
  // Each part is loaded only if it runs, since the first brings in the whole service.
  if (hours > 0) {
    const { soakSimulated } = await import("./simulated.js");
    /** @param {Outcome} outcome */
    const titleOf = ({ elapsedMs }) => `${(elapsedMs / 3_600_000).toFixed(1)} simulated hours`;
    if (!(await runPart(soakSimulated, `--hours ${hours}${narrowing} --kills 0`, titleOf))) return 1;
  }
  if (kills + upsets > 0) {
    const { soakKilled } = await import("./killed.js");
    const flags = `--hours 0${narrowing} --kills ${kills} --upsets ${upsets}`;
    if (!(await runPart(soakKilled, flags, () => "hvac serve in real time"))) return 1;
  }
  return 0;
}
