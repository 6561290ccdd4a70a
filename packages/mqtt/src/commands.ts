import { ExpiredError, InputError, quote } from "@hvac/core";
import type { Device, DeviceSnapshot, SetResult } from "@hvac/hub";
import { z } from "zod";
import type { Context } from "./context.js";
import { translateCommand } from "./home-assistant/index.js";
import { ORIGIN } from "./results.js";

const MAX_PAYLOAD_LENGTH = 16_384;

const changesSchema = z.record(z.string(), z.unknown());

const STALE = "The hub was frozen for a while, and this command may be old, so nothing was sent. Try again.";

/** Throws if a message that arrives now may have waited through a freeze. */
export function refuseIfLate({ hub, link }: Context): void {
  // After a freeze, a socket may get its turn before the timer that notices the freeze.
  hub.checkForStall();
  if (link.isCatchingUp) throw new ExpiredError(STALE);
}

export function checkPayload(payload: string): void {
  // Clearing a retained command sends an empty message, which must change nothing.
  if (payload === "") throw new InputError("The command is empty.");
  if (payload.length > MAX_PAYLOAD_LENGTH)
    throw new InputError(`A command is at most ${MAX_PAYLOAD_LENGTH} characters.`);
}

function parseJson(payload: string): Record<string, unknown> {
  try {
    return changesSchema.parse(JSON.parse(payload));
  } catch {
    throw new InputError(`set takes a JSON object such as {"power":true}, not ${quote(payload)}.`);
  }
}

/**
 * The device with the mode and speed that pending commands, from any outlet, are about to give it. Some translations
 * repeat these, as the preset "none" does the mode, and repeating the reported value would undo those commands.
 * Numbers stay as reported, because they are only compared with what Home Assistant shows.
 */
function withPendingChoices(device: Device): DeviceSnapshot {
  const choices = Object.entries(device.pendingChanges).filter(([, value]) => typeof value === "string");
  return { ...device.toJSON(), state: { ...device.state, ...Object.fromEntries(choices) } };
}

/**
 * Hands a message to the hub at once, which alone orders and merges commands. `levels` follow the device's topic.
 * A message that cannot be read throws, and one that the hub fails rejects.
 */
export function sendCommand(device: Device, levels: readonly string[], payload: string): Promise<SetResult> {
  checkPayload(payload);
  const [verb, ...rest] = levels;
  if (verb === "set" && rest.length === 0) return device.set(parseJson(payload.trim()), { origin: ORIGIN });
  const key = rest.join("/");
  const changes = verb === "ha" ? translateCommand(withPendingChoices(device), key, payload) : { [key]: payload };
  // A scene arrives as one message for each property, so the hub waits a moment to send them as one command.
  return device.set(changes, { origin: ORIGIN, gather: true });
}
