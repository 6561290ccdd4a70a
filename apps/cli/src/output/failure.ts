import { HvacError, InputError, toError } from "@hvac/core";
import { note, printJson } from "./text.js";

/** Prints one message, with no stack trace unless asked, and gives the exit status. */
export function reportFailure(thrown: unknown): number {
  const error = toError(thrown);
  const isOurs = error instanceof HvacError;
  const flags = new Set(process.argv);
  if (flags.has("--json")) printJson({ error: { code: isOurs ? error.code : "FAILED", message: error.message } });
  note(`error: ${error.message}`);
  if (!isOurs && (flags.has("--verbose") || flags.has("-v"))) note(error.stack ?? "");
  return error instanceof InputError ? 2 : 1;
}
