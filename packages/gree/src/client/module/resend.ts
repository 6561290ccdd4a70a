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

export const seconds = (durationMs: number): string => `${Math.ceil(durationMs / 100) / 10} s`;
