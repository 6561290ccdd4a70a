/* eslint-disable no-restricted-properties -- This file runs only in the child process, and ends it. */
import { describeFault, plainMessage } from "@hvac/core";
import type { FromChild } from "../messages.js";

const CLOSE_WITHIN_MS = 3000;

let close = (): Promise<void> => Promise.resolve();
let isStopping = false;

export function tell(message: FromChild, onSent: () => void = () => undefined): void {
  if (process.connected) process.send?.(message, undefined, undefined, onSent);
  else onSent();
}

export function beforeExit(closer: () => Promise<void>): void {
  close = closer;
}

export function stop(): void {
  if (isStopping) return;
  isStopping = true;
  const exit = (): never => process.exit(0);
  setTimeout(exit, CLOSE_WITHIN_MS);
  close().then(exit, exit);
}

/** matter.js wraps a failure in errors such as "Behaviors have errors". The innermost names the cause. */
export function causeOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  const inner: unknown = thrown.cause ?? (thrown as Partial<AggregateError>).errors?.[0];
  return inner === undefined ? plainMessage(thrown) : causeOf(inner);
}

export function fail(thrown: unknown): void {
  const cause = causeOf(thrown);
  const problem = /\block(ed)?\b/i.test(cause)
    ? `Another process is using Matter's folder, perhaps a second hub (${cause}).`
    : `The Matter bridge failed (${cause}).`;
  tell({ type: "log", level: "debug", text: describeFault(thrown) });
  tell({ type: "failed", problem }, () => process.exit(1));
}
