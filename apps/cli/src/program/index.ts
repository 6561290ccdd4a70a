// Each action imports its code when it runs, so that `--help` is quick and a command loads only what it uses.
import { Command } from "commander";
import { VERSION } from "../version.js";
import { addCaptureCommand } from "./capture.js";
import { addCompletionCommand } from "./completion.js";
import { addDeviceListCommands } from "./device-list.js";
import { addDeviceCommands } from "./devices.js";
import { addGeCommands } from "./ge.js";
import { addGreeCommands } from "./gree.js";
import { groupCommands } from "./help.js";
import { addHomeCommands } from "./home.js";
import { addHubCommands } from "./hub.js";
import { addMatterCommands } from "./matter.js";
import { addPhoneCommands } from "./phones.js";
import { addReportCommand } from "./report.js";
import { addSimulateFromCommand } from "./simulate-from.js";
import { addUpkeepCommands } from "./upkeep.js";
import { addVmiCommands } from "./vmi.js";

const FOOTER = `
Name a device by its id or name, as \`hvac list\` shows them, by its IP address, or by its URL:
  gree://192.168.1.50    gree://192.168.1.50:7000/SUBMAC    gree://192.168.1.50?validation=strict
  gea2:///dev/ttyUSB0    gea3://COM3    gea2+tcp://192.168.1.60:4001
  vmi://00:a0:50:12:34:56    vmi://VisionAir

Examples:
  hvac demo
  hvac discover --add
  hvac status
  hvac set bedroom power=on mode=cool temperature=22
  hvac off bedroom --in 2h

Exit status: 0 done, 1 the device or I/O failed, 2 bad usage or input.`;

export function buildProgram(): Command {
  const program = new Command("hvac")
    .description("Local, cloud-free control of air conditioners, appliances and ventilation.")
    .version(VERSION)
    .option("--json", "print one JSON value per line")
    // The program takes this flag wherever it stands, so it has to hand it on.
    .hook("preAction", (root, command) => {
      if (root.getOptionValue("json")) command.setOptionValue("json", true);
    })
    .exitOverride()
    .addHelpText("after", FOOTER);
  addHubCommands(program);
  addDeviceCommands(program);
  addDeviceListCommands(program);
  addReportCommand(program);
  addHomeCommands(program);
  addPhoneCommands(program);
  addMatterCommands(program);
  addUpkeepCommands(program);
  const groups = {
    decode: program.command("decode").description("Explain a datagram or bytes from the wire"),
    simulate: program.command("simulate").description("Serve a simulated device"),
  };
  addGreeCommands(program, groups);
  addGeCommands(program, groups);
  addVmiCommands(program, groups);
  addSimulateFromCommand(groups);
  addCaptureCommand(program);
  addCompletionCommand(program);
  groupCommands(program);
  return program;
}
