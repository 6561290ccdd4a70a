import { afterApplying, HvacError, type Deferred } from "@hvac/core";
import type { Columns } from "../../protocol/index.js";
import { holds, type Write } from "./writes.js";

/** What `set` and `writeColumns` resolve to. */
export interface SetResult {
  /** "confirmed": a later read showed the values. "acknowledged": the unit received them, and no more is known. */
  readonly status: "confirmed" | "acknowledged";
  /** Things to tell the user, such as a change that the vendor's app would forbid. */
  readonly warnings: string[];
}

/** One `set` or `writeColumns`, from when it is made until its outcome is known. */
export interface Call {
  /**
   * Works out the columns to send, given those that the unit will have by then. It runs again just before sending,
   * because the related columns that go with a change depend on the state. May throw.
   */
  readonly prepare: (base: Columns) => Write;
  readonly silent: boolean;
  readonly confirm: boolean;
  /** It goes before other calls and does not wait for the budget, because a heat pump is off until it has gone. */
  readonly unpaced?: boolean;
  readonly signal: AbortSignal | undefined;
  readonly sendByMs: number | undefined;
  readonly onDelivered: (() => void) | undefined;
  readonly warnings: string[];
  readonly outcome: Deferred<SetResult>;
  /** The columns to send, and the checks that no read has satisfied yet. */
  write: Write;
  /** The names whose values a newer call replaced. */
  readonly superseded: string[];
  /** The names whose values a read has shown. */
  readonly seen: string[];
}

const FAN_SETTINGS = ["fanSpeed", "turbo", "quiet", "quietMode"];

/** Rejects a call. Returns the error, whose `applied` lists the changes that did take effect. */
export function fail(call: Call, cause: HvacError): HvacError {
  // Setting a fan speed also ends turbo and quiet. While that is unconfirmed, none of the fan settings counts as
  // applied.
  const isSideEffectUnconfirmed = call.write.checks.some(({ implied }) => implied);
  const error = afterApplying(
    call.seen.filter((name) => !isSideEffectUnconfirmed || !FAN_SETTINGS.includes(name)),
    cause,
  );
  call.outcome.reject(error);
  return error;
}

function supersededError({ superseded }: Call, rest: string): HvacError {
  return new HvacError("SUPERSEDED", `A newer call replaced the value of ${superseded.join(", ")}${rest}`);
}

/**
 * Takes out of each call the values that the columns in `newer` overwrite. A call with nothing left is rejected with
 * `SUPERSEDED`. Returns the calls that are still open. `base` is what the unit had before these calls.
 */
export function applySupersession(calls: readonly Call[], base: Columns, newer: Columns): Call[] {
  const open: Call[] = [];
  for (const call of calls) {
    const { columns, checks } = call.write;
    const after = { ...base, ...columns, ...newer };
    const lost = checks.filter((check) => !holds(check, after));
    call.superseded.push(...lost.filter(({ implied }) => !implied).map(({ name }) => name));
    call.write = {
      columns: Object.fromEntries(Object.keys(columns).map((name) => [name, after[name] ?? 0])),
      checks: checks.filter((check) => !lost.includes(check)),
    };
    const lostEverything = call.superseded.length > 0 && call.write.checks.every(({ implied }) => implied);
    if (lostEverything) fail(call, supersededError(call, ""));
    else open.push(call);
  }
  return open;
}

/** Resolves a call, unless a newer call replaced any of its values. Then it is rejected with `SUPERSEDED`. */
export function succeed(call: Call, status: SetResult["status"]): void {
  if (call.superseded.length > 0) fail(call, supersededError(call, `; the rest was ${status}`));
  else call.outcome.resolve({ status, warnings: call.warnings });
}
