import type { Automation, SceneResult } from "@hvac/automation";
import { InputError, quote } from "@hvac/core";
import { readBoolean, type SetResult } from "@hvac/hub";
import { z } from "zod";
import { checkPayload } from "../commands.js";
import { ORIGIN } from "../results.js";

/** The commands for the whole house. Each is one level under the hub's root, where no device has a topic. */
export const HOUSE_COMMANDS = ["scene", "allOff", "away", "acknowledge"] as const;
export type HouseCommand = (typeof HOUSE_COMMANDS)[number];

/** The commands that automation adds under each device's topic. */
export const DEVICE_COMMANDS: readonly string[] = ["resume", "timer"];

const timerSchema = z.strictObject({
  after: z.string().optional(),
  for: z.string().optional(),
  set: z.record(z.string(), z.union([z.boolean(), z.number(), z.string()])),
});
const awaySchema = z.strictObject({ from: z.string().nullish(), until: z.string().nullish() });

function parseJson<Schema extends z.ZodType>(schema: Schema, payload: string, usage: string): z.output<Schema> {
  try {
    return schema.parse(JSON.parse(payload));
  } catch {
    throw new InputError(`${usage}, not ${quote(payload)}.`);
  }
}

/** A switch that is wired to such a topic also sends OFF, which must not run the command. */
function checkPress(command: string, payload: string): void {
  if (readBoolean(payload) === false) throw new InputError(`${command} cannot be switched off. Send PRESS to run it.`);
}

/** Its result says that automation took the command. Any write to the device follows later. */
export function runDeviceCommand(automation: Automation, id: string, command: string, payload: string): SetResult {
  checkPayload(payload);
  if (command === "resume") {
    checkPress(command, payload);
    automation.resume(id);
  } else if (payload.trim().toLowerCase() === "cancel") automation.cancelTimer(id);
  else {
    const usage = 'timer takes cancel, or JSON such as {"after":"2h","set":{"power":false}}';
    automation.setTimer(id, parseJson(timerSchema, payload, usage));
  }
  return { state: {}, warnings: [] };
}

let loadingAutomation: Promise<Pick<typeof import("@hvac/automation"), "parseMoment">> | undefined;

async function setAway(automation: Automation, payload: string): Promise<void> {
  // Imported here so that a bridge with no automation never loads the package. Every away command waits for the same
  // promise, which keeps them in order.
  const { parseMoment } = await (loadingAutomation ??= import("@hvac/automation"));
  const isOn = readBoolean(payload);
  if (isOn === false) {
    automation.endAway(ORIGIN);
    return;
  }
  // A repeated ON must not take the end off an absence that has begun.
  if (isOn && automation.house.away?.active) return;
  const usage = 'away takes ON, OFF, or JSON such as {"until":"2027-01-05 18:00"}';
  const { from, until } = isOn ? {} : parseJson(awaySchema, payload, usage);
  const { timeZone, now } = automation.house;
  const momentMs = (text: string): number => parseMoment(text, timeZone ?? undefined, Date.parse(now));
  const period = {
    ...(typeof from === "string" && { fromMs: momentMs(from) }),
    ...(typeof until === "string" && { untilMs: momentMs(until) }),
  };
  automation.startAway(period, ORIGIN);
}

/** Gives a result for each device that the command itself has set. */
export async function runHouseCommand(
  automation: Automation,
  command: HouseCommand,
  payload: string,
): Promise<SceneResult[]> {
  checkPayload(payload);
  const text = payload.trim();
  if (command === "scene") return automation.applyScene(text, ORIGIN);
  if (command === "allOff") {
    checkPress(command, text);
    return automation.allOff(ORIGIN);
  }
  if (command === "away") await setAway(automation, text);
  else automation.alerts.acknowledge(text);
  return [];
}
