import type { Command } from "commander";
import type { ReportFlags } from "../commands/report.js";
import { addCommand, DEFINITIONS_FLAG } from "./command.js";

export function addReportCommand(program: Command): void {
  addCommand(program, "report <device>", "Print a file for a bug report, without keys, addresses or serial numbers", [
    "hvac report gree://192.168.1.50 > report.json",
    "hvac report bedroom --watch > report.json    (while you press buttons on the remote control)",
    "hvac report gea2:///dev/ttyUSB0 --watch --for 2min > report.json",
  ])
    .option("-w, --watch", "also record what changes, until Ctrl-C")
    .option("--for <duration>", "record for this long, such as 90s or 5min")
    .option(...DEFINITIONS_FLAG)
    .action(async (device: string, flags: ReportFlags) =>
      (await import("../commands/report.js")).report(device, flags),
    );
}
