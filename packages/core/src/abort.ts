import type { Clock } from "./clock.js";
import { AbortedError } from "./errors.js";

/** Taken by every call that waits. */
export interface CallOptions {
  /** Ends the wait with an `AbortedError`. */
  signal?: AbortSignal;
}

/** Throws an `AbortedError` if the signal has fired. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new AbortedError(signal);
}

/** Settles as `promise` does, unless `signal` fires first. The work behind `promise` goes on. */
export function abortable<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(new AbortedError(signal));
    if (signal.aborted) abort();
    else signal.addEventListener("abort", abort, { once: true });
    void promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

/** Waits on `clock`. Rejects with an `AbortedError` if the signal fires first. */
export async function sleep(clock: Clock, delayMs: number, signal?: AbortSignal): Promise<void> {
  let wake = (): void => undefined;
  const timer = clock.after(delayMs, () => wake());
  try {
    await abortable(new Promise<void>((resolve) => (wake = resolve)), signal);
  } finally {
    timer.cancel();
  }
}

/** Settles as `promise` does, or rejects with `onTimeout()` after `timeoutMs`. The work behind `promise` goes on. */
export function withTimeout<T>(
  clock: Clock,
  promise: Promise<T>,
  timeoutMs: number,
  onTimeout: () => Error,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = clock.after(timeoutMs, () => reject(onTimeout()));
    void promise.finally(() => timer.cancel()).then(resolve, reject);
  });
}
