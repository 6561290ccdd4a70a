// Each action imports its code when it runs, so that `--help` is quick and a command loads only what it uses.
import { Command } from "commander";
import { VERSION } from "../version.js";
import { addCaptureCommand } from "./capture.js";
import { addDeviceCommands } from "./devices.js";
import { addGeCommands } from "./ge.js";
import { addGreeCommands } from "./gree.js";
import { addHomeCommands } from "./home.js";
import { addHubCommands } from "./hub.js";
import { addMatterCommands } from "./matter.js";
import { addPhoneCommands } from "./phones.js";
import { addReportCommand } from "./report.js";
import { addSimulateFromCommand } from "./simulate-from.js";
import { addVmiCommands } from "./vmi.js";

const FOOTER = `
A device is named by its id in the running hub, or by its URL, which \`hvac discover\` prints:
  gree://192.168.1.50    gree://192.168.1.50:7000/SUBMAC    gree://192.168.1.50?validation=strict
  gea2:///dev/ttyUSB0    gea3://COM3    gea2+tcp://192.168.1.60:4001
  vmi://00:a0:50:12:34:56    vmi://VisionAir

Examples:
  hvac demo
  hvac discover
  hvac set gree://192.168.1.50 power=on mode=cool temperature=22
  hvac off bedroom --in 2h

Exit status: 0 done, 1 the device or I/O failed, 2 bad usage or input.`;

export function buildProgram(): Command {
  const program = new Command("hvac")
    .description("Local, cloud-free control of air conditioners, appliances and ventilation.")
    .version(VERSION)
    .exitOverride()
    .addHelpText("after", FOOTER);
  addHubCommands(program);
  addDeviceCommands(program);
  addReportCommand(program);
  addHomeCommands(program);
  addPhoneCommands(program);
  addMatterCommands(program);
  const groups = {
    decode: program.command("decode").description("Explain a datagram or bytes from the wire"),
    simulate: program.command("simulate").description("Serve a simulated device"),
  };
  addGreeCommands(program, groups);
  addGeCommands(program, groups);
  addVmiCommands(program, groups);
  addSimulateFromCommand(groups);
  addCaptureCommand(program);
  return program;
}
