import type { Command } from "commander";
import type { ErdFlags, ScanFlags, WriteFlags } from "../commands/ge/erd.js";
import type { DecodeGeaFlags } from "../commands/ge/frames.js";
import type { SimulateGeFlags } from "../commands/ge/simulate.js";
import { addCommand, collect, DEFINITIONS_FLAG, numberFrom, portNumber, type Groups } from "./command.js";

function addErdCommands(erd: Command): void {
  const load = (): Promise<typeof import("../commands/ge/erd.js")> => import("../commands/ge/erd.js");

  addCommand(erd, "read <device> <erd...>", "Read ERDs, given in hex", [
    "hvac erd read gea2:///dev/ttyUSB0 0x4024 4060",
  ])
    .option(...DEFINITIONS_FLAG)
    .action(async (device: string, erds: string[], flags: ErdFlags) => (await load()).readErds(device, erds, flags));

  addCommand(erd, "write <device> <erd> <hex...>", "Write a whole ERD, then read it back", [
    "hvac erd write gea2:///dev/ttyUSB0 4024 04 E2",
  ])
    .option(...DEFINITIONS_FLAG)
    .option("--allow-dangerous", "allow the ERDs that reset the board or enter service mode")
    .action(async (device: string, erd: string, hex: string[], flags: WriteFlags) =>
      (await load()).writeErd(device, erd, hex, flags),
    );

  addCommand(erd, "scan <device>", "Find the ERDs that an appliance has; only reads", [
    "hvac erd scan gea2:///dev/ttyUSB0",
    "hvac erd scan gea3:///dev/ttyUSB0 --range 7A00-7AFF",
  ])
    .option(...DEFINITIONS_FLAG)
    .option("--range <from-to>", "probe these, in hex, instead of the lists for its type; may be repeated", collect)
    .option("--all", "probe the lists of every appliance type")
    .action(async (device: string, flags: ScanFlags) => (await load()).scanErds(device, flags));

  addCommand(erd, "sniff <device>", "Show the traffic on a bus until interrupted; never transmits", [
    "hvac erd sniff gea2:///dev/ttyUSB0",
  ])
    .option(...DEFINITIONS_FLAG)
    .action(async (device: string, flags: ErdFlags) => (await import("../commands/ge/frames.js")).sniff(device, flags));
}

export function addGeCommands(program: Command, { decode, simulate }: Groups): void {
  addErdCommands(program.command("erd").description("Read, write, find and watch a GE appliance's raw values"));

  addCommand(decode, "gea <hex...>", "Explain GEA2 or GEA3 bytes; - reads them from standard input", [
    "hvac decode gea E2 FF 0B E4 F0 01 00 08 BA 7F E3",
    "hvac decode gea - < esphome.log",
  ])
    .option(...DEFINITIONS_FLAG)
    .option("--show-serial", "do not hide the serial number (--json never hides it)")
    .action(async (hex: string[], flags: DecodeGeaFlags) =>
      (await import("../commands/ge/frames.js")).decodeGea(hex.join(" "), flags),
    );

  for (const [protocol, model] of [
    ["gea2", "waterHeater"],
    ["gea3", "windowAirConditioner"],
  ] as const) {
    addCommand(
      simulate,
      protocol,
      `Serve a simulated GE appliance that speaks ${protocol.toUpperCase()}, and print its URL`,
      [`hvac simulate ${protocol} --model refrigerator`, `hvac simulate ${protocol} --serial /dev/ttyUSB1`],
    )
      .option("--model <model>", "waterHeater, windowAirConditioner, zoneline, dehumidifier or refrigerator", model)
      .option("--port <port>", "TCP port on loopback; 0 takes any free one", portNumber, 0)
      .option("--serial <path>", "serve on this serial port instead")
      .option("--latency <ms>", "how long the adapter holds bytes back", numberFrom(0, 1000), 1)
      .option("--quirk <name>", "switch on a field quirk; may be repeated", collect)
      .option("--list-quirks", "list the quirks and end")
      .action(async (flags: SimulateGeFlags) =>
        (await import("../commands/ge/simulate.js")).simulateGe(protocol, flags),
      );
  }
}
