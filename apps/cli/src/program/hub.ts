import type { Command } from "commander";
import type { DemoFlags } from "../commands/demo.js";
import type { ServeFlags } from "../commands/serve.js";
import { addCommand, portNumber } from "./command.js";

export function addHubCommands(program: Command): void {
  addCommand(program, "demo", "Run the hub and its dashboard with simulated devices, on this machine only", [
    "hvac demo",
    "hvac demo --port 9000",
  ])
    .option("--port <port>", "the port to listen on; default: 8370, or a free one if that is taken", portNumber)
    .action(async (flags: DemoFlags) => (await import("../commands/demo.js")).demo(flags));

  addCommand(program, "serve", "Run the hub: dashboard, HTTP API, history, MQTT and Home Assistant", [
    "hvac serve",
    "hvac serve --config /etc/hvac/hvac.yaml --host 0.0.0.0",
    "hvac serve --check",
  ])
    .option("--config <file>", "default: HVAC_CONFIG, else hvac.yaml here, else in the data folder")
    .option("--data-dir <folder>", "default: HVAC_DATA_DIR, else the platform's usual place")
    .option("--host <address>", "the address to listen on; any but loopback needs a token")
    .option("--port <port>", "the port to listen on", portNumber)
    .option("--check", "check the configuration, show each device's options, and end")
    .action(async (flags: ServeFlags) => (await import("../commands/serve.js")).serve(flags));
}
