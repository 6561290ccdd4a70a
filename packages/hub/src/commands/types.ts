import type { CallOptions } from "@hvac/core";
import type { State } from "../model/property.js";

/** No command waits longer than this to be sent. */
export const MAX_SEND_WITHIN_MS = 30_000;

export interface CommandOptions extends CallOptions {
  /** Who asked, such as `http`, `mqtt` or `cli`. Default `program`. */
  origin?: string;
  /** If the command has not been sent by then, it never is. Default, and at most, 30000. */
  sendWithinMs?: number;
  /**
   * Pause briefly, so that the commands that follow at once go out with this one. It is for a caller that sends a
   * scene one property at a time. Default false.
   */
  gather?: boolean;
  /** Resolve only once the device has kept the change through its settle time. Default false. */
  settle?: boolean;
}

/** The device took every change and reads it back. */
export interface SetResult {
  /** What it now reports for the properties that were set. */
  readonly state: State;
  readonly warnings: readonly string[];
}

/**
 * - `applied`: the device read back every value.
 * - `superseded`: a newer command replaced at least one of the values.
 * - `failed`: it was never sent, or the device did not take it.
 * - `unconfirmed`: it was sent, and may or may not have been applied.
 * - `takenBack`: it was applied, and the device undid it within its settle time.
 */
export type CommandOutcome = "applied" | "superseded" | "failed" | "unconfirmed" | "takenBack";

/** How a command ended. It is plain JSON. */
export interface CommandReport {
  /** Counts up for each device, in the order in which commands were given. */
  readonly id: number;
  readonly origin: string;
  /** When it ended, in ISO 8601. */
  readonly at: string;
  /** What was asked, in the properties' own units. Empty for a raw write, and for input that could not be read. */
  readonly changes: State;
  /** What a write through `extensions` was aimed at, such as `ERD 0x4024`; else `null`. */
  readonly raw: string | null;
  readonly outcome: CommandOutcome;
  /** The properties that the device took, also when others failed. */
  readonly applied: readonly string[];
  readonly error: { readonly code: string; readonly message: string } | null;
}

/** Changes that have been accepted and not sent yet. */
export interface Waiting {
  readonly changes: State;
  /** Completes the sentence "It waits because ...". */
  readonly reason: string;
  /** When they will be sent, in ISO 8601, or `null` if that is not known. */
  readonly until: string | null;
}
