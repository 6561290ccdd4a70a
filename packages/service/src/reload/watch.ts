import { describeFault, sleep, type Clock, type Logger } from "@hvac/core";
import type { ConfigFile } from "../config/file.js";

const POLL_MS = 500;

/** A state of the file that has lasted from one look to the next. */
export interface Save {
  /** As `ConfigFile.stamp` gave it. */
  readonly stamp: string;
  /** For how long the file has been seen unchanged. */
  readonly quietMs: number;
}

export interface WatchOptions {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly signal: AbortSignal;
  /** Resolves with false to be asked again at the next look. */
  readonly onSave: (save: Save) => Promise<boolean>;
}

/**
 * Reports each change to the file since it was loaded, until `signal` fires. It polls, because the system's change
 * events miss a link that is pointed elsewhere, a network share, and a folder shared with a virtual machine.
 */
export async function watchConfig(file: ConfigFile, { clock, logger, signal, onSave }: WatchOptions): Promise<void> {
  let seen = file.loadedStamp;
  let seenAtMs = clock.nowMs();
  let isHandled = true;
  while (!signal.aborted) {
    try {
      await sleep(clock, POLL_MS, signal);
      const stamp = await file.stamp();
      if (stamp !== seen) {
        seen = stamp;
        seenAtMs = clock.nowMs();
        isHandled = false;
      } else if (!isHandled) {
        isHandled = await onSave({ stamp, quietMs: clock.nowMs() - seenAtMs });
      }
    } catch (thrown) {
      isHandled = true;
      if (!(signal.aborted as boolean)) logger.error(`Reloading the configuration failed: ${describeFault(thrown)}`);
    }
  }
}
