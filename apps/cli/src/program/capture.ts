import { Option, type Command } from "commander";
import type { CaptureFlags } from "../commands/capture/index.js";
import { addCommand } from "./command.js";

export function addCaptureCommand(program: Command): void {
  addCommand(program, "capture", "List the VMI packets in Bluetooth captures", [
    "hvac capture bugreport.zip",
    "hvac capture iphone.pklg",
    "hvac capture captures/ --summary",
    "hvac capture btsnoop_hci.log --changes STATE",
  ])
    .usage("[options] <file...>")
    // A file is required. It is declared optional because the parser takes the file in `--changes FILE` for the type.
    .argument(
      "[file...]",
      "a btsnoop, pklg, pcap or pcapng log (gzip too), an Android bug report, a folder of them, or - for stdin",
    )
    .option("--summary", "count the packets by type, and list unknown types")
    .addOption(
      new Option(
        "--changes [type]",
        "show the bytes that changed from one packet of a type to the next; a type is like STATE or 0x50",
      ).conflicts("summary"),
    )
    .option("--show-serial", "do not hide the unit's serial number (--json never hides it)")
    .action(async (files: string[], flags: CaptureFlags) =>
      (await import("../commands/capture/index.js")).capture(files, flags),
    );
}
