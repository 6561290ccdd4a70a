import { HvacError } from "@hvac/core";
import { Hub, type DiscoveredDevice } from "@hvac/hub";
import { commandLogger, type CommonFlags } from "../context.js";
import { spinBetween } from "../output/spinner.js";
import { print, printable, printJson, styled, warn } from "../output/text.js";

export interface DiscoverFlags extends CommonFlags {
  target?: string[];
  serial?: string[];
  ble?: boolean | string;
  timeout?: number;
}

function formatFound({ url, info }: DiscoveredDevice): string {
  const details = [info.model, info.hardwareId, info.firmware].filter((text) => text !== null).join("  ");
  return `${printable(url).padEnd(28)}  ${printable(info.name ?? "").padEnd(16)}  ${styled("dim", printable(details))}`;
}

function advice({ target, serial, ble }: DiscoverFlags): string {
  if (ble) return "A VMI is hidden while the phone app or a hub is connected to it: close the app, and move closer.";
  if (serial) return "Neither GEA3 nor GEA2 got an answer. Check the wiring with `hvac doctor gea2://PORT`.";
  if (target) return "Check the addresses, or run `hvac doctor gree://ADDRESS`.";
  return "Broadcasts do not cross VLANs, guest networks or Docker bridges: name the addresses with --target HOST or --target CIDR.";
}

export async function discover(flags: DiscoverFlags): Promise<void> {
  const hub = new Hub({ logger: { ...commandLogger(flags), warn } });
  const request = {
    targets: flags.target,
    serialPorts: flags.serial,
    ble: flags.ble,
    timeoutMs: flags.timeout && Math.round(flags.timeout * 1000),
  };
  let count = 0;
  for await (const found of spinBetween("Listening for devices", hub.discover(request))) {
    count++;
    if (flags.json) printJson(found);
    else print(formatFound(found));
  }
  if (count > 0) return;
  throw new HvacError("NOTHING_FOUND", `No device answered. ${advice(flags)}`);
}
