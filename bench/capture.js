// `hvac capture` beside tshark, on generated logs of 100 MB and 1 GB.
//
// Each program is timed from start to exit, with its output piped here and counted. It needs `sh` and 1 GB of
// temporary space, and takes a few minutes.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { VALUES_A_ROUND, VMI_PACKETS_A_ROUND, writeLog } from "./capture-log.js";

/** @typedef {Awaited<ReturnType<typeof writeLog>>} Log */
/** @typedef {{ wallS: number, cpuS: number, peakMb: number }} Cost */

const MAIN = fileURLToPath(new URL("../apps/cli/dist/main.js", import.meta.url));
const MB = 1e6;
const RUNS = 5;
const REPORT_PEAK = `data:text/javascript,process.on("exit",()=>console.error("peakKiB",process.resourceUsage().maxRSS))`;

/**
 * Runs a command, and checks that it printed `expectedLines`.
 * @param {string[]} command
 * @param {number} expectedLines
 */
async function measure(command, expectedLines) {
  const startMs = performance.now();
  const child = spawn("sh", ["-c", '"$@" && times >&2', "sh", ...command], { stdio: ["ignore", "pipe", "pipe"] });
  let lines = 0;
  child.stdout.on("data", (chunk) => {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  });
  const [[status], stderr] = await Promise.all([once(child, "close"), text(child.stderr)]);
  const wallS = (performance.now() - startMs) / 1000;
  if (status !== 0 || lines !== expectedLines)
    throw new Error(`${command.join(" ")} gave status ${status} and ${lines} of ${expectedLines} lines: ${stderr}`);
  // The last line of `times` is the user and system time of the shell's children.
  const times = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  const cpuS = times.reduce((sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds), 0);
  return { wallS, cpuS, peakMb: (Number(/peakKiB (\d+)/.exec(stderr)?.[1]) * 1024) / MB };
}

/** @type {(path: string, log: Log) => Promise<Cost>} */
const hvac = (path, { rounds }) =>
  measure([process.execPath, "--import", REPORT_PEAK, MAIN, "capture", path], rounds * VMI_PACKETS_A_ROUND);

/** @type {(path: string, log: Log) => Promise<Cost>} */
const tshark = (path, { rounds }) =>
  measure(["tshark", "-r", path, "-Y", "btatt.value", "-T", "fields", "-e", "btatt.value"], rounds * VALUES_A_ROUND);

/** @param {Cost} cost */
const timing = ({ wallS, cpuS }) => `${wallS.toFixed(2)} s (CPU ${cpuS.toFixed(2)} s)`;

/**
 * @param {Log} log
 * @param {Cost} ours
 * @param {Cost | undefined} theirs
 */
function speedRow(log, ours, theirs) {
  const work = `List ${log.rounds * VMI_PACKETS_A_ROUND} VMI packets in 100 MB (${log.records} records)`;
  const target = "at least 10 × as fast as tshark";
  if (!theirs) return { work, measured: `${timing(ours)}; no ratio, as tshark is not installed`, target, met: null };
  const [wall, cpu] = [theirs.wallS / ours.wallS, theirs.cpuS / ours.cpuS];
  const measured = `${timing(ours)}; tshark ${timing(theirs)}: ${wall.toFixed(1)} × (CPU ${cpu.toFixed(1)} ×)`;
  return { work, measured, target, met: wall >= 10 && cpu >= 10 };
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), "hvac-bench-"));
  const clean = () => rmSync(folder, { recursive: true, force: true });
  const interrupted = () => (clean(), process.exit(130));
  process.once("SIGINT", interrupted).once("SIGTERM", interrupted);
  try {
    const path = join(folder, "btsnoop_hci.log");
    const log = await writeLog(path, 100 * MB);
    const runs = [];
    while (runs.length < RUNS) runs.push(await hvac(path, log));
    const median = runs.toSorted((a, b) => a.wallS - b.wallS)[RUNS >> 1];
    const theirs = spawnSync("tshark", ["--version"]).status === 0 ? await tshark(path, log) : undefined;
    const large = await hvac(path, await writeLog(path, 1000 * MB));
    const peaks = runs.map(({ peakMb }) => peakMb);
    const [least, most] = [Math.min(...peaks), Math.max(...peaks)];
    // Even with no growth, one more run would top five others one time in six. Their spread is the measure of that noise.
    const noiseMb = most - least;
    return [
      speedRow(log, median, theirs),
      {
        work: `Peak memory at 100 MB, over ${RUNS} runs`,
        measured: `${least.toFixed(1)} to ${most.toFixed(1)} MB`,
        target: "under 150 MB",
        met: most < 150,
      },
      {
        work: "Peak memory at 1 GB",
        measured: `${large.peakMb.toFixed(1)} MB, in ${timing(large)}`,
        target: `no more than at 100 MB, allowing ${noiseMb.toFixed(1)} MB for noise`,
        met: large.peakMb <= most + noiseMb,
      },
    ];
  } finally {
    process.off("SIGINT", interrupted).off("SIGTERM", interrupted);
    clean();
  }
}
