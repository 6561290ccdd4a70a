import type { Clock, Timer } from "@hvac/core";

/**
 * Calls `onResend` after `firstWaitMs` and then after waits that double (0.5, 1.5, 3.5, 7.5 s), until it is cancelled
 * or calls `onTimeout`. It holds one timer at a time.
 */
export function resendSchedule(
  clock: Clock,
  firstWaitMs: number,
  onResend: () => void,
  timeoutMs = Infinity,
  onTimeout: () => void = () => undefined,
): Timer {
  let timer: Timer;
  const wait = (waitMs: number, leftMs: number): void => {
    timer = clock.after(Math.min(waitMs, leftMs), () => {
      if (leftMs <= waitMs) {
        onTimeout();
        return;
      }
      wait(waitMs * 2, leftMs - waitMs);
      onResend();
    });
  };
  wait(firstWaitMs, timeoutMs);
  return { cancel: () => timer.cancel() };
}

/** How long `tries` sends and the wait after the last one take. */
export const durationOfTries = (tries: number, resendMs: number): number => (2 ** tries - 1) * resendMs;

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
    // The default reason is an exception, whose stack trace is costly.
    controller.abort(parent?.reason ?? "ended");
  };
  const timer = timeoutMs === undefined ? undefined : clock.after(timeoutMs, end);
  if (parent?.aborted) end();
  else parent?.addEventListener("abort", end);
  return { signal: controller.signal, end };
}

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

export interface Deferred<T> {
  readonly promise: Promise<T>;
  readonly resolve: (value: T) => void;
  readonly reject: (error: Error) => void;
}

/** A promise that is settled from outside, and that nobody has to wait for. */
export function deferred<T = void>(): Deferred<T> {
  let settlers!: Omit<Deferred<T>, "promise">;
  const promise = new Promise<T>((resolve, reject) => (settlers = { resolve, reject }));
  promise.catch(() => undefined);
  return { promise, ...settlers };
}

export const seconds = (durationMs: number): string => `${Math.ceil(durationMs / 100) / 10} s`;
