import { InputError, quote } from "@hvac/core";
import type { Report } from "@hvac/server/report";
import { geReplay, type GeReplay } from "./ge.js";
import { greeReplay, type GreeReplay } from "./gree.js";
import { vmiReplay, type VmiReplay } from "./vmi.js";

/** The options of the simulator that stands for a reported device. Each of `gaps` says what the report lacks. */
export type Replay = GreeReplay | GeReplay | VmiReplay;

/** Throws an `InputError` if the report holds too little to serve. */
export function replayOf(report: Report): Replay {
  const { kind } = report.device;
  // A device of another hub has that hub's kind, so the raw values count first.
  if (report.scan ?? report.columns ?? kind === "gree") return greeReplay(report);
  if (report.erds ?? kind.startsWith("gea")) return geReplay(report);
  if (report.frames ?? kind === "vmi") return vmiReplay(report);
  throw new InputError(
    `The report is of a ${quote(kind)} device and holds no raw values. Only GREE, GE and VMI devices can be served.`,
  );
}
