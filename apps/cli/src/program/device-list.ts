import type { Command } from "commander";
import type { AddFlags } from "../commands/devices/add.js";
import type { CommonFlags } from "../context.js";
import { addCommand } from "./command.js";

export function addDeviceListCommands(program: Command): void {
  addCommand(program, "list", "List your devices with their ids", ["hvac list"]).action(async (flags: CommonFlags) =>
    (await import("../commands/devices/list.js")).list(flags),
  );

  addCommand(program, "add <url>", "Add a device by its URL or IP address", [
    "hvac add 192.168.1.50 --name 'Living room'",
    "hvac add gea2:///dev/ttyUSB0 --id water-heater",
  ])
    .option("--name <name>", "the name to show; default: the device's own")
    .option("--id <id>", "the id for commands and schedules; default: made from the name")
    .action(async (url: string, flags: AddFlags) => (await import("../commands/devices/add.js")).add(url, flags));

  addCommand(program, "rename <device> <name>", "Change a device's name; its id stays", [
    "hvac rename air-conditioner 'Living room'",
  ]).action(async (device: string, name: string, flags: CommonFlags) =>
    (await import("../commands/devices/list.js")).rename(device, name, flags),
  );

  addCommand(program, "remove <device>", "Remove a device and its schedule", ["hvac remove bedroom"]).action(
    async (device: string, flags: CommonFlags) => (await import("../commands/devices/list.js")).remove(device, flags),
  );
}
