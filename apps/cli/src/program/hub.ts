import type { Command } from "commander";
import type { AppFlags } from "../commands/app/start.js";
import type { DemoFlags } from "../commands/demo.js";
import type { ServeFlags } from "../commands/serve.js";
import { addCommand, portNumber } from "./command.js";

const APP_EXAMPLE =
  "hvac home-assistant-app --supervisor http://127.0.0.1:8080 --ingress-source 127.0.0.2 --watchdog-source 127.0.0.3 --host 127.0.0.1 --port 8370 --config hvac.yaml";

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

  // The real addresses are in the app's Dockerfile. None has a default here, so none is dialled by accident.
  program
    .command("home-assistant-app", { hidden: true })
    .description("Run the hub as a Home Assistant app, with SUPERVISOR_TOKEN set")
    .requiredOption("--supervisor <url>", "the Supervisor's API")
    .requiredOption("--ingress-source <address>", "where Ingress connects from; it needs no token")
    .requiredOption("--watchdog-source <address>", "where the health check comes from")
    .requiredOption("--host <address>", "the address to listen on")
    .requiredOption("--port <port>", "the port to listen on", portNumber)
    .requiredOption("--config <file>", "hvac.yaml, which need not exist yet")
    .option("--data-dir <folder>", "the folder with options.json; default: HVAC_DATA_DIR")
    .addHelpText("after", `\nExamples:\n  ${APP_EXAMPLE}`)
    .action(async (flags: AppFlags) => (await import("../commands/app/start.js")).startApp(flags));
}
