import type { Command } from "commander";
import type { DecodeVmiFlags } from "../commands/vmi/decode.js";
import type { ScheduleFlags } from "../commands/vmi/schedule.js";
import type { SimulateVmiFlags } from "../commands/vmi/simulate.js";
import { addCommand, collect, portNumber, type Groups } from "./command.js";

export function addVmiCommands(program: Command, { decode, simulate }: Groups): void {
  const vmi = program.command("vmi").description("Work with a VMI's schedule");

  addCommand(
    vmi,
    "schedule <device> [hours=speed...]",
    "Show the schedule as a chart, change it, export or import it",
    [
      "hvac vmi schedule vmi://00:a0:50:12:34:56",
      "hvac vmi schedule vmi://00:a0:50:12:34:56 7-9=high 22-6=low,16    (07:00 to 09:00; the night, preheated to 16 °C)",
      "hvac vmi schedule vmi://Urban mon-fri:18-20=medium --enable       (a unit with a weekly programme)",
      "hvac vmi schedule vmi://00:a0:50:12:34:56 --export day.csv",
    ],
  )
    .option("--import <file>", "write the schedule in this CSV or JSON file")
    .option("--export <file>", "save the resulting schedule, as JSON if the name ends in .json, else as CSV")
    .option("--enable", "make the unit follow the schedule; this can start its preheater")
    .option("--disable", "stop following it")
    .action(async (device: string, pairs: string[], flags: ScheduleFlags) =>
      (await import("../commands/vmi/schedule.js")).schedule(device, pairs, flags),
    );

  addCommand(decode, "vmi <hex...>", "Explain a VMI frame; - reads frames from standard input", [
    "hvac decode vmi a5b6100605030000000010",
  ])
    .option("--show-serial", "do not hide the serial number (--json never hides it)")
    .action(async (hex: string[], flags: DecodeVmiFlags) =>
      (await import("../commands/vmi/decode.js")).decodeVmi(hex.join(" "), flags),
    );

  addCommand(simulate, "vmi", "Serve a simulated VMI behind an ESPHome proxy on loopback TCP, and print its URL", [
    "hvac simulate vmi --port 6053",
    "hvac simulate vmi --model urban --key AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8=",
  ])
    .option("--port <port>", "the proxy's TCP port; 0 takes any free one", portNumber, 6053)
    .option("--model <purevent|urban>", "the kind of unit", "purevent")
    .option("--key <key>", "make the proxy encrypt with this key: 32 bytes in base64")
    .option("--quirk <name>", "switch on a field quirk; may be repeated", collect)
    .option("--list-quirks", "list the quirks and end")
    .action(async (flags: SimulateVmiFlags) => (await import("../commands/vmi/simulate.js")).simulateVmi(flags));
}
