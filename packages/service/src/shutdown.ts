import { describeFault, type Logger } from "@hvac/core";

/** Runs the steps from the last to the first. One that fails is logged, and is thrown once the rest have run. */
export async function stopAll(steps: readonly (() => unknown)[], logger: Logger): Promise<void> {
  const failures: unknown[] = [];
  for (const step of [...steps].reverse()) {
    try {
      await step();
    } catch (thrown) {
      logger.error(`A step of shutting down failed: ${describeFault(thrown)}`);
      failures.push(thrown);
    }
  }
  if (failures.length > 0) throw failures[0];
}
