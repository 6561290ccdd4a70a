import { HvacError } from "./errors.js";

/** Satisfied by `console` and by a pino logger. */
export interface Logger {
  debug(message: string): void;
  info(message: string): void;
  warn(message: string): void;
  error(message: string): void;
  /** A logger that adds these fields to each line, if this one has fields. */
  child?(fields: Record<string, string>): Logger;
}

const ignore = (): void => undefined;

/** Discards everything. It is the default wherever a logger is optional. */
export const silentLogger: Logger = { debug: ignore, info: ignore, warn: ignore, error: ignore };

/** The codes that `asHvacError` gives to an error that is not ours. */
const WRAPPER_CODES: readonly string[] = ["INTERNAL", "DRIVER_FAILED"];

/**
 * What to log for something thrown. An `HvacError` explains itself, so it gives its message. Anything else is a bug,
 * and gives its stack, also when it is wrapped as `INTERNAL` or `DRIVER_FAILED`.
 */
export function describeFault(thrown: unknown): string {
  if (!(thrown instanceof HvacError)) return stackOf(thrown);
  if (!WRAPPER_CODES.includes(thrown.code)) return thrown.message;
  const cause = stackOf(thrown.cause instanceof Error ? thrown.cause : thrown);
  return cause.includes(thrown.message) ? cause : `${thrown.message}\n${cause}`;
}

/** Gives an error's stack, with the message put in front if the stack lacks it. Any other value is given as text. */
export function stackOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) return textOf(thrown);
  const { message, stack = message } = thrown;
  return stack.includes(message) ? stack : `${message}\n${stack}`;
}

function textOf(value: unknown): string {
  try {
    return String(value);
  } catch {
    // `String()` throws for an object that has no prototype.
    return Object.prototype.toString.call(value);
  }
}
