import type { DeviceAutomation } from "@hvac/automation";
import { InputError, quote } from "@hvac/core";
import type { DeviceSnapshot } from "@hvac/hub";
import { deviceOf, houseOf, runningHub } from "../../access/home.js";
import type { HubClient } from "../../access/hub-client.js";
import { locate } from "../../access/locate.js";
import { pathOf } from "../../access/through-hub.js";
import type { CommonFlags } from "../../context.js";
import { parsePairs } from "../../input.js";
import { formatAutomation } from "../../output/automation.js";
import { note, print, printable, printJson, styled } from "../../output/text.js";
import { set, type SetFlags } from "../set.js";

interface LengthFlags extends CommonFlags {
  in?: string;
  for?: string;
}

export type SwitchFlags = LengthFlags & SetFlags;

export interface TimerFlags extends LengthFlags {
  cancel?: boolean;
}

const hasLength = (flags: LengthFlags): boolean => flags.in !== undefined || flags.for !== undefined;

/** Makes a request, and prints its answer: the timer, schedule or rule that is now in force for the device. */
async function showAfter(
  hub: HubClient,
  device: DeviceSnapshot,
  { json }: CommonFlags,
  [method, route, body]: [string, string, unknown?],
): Promise<void> {
  const status = await hub.request<DeviceAutomation>(method, `${pathOf(device.id)}/${route}`, body);
  if (json) {
    printJson(status);
    return;
  }
  const lines = formatAutomation(device, status, await houseOf(hub));
  if (lines.length === 0) lines.push("No timer, schedule or rule is in force.");
  print([styled("bold", printable(device.name)), ...lines].join("\n  "));
  if (!device.available) note(`${device.name} is offline now, so the hub can change it only once it is back.`);
}

const startTimer = (changes: Record<string, string>, flags: LengthFlags): [string, string, unknown] => [
  "PUT",
  "timer",
  { after: flags.in, for: flags.for, set: changes },
];

function powerName({ id, properties }: DeviceSnapshot): string {
  // A device that has yet to answer lists no properties, and the hub knows best what to do with it.
  if (properties.length === 0) return "power";
  const power = properties.find(({ role, writable }) => role === "power" && writable);
  if (power) return power.name;
  throw new InputError(`${quote(id)} cannot be switched on or off. \`hvac status ${id}\` shows what can be set.`);
}

export async function switchPower(name: string, value: "on" | "off", flags: SwitchFlags): Promise<void> {
  if (!hasLength(flags) && !(await locate(name)).hub) return set(name, [`power=${value}`], flags);
  const hub = await runningHub();
  const device = await deviceOf(hub, name);
  const power = powerName(device);
  if (hasLength(flags)) return showAfter(hub, device, flags, startTimer({ [power]: value }, flags));
  return set(device.id, [`${power}=${value}`], flags);
}

export async function timer(id: string, pairs: string[], flags: TimerFlags): Promise<void> {
  const changes = Object.fromEntries(parsePairs(pairs));
  if (flags.cancel && pairs.length > 0) throw new InputError("--cancel takes no changes.");
  if (pairs.length > 0 !== hasLength(flags)) {
    throw new InputError("A timer needs changes and --in or --for, as in: hvac timer bedroom temperature=23 --for 1h");
  }
  const hub = await runningHub();
  const device = await deviceOf(hub, id);
  if (hasLength(flags)) return showAfter(hub, device, flags, startTimer(changes, flags));
  return showAfter(hub, device, flags, flags.cancel ? ["DELETE", "timer"] : ["GET", "automation"]);
}

export async function resume(id: string, flags: CommonFlags): Promise<void> {
  const hub = await runningHub();
  return showAfter(hub, await deviceOf(hub, id), flags, ["POST", "resume"]);
}
