import type { Clock } from "./clock.js";

/** An `AbortSignal` with a time limit. Always call `end()` when the work is over. */
export interface Deadline {
  readonly signal: AbortSignal;
  /** Fires the signal now, and frees the timer and the listener on the parent. */
  readonly end: () => void;
}

/** A signal that fires with its parent, after `timeoutMs`, or when ended. */
export function deadline(clock: Clock, timeoutMs: number | undefined, parent: AbortSignal | undefined): Deadline {
  const controller = new AbortController();
  const end = (): void => {
    timer?.cancel();
    parent?.removeEventListener("abort", end);
    // Always give a reason. Without one, `abort()` creates an exception, and capturing its stack trace is slow.
    controller.abort(parent?.reason ?? "ended");
  };
  const timer = timeoutMs === undefined ? undefined : clock.after(timeoutMs, end);
  if (parent?.aborted) end();
  else parent?.addEventListener("abort", end);
  return { signal: controller.signal, end };
}

/** Runs `work` under a `deadline`, and frees it afterwards. */
export async function within<T>(
  clock: Clock,
  timeoutMs: number,
  parent: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const limit = deadline(clock, timeoutMs, parent);
  try {
    return await work(limit.signal);
  } finally {
    limit.end();
  }
}
