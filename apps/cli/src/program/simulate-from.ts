import type { SimulateFlags } from "../commands/simulate.js";
import { addCommand, portNumber, type Groups } from "./command.js";

export function addSimulateFromCommand({ simulate }: Groups): void {
  addCommand(simulate, "from <file>", "Serve the device that a report describes on loopback, and print its URL", [
    "hvac simulate from report.json",
    "hvac simulate from report.json --port 7001",
  ])
    .option("--port <port>", "the port on loopback; 0 takes any free one", portNumber, 0)
    .action(async (file: string, flags: SimulateFlags) =>
      (await import("../commands/simulate-from.js")).simulateFrom(file, flags),
    );
}
