import type { Command } from "commander";
import type { CommonFlags } from "../context.js";
import { addCommand } from "./command.js";

export function addHubCommands(program: Command): void {
  addCommand(program, "demo", "Run the hub with simulated devices, on this machine only", ["hvac demo"]).action(
    async (flags: CommonFlags) => (await import("../commands/demo.js")).demo(flags),
  );
}
