import type { Command } from "commander";
import type { ServeFlags } from "../commands/serve.js";
import type { CommonFlags } from "../context.js";
import { addCommand, portNumber } from "./command.js";

export function addHubCommands(program: Command): void {
  addCommand(program, "demo", "Run the hub with simulated devices, on this machine only", ["hvac demo"]).action(
    async (flags: CommonFlags) => (await import("../commands/demo.js")).demo(flags),
  );

  addCommand(program, "serve", "Run the hub: HTTP API, history, MQTT and Home Assistant", [
    "hvac serve",
    "hvac serve --config /etc/hvac/hvac.yaml --host 0.0.0.0",
    "hvac serve --check",
  ])
    .option("--config <file>", "default: HVAC_CONFIG, else hvac.yaml here, else in the data folder")
    .option("--data-dir <folder>", "default: HVAC_DATA_DIR, else the platform's usual place")
    .option("--host <address>", "the address to listen on; any but loopback needs a token")
    .option("--port <port>", "the port to listen on", portNumber)
    .option("--check", "check the configuration and end")
    .action(async (flags: ServeFlags) => (await import("../commands/serve.js")).serve(flags));
}
