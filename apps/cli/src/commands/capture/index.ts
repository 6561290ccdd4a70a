import { once } from "node:events";
import { existsSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { HvacError, InputError, toError } from "@hvac/core";
import { VmiCapture } from "@hvac/vmi/capture";
import { commandLogger, type CommonFlags } from "../../context.js";
import { reportFailure } from "../../output/failure.js";
import { note, warn } from "../../output/text.js";
import { changesView, parseType, type FrameType } from "./changes.js";
import { expandPaths, type CaptureFile } from "./files.js";
import { listView } from "./list.js";
import { summaryView } from "./summary.js";
import type { View } from "./view.js";

export interface CaptureFlags extends CommonFlags {
  summary?: boolean;
  changes?: string | true;
  showSerial?: boolean;
}

/** Waits for a slow reader, so that output never piles up in memory. */
async function write(text: string): Promise<void> {
  if (text !== "" && !process.stdout.write(text)) await once(process.stdout, "drain");
}

/**
 * The type after `--changes` is optional, so in `--changes FILE` the parser takes the file for it. This undoes that.
 */
function splitChanges(changes: CaptureFlags["changes"], paths: string[]): { type?: FrameType; paths: string[] } {
  if (typeof changes !== "string") return { paths };
  try {
    return { type: parseType(changes), paths };
  } catch (thrown) {
    if (changes === "-" || paths.length === 0 || existsSync(changes)) return { paths: [changes, ...paths] };
    throw thrown;
  }
}

function naming(file: string, error: Error): Error {
  const message = `${file}: ${error.message}`;
  if (error instanceof InputError) return new InputError(message, { code: error.code, cause: error });
  return error instanceof HvacError ? new HvacError(error.code, message, { cause: error }) : error;
}

/** Shows one file. A fault in it is reported and sets the exit status, but leaves the other files to be read. */
async function show({ path, isFound }: CaptureFile, view: View, flags: CaptureFlags): Promise<"tried" | "skipped"> {
  const file = path === "-" ? "standard input" : path;
  const capture = new VmiCapture(path === "-" ? process.stdin : path);
  let count = 0;
  let error: Error | undefined;
  try {
    for await (const packets of capture) {
      count += packets.length;
      await write(packets.map((packet) => view.packet(packet, file)).join(""));
    }
  } catch (thrown) {
    error = toError(thrown);
  }
  if (isFound && error instanceof HvacError && error.code === "NOT_A_CAPTURE") {
    note(`Skipped ${file}: ${error.message}`);
    return "skipped";
  }

  view.endFile?.(file, capture, error);
  const { logs, warnings } = capture;
  const records = logs.reduce((sum, log) => sum + log.records, 0);
  for (const log of logs) commandLogger(flags).debug(`${file}: ${JSON.stringify(log)}`);
  for (const warning of warnings) warn(`${file}: ${warning}`);
  if (error) process.exitCode = Math.max(Number(process.exitCode ?? 0), reportFailure(naming(file, error)));
  else if (count === 0 && !flags.summary && logs.every((log) => log.cutRecords === 0))
    note(`${file}: no VMI packets in ${records} ${records === 1 ? "record" : "records"}.`);
  return "tried";
}

export async function capture(given: string[], flags: CaptureFlags): Promise<void> {
  // Keeps memory flat on a long log. V8 would otherwise go on doubling its young generation, though little stays
  // alive.
  setFlagsFromString("--semi-space-growth-factor=1");
  const { type, paths } = splitChanges(flags.changes, given);
  const files = await expandPaths(paths);
  const hasManyFiles = files.length > 1 || files.some(({ isFound }) => isFound);
  const options = { json: flags.json ?? false, showSerial: flags.showSerial ?? false, hasManyFiles };
  const view = flags.summary
    ? summaryView(options)
    : flags.changes === undefined
      ? listView(options)
      : changesView(type, options, note);

  let tried = 0;
  for (const file of files) if ((await show(file, view, flags)) === "tried") tried++;
  if (tried === 0) throw new InputError(`There is no capture in ${paths.join(", ")}.`, { code: "NOT_A_CAPTURE" });
  // After a failure, a closing line such as "nothing to compare" would mislead. A summary's counts are still of use.
  if (!process.exitCode || flags.summary) await write(view.end?.() ?? "");
}
