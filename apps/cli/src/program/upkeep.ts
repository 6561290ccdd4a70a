import type { Command } from "commander";
import type { BackupFlags } from "../commands/upkeep/backup.js";
import type { InstallFlags } from "../commands/upkeep/install.js";
import { addCommand } from "./command.js";

const withPlaces = (command: Command): Command =>
  command
    .option("--config <file>", "the configuration; default: the one that the hub uses")
    .option("--data-dir <folder>", "the data folder; default: the one that the hub uses");

export function addUpkeepCommands(program: Command): void {
  withPlaces(
    addCommand(program, "backup <file>", "Save the settings, history and pairings in one file", [
      "hvac backup house.zip",
    ]),
  ).action(async (file: string, flags: BackupFlags) =>
    (await import("../commands/upkeep/backup.js")).backup(file, flags),
  );

  withPlaces(
    addCommand(program, "restore <file>", "Put a backup back, while the hub is stopped", ["hvac restore house.zip"]),
  ).action(async (file: string, flags: BackupFlags) =>
    (await import("../commands/upkeep/backup.js")).restore(file, flags),
  );

  const service = program.command("service").description("Run the hub whenever this machine is on");
  addCommand(service, "install", "Install and start the systemd service, with your present devices; needs sudo", [
    "sudo hvac service install",
    "sudo hvac service install --lan",
  ])
    .option("--lan", "let phones and other machines on your network reach the hub, once they have signed in")
    .action(async (flags: InstallFlags) => (await import("../commands/upkeep/install.js")).install(flags));
}
