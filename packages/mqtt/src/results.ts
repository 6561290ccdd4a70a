import type { HvacError } from "@hvac/core";
import type { CommandReport, Device, SetResult, State } from "@hvac/hub";

/** How the hub's reports name this bridge. */
export const ORIGIN = "mqtt";

interface Failure {
  readonly ok: false;
  readonly code: string;
  readonly message: string;
  readonly applied?: readonly string[];
}

interface TakeBack extends Failure {
  readonly takenBack: true;
  readonly origin: string;
  readonly changes: State;
}

/** What goes out on `result`. */
export type Result = ({ ok: true } & SetResult) | Failure | TakeBack;

export function failure({ code, message, applied }: HvacError): Failure {
  return { ok: false, code, message, ...(applied && { applied }) };
}

export function takeBack({ error, origin, changes, applied }: CommandReport): TakeBack | undefined {
  return error ? { ok: false, takenBack: true, ...error, origin, changes, applied } : undefined;
}

/** What is retained on `lastFailure`. */
export interface LastFailure {
  readonly message: string;
  readonly code: string;
  readonly origin: string;
  /** In ISO 8601. */
  readonly at: string;
  readonly changes: State;
}

/** Each device's last failed command. It outlives a connection, and covers messages that never reached the hub. */
export class LastFailures {
  /**
   * The last message for each device that the bridge itself refused. `after` is the hub's last failed command at
   * that moment: while it still is, the refusal is the newer of the two, whatever the wall clock says.
   */
  readonly #refusals = new WeakMap<Device, { failure: LastFailure; after: CommandReport | undefined }>();

  noteRefusal(device: Device, { code, message }: HvacError, wallMs: number): void {
    const failure = { message, code, origin: ORIGIN, at: new Date(wallMs).toISOString(), changes: {} };
    this.#refusals.set(device, { failure, after: device.health.lastFailedCommand });
  }

  of(device: Device): LastFailure | undefined {
    const report = device.health.lastFailedCommand;
    const refusal = this.#refusals.get(device);
    if (refusal && refusal.after === report) return refusal.failure;
    if (!report?.error) return undefined;
    const { error, origin, at, changes } = report;
    return { message: error.message, code: error.code, origin, at, changes };
  }
}
