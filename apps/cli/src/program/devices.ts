import type { Command } from "commander";
import type { DiscoverFlags } from "../commands/discover.js";
import type { SetFlags } from "../commands/set.js";
import type { StatusFlags } from "../commands/status.js";
import type { CommonFlags } from "../context.js";
import { addCommand, collect, DEFINITIONS_FLAG, NO_WAIT_FLAG, numberFrom } from "./command.js";

export function addDeviceCommands(program: Command): void {
  addCommand(program, "discover", "Find devices, and offer to add them", [
    "hvac discover",
    "hvac discover --add",
    "hvac discover --target 192.168.20.0/24    (across a VLAN, or from a container)",
    "hvac discover --serial /dev/ttyUSB0",
    "hvac discover --ble",
    "hvac discover --proxy 192.168.1.70    (Bluetooth, through an ESPHome proxy)",
    "hvac discover --broker",
  ])
    .option("--add", "add every new device that is found, without asking")
    .option("--target <host[:port]|cidr>", "ask only these, instead of broadcasting; may be repeated", collect)
    .option("--serial <port>", "find which GE protocol a serial port or HOST:PORT speaks; may be repeated", collect)
    .option("--ble [adapter]", "scan for Bluetooth devices; the adapter is like hci1, dbus or a UART's path")
    .option("--broker", "list GE adapters and hubs' devices on the MQTT broker, without broadcasting")
    .option("--proxy <host[:port]>", "scan through an ESPHome Bluetooth proxy, which Home Assistant must not be using")
    .option("--proxy-key <key>", "that proxy's encryption key")
    .option("--timeout <seconds>", "how long to listen", numberFrom(0.1, 300))
    .action(async (flags: DiscoverFlags) => (await import("../commands/discover.js")).discover(flags));

  addCommand(program, "status [device]", "Show the house, or all that one device reports", [
    "hvac status",
    "hvac status 'Living room'",
    "hvac status gree://192.168.1.50",
    "hvac status gree://192.168.1.50 --watch --json",
    "hvac status gea2:///dev/ttyUSB0",
  ])
    .option("-w, --watch", "keep showing changes until interrupted")
    .option(...DEFINITIONS_FLAG)
    .action(async (device: string | undefined, flags: StatusFlags) =>
      device === undefined
        ? (await import("../commands/home/overview.js")).overview(flags)
        : (await import("../commands/status.js")).status(device, flags),
    );

  addCommand(program, "set <device> <name=value...>", "Change a device, and check that it keeps the change", [
    "hvac set bedroom mode=cool temperature=22",
    "hvac set gree://192.168.1.50 power=on mode=cool temperature=22",
    "hvac set gree://192.168.1.50 temperature=72F fan_speed=medium_low",
    "hvac set 'gree://192.168.1.50?silent=true' lights=off",
    "hvac set gea2:///dev/ttyUSB0 mode=hybrid temperature=50C",
    "hvac set vmi://00:a0:50:12:34:56 fan_speed=high holiday_days=0",
  ])
    .option(...NO_WAIT_FLAG)
    .action(async (device: string, pairs: string[], flags: SetFlags) =>
      (await import("../commands/set.js")).set(device, pairs, flags),
    );

  addCommand(program, "accept <device>", "Accept a new device in the place of the one that it replaces", [
    "hvac accept bedroom",
  ]).action(async (device: string, flags: CommonFlags) =>
    (await import("../commands/accept.js")).accept(device, flags),
  );

  addCommand(program, "doctor <device>", "Go step by step and say why a device does not answer", [
    "hvac doctor gree://192.168.1.50",
    "hvac doctor 'vmi://00:a0:50:12:34:56?proxy=192.168.1.70'",
  ]).action(async (device: string, flags: CommonFlags) =>
    (await import("../commands/doctor.js")).doctor(device, flags),
  );
}
