import type { Command } from "commander";
import type { DecodeGreeFlags } from "../commands/gree/decode.js";
import type { JoinFlags } from "../commands/gree/join.js";
import type { SimulateGreeFlags } from "../commands/gree/simulate.js";
import type { CommonFlags } from "../context.js";
import { addCommand, collect, numberFrom, portNumber, type Groups } from "./command.js";

const PASSWORD_SOURCES =
  "The password is never an argument. It is asked for, or comes from --password-file, HVAC_WIFI_PASSWORD or a pipe.";

/** Commander would quote a stray argument, which here may well be the password. */
function withoutStrayArgument(message: string): string {
  const problem = /^error: (unknown option|too many arguments)/.exec(message)?.[0];
  return problem ? `${problem}. Quote a network's name that has spaces. ${PASSWORD_SOURCES}\n` : message;
}

export function addGreeCommands(program: Command, { decode, simulate }: Groups): void {
  const gree = program.command("gree").description("Put a GREE unit on Wi-Fi, rename it, or use its raw columns");

  addCommand(gree, "join <network>", "Put a unit on a 2.4 GHz Wi-Fi network; first connect to the unit's own hotspot", [
    "hvac gree join 'My Home'",
    "hvac gree join 'My Home' --password-file wifi.txt",
  ])
    .option("--password-file <path>", "a file that holds only the Wi-Fi password; - is standard input")
    .option("--address <host[:port]>", "the unit's address on its hotspot", "192.168.1.1")
    .option("--mac <mac>", "send the password only to the unit with this MAC")
    .addHelpText("after", `\n${PASSWORD_SOURCES}`)
    .configureOutput({ outputError: (message, write) => write(withoutStrayArgument(message)) })
    .action(async (ssid: string, flags: JoinFlags) => (await import("../commands/gree/join.js")).join(ssid, flags));

  addCommand(gree, "rename <device> <name>", "Change the name that a unit gives itself: 1 to 20 ASCII characters", [
    "hvac gree rename gree://192.168.1.50 Hall",
    "hvac gree rename bedroom 'Main bedroom'",
  ]).action(async (device: string, name: string, flags: CommonFlags) =>
    (await import("../commands/gree/rename.js")).rename(device, name, flags),
  );

  addCommand(gree, "get <device> [column...]", "Read columns by their wire names; with none, the usual ones", [
    "hvac gree get gree://192.168.1.50 Pow SetTem TemSen",
  ]).action(async (device: string, columns: string[], flags: CommonFlags) =>
    (await import("../commands/gree/columns.js")).getColumns(device, columns, flags),
  );

  addCommand(gree, "set <device> <column=value...>", "Write columns as they are, then read them back", [
    "hvac gree set gree://192.168.1.50 Pow=1 Lig=0",
  ]).action(async (device: string, pairs: string[], flags: CommonFlags) =>
    (await import("../commands/gree/columns.js")).setColumns(device, pairs, flags),
  );

  addCommand(decode, "gree <input>", "Explain a GREE datagram, as JSON, hex or a base64 pack; - reads standard input", [
    `hvac decode gree '{"t":"scan"}'`,
    "tshark -r lan.pcap -Y udp.port==7000 -T fields -e udp.payload | hvac decode gree - --key KEY",
  ])
    .option("--key <key>", "the unit's 16-character key, needed for all but scan and bind")
    .option(
      "--product <name>",
      "read columns as those of an airConditioner, versati, ductedUnit, zone, dehumidifier or waterHeater (default: work it out)",
    )
    .action(async (input: string, flags: DecodeGreeFlags) =>
      (await import("../commands/gree/decode.js")).decodeGree(input, flags),
    );

  addCommand(simulate, "gree", "Serve a simulated GREE unit on loopback UDP, and print its URL", [
    "hvac simulate gree --port 7000",
    "hvac simulate gree --cipher gcm --loss 0.2 --delay 50",
    "hvac simulate gree --sub-units 3",
    "hvac simulate gree --product versati",
  ])
    .option("--port <port>", "UDP port; 0 takes any free one", portNumber, 7000)
    .option("--cipher <ecb|gcm>", "the cipher that it binds with", "ecb")
    .option(
      "--product <product>",
      "airConditioner, gateway, zoneController, versati, dehumidifier, waterHeater or unknown",
    )
    .option("--hotspot", "start factory-fresh, waiting for hvac gree join")
    .option("--mac <mac>", "its MAC")
    .option("--name <name>", "the name that it reports")
    .option("--sub-units <count>", "be a gateway with this many units", numberFrom(1, 64, { whole: true }))
    .option("--delay <ms>", "time before each reply", numberFrom(0, 60_000), 0)
    .option("--loss <share>", "share of datagrams lost each way, 0 to 1", numberFrom(0, 1), 0)
    .option("--duplication <share>", "share of replies sent twice, 0 to 1", numberFrom(0, 1), 0)
    .option("--quirk <name>", "switch on a field quirk; may be repeated", collect)
    .option("--list-quirks", "list the quirks and end")
    .action(async (flags: SimulateGreeFlags) => (await import("../commands/gree/simulate.js")).simulateGree(flags));
}
