import {
  afterApplying,
  asHvacError,
  AbortedError,
  ExpiredError,
  HvacError,
  NoReplyError,
  UnconfirmedError,
} from "@hvac/core";

export const asBleError = (thrown: unknown): HvacError => asHvacError(thrown, "BLE_ERROR");

export function notFound(device: string, cause?: unknown): HvacError {
  const remedy = "A VMI takes one connection at a time: close the phone app, and check the unit's power and range.";
  return new HvacError("NOT_FOUND", `${device} was not found. ${remedy}`, { cause });
}

export function offline(cause: HvacError | undefined): HvacError {
  const why = cause?.message ?? "Call connect() first.";
  return new HvacError("OFFLINE", `The unit cannot be reached, so nothing was changed. ${why}`, { cause });
}

/** Rethrows a failure that came before the change was sent, with a code that says so: EXPIRED or OFFLINE. */
export function notSent(thrown: unknown): never {
  throw thrown instanceof ExpiredError ? thrown : offline(asHvacError(thrown));
}

/**
 * As `notSent`, for a retry. `notTaken` is the error of the earlier try, if there was one. It is thrown in place of
 * EXPIRED, which would wrongly promise that the change was never sent.
 */
export function notResent(notTaken: HvacError | undefined, thrown: unknown): never {
  if (notTaken && thrown instanceof ExpiredError) throw notTaken;
  return notSent(thrown);
}

/** The error for a change that was sent, but whose read-back failed. */
export function unknownOutcome(what: string, wasAnswered: boolean, cause: unknown): HvacError {
  if (cause instanceof AbortedError) return cause;
  const rest = `could not be read back, so it may or may not hold. ${asHvacError(cause).message}`;
  return wasAnswered
    ? new UnconfirmedError(`The change of ${what} was answered but ${rest}`, { cause })
    : new NoReplyError(`The change of ${what} got no reply and ${rest}`, { cause });
}

/** As `afterApplying`, but a unit that went away part-way gives `NO_REPLY`, the code that callers know for it. */
export function failedPartWay(applied: readonly string[], thrown: unknown): HvacError {
  const cause = asHvacError(thrown);
  const wentAway = applied.length > 0 && cause.code === "OFFLINE";
  return afterApplying(applied, wentAway ? new NoReplyError("The unit went away part-way.", { cause }) : cause);
}
