import {
  ExpiredError,
  HvacError,
  InputError,
  NoReplyError,
  NotAppliedError,
  RefusedError,
  UnconfirmedError,
  WrongDeviceError,
} from "@hvac/core";
import type { Failure } from "./messages.js";

/** An error as JSON, with all that a caller may branch on. */
export function toFailure(error: HvacError): Failure {
  return {
    code: error.code,
    message: error.message,
    applied: error.applied,
    ...(error instanceof InputError && { class: "InputError" }),
    ...(error instanceof RefusedError && { class: "RefusedError" }),
    ...(error instanceof NotAppliedError && { actual: error.actual }),
    ...(error instanceof WrongDeviceError && { found: error.found }),
  };
}

function ofSameClass({ code, message, class: className, actual = {}, found = null }: Failure): HvacError {
  if (className === "InputError") return new InputError(message, { code });
  if (className === "RefusedError") return new RefusedError(message, { code });
  switch (code) {
    case "NOT_APPLIED":
      return new NotAppliedError(message, actual);
    case "NO_REPLY":
      return new NoReplyError(message);
    case "UNCONFIRMED":
      return new UnconfirmedError(message);
    case "EXPIRED":
      return new ExpiredError(message);
    case "WRONG_DEVICE":
      return new WrongDeviceError(message, found);
    default:
      return new HvacError(code, message);
  }
}

export function fromFailure(failure: Failure): HvacError {
  const { applied } = failure;
  return Object.assign(ofSameClass(failure), applied && { applied });
}
