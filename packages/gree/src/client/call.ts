import { afterApplying, HvacError, type Deferred } from "@hvac/core";
import type { Columns } from "../protocol/index.js";
import { holds, type Write } from "./writes.js";

export interface SetResult {
  /** "confirmed": a later read showed the values. "acknowledged": the unit received them, and no more is known. */
  readonly status: "confirmed" | "acknowledged";
  readonly warnings: string[];
}

/** One `set` or `writeColumns`, from when it is made until its outcome is known. */
export interface Call {
  /** Run again just before sending, as companions depend on the state by then. May throw. */
  readonly prepare: (base: Columns) => Write;
  readonly silent: boolean;
  readonly confirm: boolean;
  readonly signal: AbortSignal | undefined;
  readonly sendByMs: number | undefined;
  readonly onDelivered: (() => void) | undefined;
  readonly warnings: string[];
  readonly outcome: Deferred<SetResult>;
  /** What is still to be seen. */
  write: Write;
  /** The names whose values a newer call replaced. */
  readonly superseded: string[];
  /** The names whose values a read has shown. */
  readonly seen: string[];
}

const WIND = ["fanSpeed", "turbo", "quiet", "quietMode"];

/** Rejects a call, and gives the error, which lists what did hold. */
export function fail(call: Call, cause: HvacError): HvacError {
  // A fan speed has not taken effect while the turbo that it should have ended is still on.
  const isWindOpen = call.write.checks.some(({ implied }) => implied);
  const error = afterApplying(
    call.seen.filter((name) => !isWindOpen || !WIND.includes(name)),
    cause,
  );
  call.outcome.reject(error);
  return error;
}

function supersededError({ superseded }: Call, rest: string): HvacError {
  return new HvacError("SUPERSEDED", `A newer call replaced the value of ${superseded.join(", ")}${rest}`);
}

/** Takes out of a call what `newer` overwrites. If that is all it asked for, rejects it and gives false. */
export function survives(call: Call, base: Columns, newer: Columns): boolean {
  const { columns, checks } = call.write;
  const after = { ...base, ...columns, ...newer };
  const lost = checks.filter((check) => !holds(check, after));
  call.superseded.push(...lost.filter(({ implied }) => !implied).map(({ name }) => name));
  call.write = {
    columns: Object.fromEntries(Object.keys(columns).map((name) => [name, after[name] ?? 0])),
    checks: checks.filter((check) => !lost.includes(check)),
  };
  if (call.superseded.length === 0 || call.write.checks.some(({ implied }) => !implied)) return true;
  fail(call, supersededError(call, ""));
  return false;
}

/** A call that lost any of its values never hears of success. */
export function succeed(call: Call, status: SetResult["status"]): void {
  if (call.superseded.length > 0) fail(call, supersededError(call, `; the rest was ${status}`));
  else call.outcome.resolve({ status, warnings: call.warnings });
}
