import { AbortedError } from "@hvac/core";
import type { Device } from "@hvac/hub";
import { untilStopped, type CommonFlags } from "../context.js";
import { withDevice } from "../open-device.js";
import { formatChanges } from "../output/changes.js";
import { formatDevice } from "../output/device.js";
import { withSpinner } from "../output/spinner.js";
import { print, printJson } from "../output/text.js";

export interface StatusFlags extends CommonFlags {
  watch?: boolean;
  definitions?: string;
}

// Optional readings that a unit ignores can take many seconds to give up on; the main state should not wait.
const OPTIONAL_READINGS_MS = 1500;

/** Prints a line for each change, until the returned function is called. */
export function followChanges(device: Device, { json }: CommonFlags): () => void {
  let shown = device.toJSON();
  return device.on("change", () => {
    const now = device.toJSON();
    const line = formatChanges(shown, now);
    shown = now;
    if (line) print(json ? JSON.stringify(now) : line);
  });
}

export function status(url: string, flags: StatusFlags): Promise<void> {
  const { definitions } = flags;
  return withDevice(definitions === undefined ? { url } : { url, definitions }, flags, async (device) => {
    await withSpinner("Reading", () =>
      device.settled({ signal: AbortSignal.timeout(OPTIONAL_READINGS_MS) }).catch((thrown: unknown) => {
        if (!(thrown instanceof AbortedError)) throw thrown;
      }),
    );
    const stopped = flags.watch ? untilStopped() : undefined;
    if (flags.json) printJson(device);
    else print(formatDevice(device.toJSON()));
    const { erds } = device.extensions;
    if (erds && definitions !== undefined) {
      const { printErds } = await import("../output/erds.js");
      printErds(erds, erds.values, flags);
    }
    if (!stopped) return;
    const stopFollowing = followChanges(device, flags);
    await stopped;
    stopFollowing();
  });
}
