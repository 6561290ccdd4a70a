import type { CallOptions } from "./abort.js";
import type { Clock } from "./clock.js";
import { hasCode, type ErrorCode } from "./error-codes.js";
import { asHvacError, ExpiredError, InputError, NotAppliedError, RefusedError, UnconfirmedError } from "./errors.js";
import type { HvacError } from "./errors.js";

/** Taken by every call that changes a device. */
export interface SendOptions extends CallOptions {
  /**
   * Nothing of this change is sent or resent after this time, on the scale of `Clock.nowMs()`. If nothing was sent
   * by then, the call rejects with an `ExpiredError`. Default: no limit.
   */
  sendByMs?: number;
}

/**
 * Whether `sendByMs` has passed. Call it right before each write. A timer cannot do this job: when a frozen process
 * wakes, the work that was due earlier runs before the timer that should have stopped it.
 */
export function isExpired(clock: Clock, sendByMs: number | undefined): boolean {
  return sendByMs !== undefined && clock.nowMs() > sendByMs;
}

/** Throws an `ExpiredError` if `sendByMs` has passed. Call it right before each write, as for `isExpired`. */
export function throwIfExpired(clock: Clock, sendByMs: number | undefined): void {
  if (isExpired(clock, sendByMs)) throw new ExpiredError();
}

/** These codes promise that nothing was sent. */
const NOTHING_SENT: readonly ErrorCode[] = ["OFFLINE", "EXPIRED", "QUEUE_FULL", "BUSY", "WRONG_DEVICE"];

/**
 * With these codes the change was turned down: by a check of ours, by the hub's server or by the device. They are
 * listed although most have a class, because an error that is rebuilt from an HTTP answer keeps only its code.
 */
const TURNED_DOWN: readonly ErrorCode[] = [
  "INVALID_INPUT",
  "VALIDATION_FAILED",
  "RAW_ONLY",
  "SCHEDULE_CONFLICT",
  "INCORRECT_SIZE",
  "UNKNOWN_DEVICE",
  "UNKNOWN_ROUTE",
  "UNAUTHORIZED",
  "TOO_MANY_ATTEMPTS",
  "HOST_NOT_ALLOWED",
  "SOURCE_NOT_ALLOWED",
  "ORIGIN_NOT_ALLOWED",
  "BODY_TOO_LARGE",
  "UNSUPPORTED_MEDIA_TYPE",
  "NOT_SUPPORTED",
  "DEVICE_REFUSED",
  "NOT_APPLIED",
];

/**
 * Whether the device may have taken more of a failed change than the error's `applied` lists. If so, read the device
 * before assuming anything. If not, the rest was never sent, or the device is known not to have taken it.
 * A lost link, an abort, `close()`, a bug and any code that is not known here all count as "may have".
 */
export function mayHaveApplied(thrown: unknown): boolean {
  if (thrown instanceof InputError || thrown instanceof RefusedError) return false;
  return !hasCode(thrown, ...NOTHING_SENT, ...TURNED_DOWN);
}

function whyCutShort(cause: HvacError): string {
  if (hasCode(cause, "EXPIRED")) return "time ran out";
  return hasCode(cause, "QUEUE_FULL", "BUSY")
    ? "too many requests were waiting"
    : "the device could no longer be reached";
}

/** Several calls may have failed with one error, and each needs a copy with its own list of what was applied. */
function listing(applied: readonly string[], error: HvacError): HvacError {
  const sentence = error.message.replace(/ Already applied: [^:]*$/, "");
  const isEmpty = applied.length === 0;
  return Object.assign(Object.create(Object.getPrototypeOf(error) as object) as HvacError, error, {
    message: isEmpty ? sentence : `${sentence.replace(/\.?$/, ".")} Already applied: ${applied.join(", ")}.`,
    stack: error.stack,
    cause: error.cause,
    applied: isEmpty ? undefined : [...applied],
  });
}

/**
 * Gives the error for a change that failed after the device had taken `applied`, which is not undone. It replaces
 * any list that the error had, as that of a merged command may name other callers' properties.
 */
export function afterApplying(applied: readonly string[], thrown: unknown): HvacError {
  const cause = asHvacError(thrown);
  if (applied.length === 0) return cause.applied ? listing(applied, cause) : cause;
  if (cause instanceof InputError) return listing(applied, new NotAppliedError(cause.message, {}));
  if (!hasCode(cause, ...NOTHING_SENT)) return listing(applied, cause);
  return listing(applied, new UnconfirmedError(`The change was cut short, as ${whyCutShort(cause)}.`, { cause }));
}
