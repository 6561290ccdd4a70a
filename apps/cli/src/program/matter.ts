import type { Command } from "commander";
import type { CommonFlags } from "../context.js";
import { addCommand, numberFrom } from "./command.js";

export function addMatterCommands(program: Command): void {
  const matter = program.command("matter").description("Pair with Apple Home, Google Home, Alexa or SmartThings");

  addCommand(matter, "show", "Show the pairing code and the paired apps", ["hvac matter", "hvac matter show --json"], {
    isDefault: true,
  }).action(async (flags: CommonFlags) => (await import("../commands/matter.js")).showMatter(flags));

  addCommand(matter, "pair", "Open pairing for 15 minutes, and show the code", ["hvac matter pair"]).action(
    async (flags: CommonFlags) => (await import("../commands/matter.js")).openPairing(flags),
  );

  addCommand(matter, "remove", "Take away a paired app's access", ["hvac matter remove 2"])
    .argument("<number>", "the app's number, as `hvac matter` lists it", numberFrom(1, 254, { whole: true }))
    .action(async (index: number, flags: CommonFlags) =>
      (await import("../commands/matter.js")).removeApp(index, flags),
    );
}
