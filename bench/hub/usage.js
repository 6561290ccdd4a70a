// What the kernel says that a process costs. A megabyte is 1,000,000 bytes.
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** @typedef {ReturnType<typeof usage>} Usage */

/** The unit of /proc's times, on every Linux. */
const TICK_MS = 10;

export const WINDOW_MS = 60_000;

/** @type {(pid: number, file: string) => string} */
const read = (pid, file) => readFileSync(`/proc/${pid}/${file}`, "utf8");

/** @type {(text: string, field: string) => number} */
const megabytes = (text, field) => (Number(new RegExp(`^${field}:\\s*(\\d+)`, "m").exec(text)?.[1]) * 1024) / 1e6;

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @param {number} pid */
const statOf = (pid) => read(pid, "stat").split(") ")[1].split(" ").map(Number);

/** @param {number} pid */
function childrenOf(pid) {
  return readdirSync("/proc")
    .map(Number)
    .filter((other) => {
      try {
        return other > 0 && statOf(other)[1] === pid;
      } catch {
        // It has ended since the folder was listed.
        return false;
      }
    });
}

/**
 * The time of all its threads, and of the children that have ended.
 * @param {number} pid
 */
const cpuMsOf = (pid) => sum(statOf(pid).slice(11, 15)) * TICK_MS;

/**
 * A child shares Node's own code with the hub, where that is counted. Its peak is what it has now, plus how far its
 * resident memory has fallen from its highest.
 * @param {number} pid
 */
function privateMemory(pid) {
  const [maps, status] = [read(pid, "smaps_rollup"), read(pid, "status")];
  const nowMb = megabytes(maps, "Private_Clean") + megabytes(maps, "Private_Dirty");
  return { nowMb, peakMb: nowMb + megabytes(status, "VmHWM") - megabytes(status, "VmRSS") };
}

/**
 * A process's resident memory and CPU time, with its children's private memory and CPU time added. The peak adds up
 * the peaks of all, although they need not have come at once.
 * @param {number} pid
 */
export function usage(pid) {
  const status = read(pid, "status");
  const children = childrenOf(pid);
  const memories = children.map(privateMemory);
  const childrenMb = sum(memories.map(({ nowMb }) => nowMb));
  return {
    atMs: performance.now(),
    cpuMs: sum([pid, ...children].map(cpuMsOf)),
    memoryMb: megabytes(status, "VmRSS") + childrenMb,
    peakMb: megabytes(status, "VmHWM") + sum(memories.map(({ peakMb }) => peakMb)),
    childrenMb,
  };
}

/**
 * Each hub's share of a core over a minute, since history is written once in each, and its memory at the end.
 * @param {{ usage(): Usage, check(): void }[]} hubs
 */
export async function costsOverMinute(hubs) {
  const before = hubs.map((hub) => hub.usage());
  await sleep(WINDOW_MS);
  return hubs.map((hub, index) => {
    hub.check();
    const { cpuMs, atMs, ...memory } = hub.usage();
    return { cpuPercent: (100 * (cpuMs - before[index].cpuMs)) / (atMs - before[index].atMs), ...memory };
  });
}
