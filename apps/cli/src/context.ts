import type { Logger } from "@hvac/core";
import { printable } from "./output/text.js";

export interface CommonFlags {
  json?: boolean;
  verbose?: boolean;
}

/** A one-shot command reports its own failure, so the libraries' log is shown only on request. */
export function commandLogger({ verbose }: CommonFlags): Logger {
  const at = (level: string) => (message: string) => {
    if (verbose) process.stderr.write(`${level} ${printable(message)}\n`);
  };
  return { debug: at("D"), info: at("I"), warn: at("W"), error: at("E") };
}

/** Resolves at Ctrl-C or SIGTERM. A second one ends the process at once. */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off("SIGINT", stop).off("SIGTERM", stop);
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}

/** Fires at Ctrl-C or SIGTERM. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  void untilStopped().then(() => controller.abort());
  return controller.signal;
}
