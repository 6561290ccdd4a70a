import { asHvacError, AbortedError, HvacError, NoReplyError, UnconfirmedError } from "@hvac/core";

export const asBleError = (thrown: unknown): HvacError => asHvacError(thrown, "BLE_ERROR");

export function notFound(device: string, cause?: unknown): HvacError {
  const remedy = "A VMI takes one connection at a time: close the phone app, and check the unit's power and range.";
  return new HvacError("NOT_FOUND", `${device} was not found. ${remedy}`, { cause });
}

export function offline(cause: HvacError | undefined): HvacError {
  const why = cause?.message ?? "Call connect() first.";
  return new HvacError("OFFLINE", `The unit cannot be reached, so nothing was changed. ${why}`, { cause });
}

/** For a failure before a change was sent. */
export function notSent(thrown: unknown): never {
  throw offline(asHvacError(thrown));
}

/** For a failure while checking on a change that was sent. */
export function unknownOutcome(what: string, wasAnswered: boolean, cause: unknown): HvacError {
  if (cause instanceof AbortedError) return cause;
  const rest = `could not be read back, so it may or may not hold. ${asHvacError(cause).message}`;
  return wasAnswered
    ? new UnconfirmedError(`The change of ${what} was answered but ${rest}`, { cause })
    : new NoReplyError(`The change of ${what} got no reply and ${rest}`, { cause });
}

/** Adds to an error what its call had already done, since that is not undone. */
export function afterApplying(applied: readonly string[], thrown: unknown): HvacError {
  const error = asHvacError(thrown);
  if (applied.length === 0) return error;
  const note = `Already applied: ${applied.join(", ")}.`;
  // OFFLINE promises that nothing changed.
  if (error.code === "OFFLINE") return new NoReplyError(`The unit went away part-way. ${note}`, { cause: error });
  error.message = `${error.message.replace(/\.?$/, ".")} ${note}`;
  return error;
}
