import { deadline, InputError, systemClock } from "@hvac/core";
import { recordChanges, type Report, type ReportedChange } from "@hvac/server/report";
import type { DeviceHandle } from "../access/handle.js";
import { withDevice } from "../access/with-device.js";
import { stopSignal, type CommonFlags } from "../context.js";
import { withSpinner } from "../output/spinner.js";
import { note, print, warn } from "../output/text.js";

export interface ReportFlags extends CommonFlags {
  watch?: boolean;
  for?: string;
  definitions?: string;
}

const MAX_WATCH_MS = 86_400_000;

async function watchMsOf(typed: string): Promise<number> {
  const lengthMs = (await import("@hvac/automation")).parseDuration(typed);
  if (lengthMs < 1000 || lengthMs > MAX_WATCH_MS) throw new InputError("--for takes from 1 second to 24 hours.");
  return lengthMs;
}

/** In ASCII alone, because Windows PowerShell's `>` garbles other characters. */
function formatReport(file: Report, { json }: CommonFlags): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(file, null, json ? undefined : 2).replace(/[\u007f-\uffff]/g, escape);
}

function describeChange({ afterMs, available, state = {}, columns, erds, frames }: ReportedChange): string {
  const raw = Object.keys({ ...columns, ...erds, ...frames });
  const parts = [
    ...(available === undefined ? [] : [available ? "back online" : "offline"]),
    ...Object.entries(state).map(([name, { to }]) => `${name} is now ${String(to ?? "unknown")}`),
    ...(raw.length > 0 ? [`raw: ${raw.join(", ")}`] : []),
  ];
  return `${String(Math.round(afterMs / 1000)).padStart(4)} s  ${parts.join("; ")}`;
}

async function record(handle: DeviceHandle, first: Report, flags: ReportFlags, watchMs?: number): Promise<Report> {
  const stop = stopSignal();
  const limit = watchMs === undefined ? undefined : deadline(systemClock, watchMs, stop);
  note("Recording. Press one button at a time, on the remote control or the device, and wait for a line to show here.");
  note("Write down what you pressed and what the display showed, and send that with the file.");
  note(limit ? `It ends after ${flags.for}, or at Ctrl-C.` : "Press Ctrl-C once when you are done.");
  const file = await recordChanges(first, {
    clock: systemClock,
    signal: limit?.signal ?? stop,
    take: (options) => handle.report(options),
    onChange: (change) => note(describeChange(change)),
    onFailure: ({ message }) => warn(`Changes are being missed, but those so far are kept. ${message}`),
  }).finally(() => limit?.end());
  if (!file.changes?.length) warn("Nothing changed during the recording.");
  return file;
}

export async function report(name: string, flags: ReportFlags): Promise<void> {
  const watchMs = flags.for === undefined ? undefined : await watchMsOf(flags.for);
  const options = { definitions: flags.definitions };
  await withDevice(name, { ...flags, options, evenOffline: true }, async (handle) => {
    if (handle.erds) note("Reading all that the appliance has. The first time, this can take a few minutes.");
    const first = await withSpinner("Reading", () => handle.report({ complete: true }));
    const { available, health } = first.device;
    const problem = first.columnsProblem ?? first.erdsProblem ?? first.framesProblem;
    if (!available) {
      warn(`The device is offline, so the report says little more than why. ${health.lastError?.message ?? ""}`);
      process.exitCode = 1;
    } else if (problem) warn(`The report is incomplete. ${problem}`);
    const watches = available && (flags.watch === true || watchMs !== undefined);
    print(formatReport(watches ? await record(handle, first, flags, watchMs) : first, flags));
  });
}
