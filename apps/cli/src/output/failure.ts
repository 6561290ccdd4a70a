import { describeFault, HvacError, InputError, plainMessage, toError } from "@hvac/core";
import { maskSecrets } from "@hvac/service/secrets";
import { secretsOfCommand } from "../secrets.js";
import { note, printJson } from "./text.js";

/** Prints one message, with a stack trace only if the error was unexpected, and gives the exit status. */
export function reportFailure(thrown: unknown): number {
  const error = toError(thrown);
  const { code = "FAILED", applied } = error instanceof HvacError ? error : {};
  const flags = new Set(process.argv);
  const mask = (text: string): string => maskSecrets(text, secretsOfCommand());
  const message = mask(plainMessage(error));
  if (flags.has("--json")) printJson({ error: { code, message, applied } });
  note(`error: ${message}`);
  if (applied?.length && !message.includes("Already applied")) note(`Already applied: ${applied.join(", ")}.`);
  const isVerbose = flags.has("--verbose") || flags.has("-v");
  // A failed system call is not a bug of ours, and its message says enough, so it gets no stack unless asked for.
  const fault = "syscall" in error && !isVerbose ? error.message : describeFault(error);
  if (fault !== error.message) note(mask(fault));
  return error instanceof InputError ? 2 : 1;
}
