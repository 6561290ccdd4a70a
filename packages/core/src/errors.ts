import { brand } from "./brand.js";
import { plainMessage } from "./system-errors.js";

/** The base of every error that an hvac package throws. Branch on `code`, which is stable; messages are for people. */
export class HvacError extends Error {
  static {
    brand(this, "HvacError");
  }

  override readonly name: string = "HvacError";
  readonly code: string;
  /** Set when a change failed part-way: the names that the device did take, which are not undone. */
  declare readonly applied?: readonly string[];

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The caller's fault: a bad name, value or option. Nothing was sent. */
export class InputError extends HvacError {
  static {
    brand(this, "InputError");
  }

  override readonly name: string = "InputError";

  constructor(message: string, options?: ErrorOptions & { code?: string }) {
    super(options?.code ?? "INVALID_INPUT", message, options);
  }
}

/** The device stayed silent through every retry. It may still have applied the request. */
export class NoReplyError extends HvacError {
  static {
    brand(this, "NoReplyError");
  }

  override readonly name = "NoReplyError";

  constructor(message: string, options?: ErrorOptions) {
    super("NO_REPLY", message, options);
  }
}

/** The device answered, and the answer was no. */
export class RefusedError extends HvacError {
  static {
    brand(this, "RefusedError");
  }

  override readonly name: string = "RefusedError";

  constructor(message: string, options?: ErrorOptions & { code?: string }) {
    super(options?.code ?? "DEVICE_REFUSED", message, options);
  }
}

/** The device acknowledged a change, but reading it back showed something else. */
export class NotAppliedError extends HvacError {
  static {
    brand(this, "NotAppliedError");
  }

  override readonly name = "NotAppliedError";
  /** What the device reports instead, for each name that did not hold. */
  readonly actual: Readonly<Record<string, unknown>>;

  constructor(message: string, actual: Record<string, unknown>) {
    super("NOT_APPLIED", message);
    this.actual = actual;
  }
}

/** The device acknowledged a change, then could not be read back. Whether it holds is unknown. */
export class UnconfirmedError extends HvacError {
  static {
    brand(this, "UnconfirmedError");
  }

  override readonly name = "UnconfirmedError";

  constructor(message: string, options?: ErrorOptions) {
    super("UNCONFIRMED", message, options);
  }
}

/** The time for sending a change ran out first. Nothing was sent, and nothing will be. */
export class ExpiredError extends HvacError {
  static {
    brand(this, "ExpiredError");
  }

  override readonly name = "ExpiredError";

  constructor(message = "The change could not be sent in time, so it was dropped.", options?: ErrorOptions) {
    super("EXPIRED", message, options);
  }
}

/** Another device answers where the expected one was. Nothing is sent to it. */
export class WrongDeviceError extends HvacError {
  static {
    brand(this, "WrongDeviceError");
  }

  override readonly name = "WrongDeviceError";
  /** The MAC or serial number of the device that answers; `null` if it has none, or several others answer. */
  readonly found: string | null;

  constructor(message: string, found: string | null) {
    super("WRONG_DEVICE", message);
    this.found = found;
  }
}

/** `close()` was called before or during the call. */
export class ClosedError extends HvacError {
  static {
    brand(this, "ClosedError");
  }

  override readonly name = "ClosedError";

  constructor(what: string) {
    super("CLOSED", `${what} is closed`);
  }
}

/** The caller's `AbortSignal` fired. A request that was already sent may still take effect. */
export class AbortedError extends HvacError {
  static {
    brand(this, "AbortedError");
  }

  override readonly name = "AbortedError";

  constructor(signal?: AbortSignal) {
    super("ABORTED", "The call was aborted", { cause: signal?.reason });
  }
}

/** Whatever was thrown, as an `Error`. */
export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** Whatever was thrown, as an `HvacError`. One that is not ours gets `code`, and stays as the cause. */
export function asHvacError(thrown: unknown, code = "INTERNAL"): HvacError {
  return thrown instanceof HvacError ? thrown : new HvacError(code, plainMessage(thrown), { cause: thrown });
}
