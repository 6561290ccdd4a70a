// What `hvac serve` costs in a house of 10 mixed devices, with its child processes. See house/house.js for the house.
// Needs Linux, mosquitto and socat, and for Matter the right to make a network namespace.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { importSupport } from "./house/support.js";
import { median, withRange } from "./figures.js";
import "./installed.js";

/** @import { Cost } from "./house/measure.js" */

/** @returns {Promise<Cost[]>} */
async function measure() {
  const [{ networkNamespace }, { LAN_SET_UP }] = await Promise.all(["tools", "lan-set-up"].map(importSupport));
  const namespace = networkNamespace();
  const script = [process.execPath, join(import.meta.dirname, "house/measure.js")];
  const [program, ...args] = namespace ? [...namespace, "sh", "-ec", LAN_SET_UP, "sh", ...script, "matter"] : script;
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
  return JSON.parse((await promisify(execFile)(program, args, { env })).stdout);
}

export async function run() {
  const costs = await measure();
  /** @param {"memoryMb" | "peakMb" | "childrenMb" | "cpuPercent"} figure */
  const usual = (figure) => costs.filter(({ variant }) => variant === "usual").map((cost) => cost[figure]);
  /** @type {(variant: string, work: string) => import("./run.js").Row} */
  const beside = (variant, work) => {
    const cost = costs.find((other) => other.variant === variant);
    const measured = cost
      ? `${cost.memoryMb.toFixed(0)} MB (peak ${cost.peakMb.toFixed(0)} MB), ${cost.cpuPercent.toFixed(2)} % of a core`
      : "not measured, as this user may not make a network namespace";
    return { work, measured, target: "none", met: null };
  };
  const memory = [
    withRange(usual("memoryMb"), 1, "MB"),
    `of which Bluetooth's process ${median(usual("childrenMb")).toFixed(1)} MB`,
    `peak ${withRange(usual("peakMb"), 1, "MB")}`,
  ];
  return [
    {
      work: "Hub with 10 mixed devices: memory after 3 minutes",
      measured: memory.join(", "),
      target: "under 110 MB",
      met: median(usual("memoryMb")) < 110,
    },
    {
      work: "The same: CPU in the third minute",
      measured: withRange(usual("cpuPercent"), 2, "% of a core"),
      target: "under 0.5 %",
      met: median(usual("cpuPercent")) < 0.5,
    },
    beside("matter", "With Matter on, and no app paired"),
    beside("otherZone", "With a timeZone that is not the machine's"),
    beside("noGea2", "Without the GEA2 appliance"),
  ];
}
