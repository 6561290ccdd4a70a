import type { Logger } from "@hvac/core";
import { maskSecrets } from "@hvac/service/secrets";
import { note } from "./output/text.js";
import { secretsOfCommand } from "./secrets.js";

export interface CommonFlags {
  json?: boolean;
  verbose?: boolean;
}

/**
 * The logger for a one-shot command. The command reports its own failure, so only errors are shown without --verbose.
 */
export function commandLogger({ verbose }: CommonFlags): Logger {
  const at = (level: string) => (message: string) => {
    if (verbose || level === "E")
      note(`${level} ${maskSecrets(message, secretsOfCommand()).replaceAll("\n", "\n    ")}`);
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
