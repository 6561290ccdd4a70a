import type { Logger } from "@hvac/core";
import { destination, pino, stdTimeFunctions, type DestinationStream } from "pino";
import type { LogLevel } from "./config/schema.js";
import type { ServiceOptions } from "./options.js";
import { maskSecrets } from "./secrets.js";

const LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error"];
const COLOURS: Readonly<Record<string, number>> = { debug: 90, info: 32, warn: 33, error: 31 };

/** Replaces control and text-direction characters, with which a device's name could drive the terminal. */
const printable = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");

const readable: DestinationStream = {
  write(json) {
    const { time, level, device, msg } = JSON.parse(json) as {
      time: string;
      level: string;
      device?: string;
      msg: string;
    };
    const label = process.stderr.hasColors()
      ? `\x1b[${COLOURS[level] ?? 0}m${level.padEnd(5)}\x1b[0m`
      : level.padEnd(5);
    // Further lines, such as a stack's, are indented so that none can pass for an entry of its own.
    const text = `${device ? `[${device}] ` : ""}${msg}`.split("\n").map(printable).join("\n    ");
    process.stderr.write(`${new Date(time).toTimeString().slice(0, 8)} ${label} ${text}\n`);
  },
};

/** Logs every level to standard error: readable on a terminal, else as JSON. */
function standardErrorLogger(json: boolean | undefined): Logger {
  // A log that cannot be written, as on a full disk, must neither end the hub nor pile up.
  const lines = destination({ dest: 2, sync: true, maxLength: 64 * 1024 }).on("error", () => undefined);
  return pino(
    {
      level: "debug",
      base: null,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    process.stderr.isTTY && !json ? readable : lines,
  );
}

/** The service's log. Its level and the secrets that it masks can change while it runs, for every child logger too. */
export class ServiceLog {
  readonly logger: Logger;
  readonly #secrets = new Set<string | undefined>();
  readonly #isLevelFixed: boolean;
  #level: LogLevel;

  constructor(
    level: LogLevel,
    { logger, logLevel, jsonLogs }: Pick<ServiceOptions, "logger" | "logLevel" | "jsonLogs">,
  ) {
    this.#level = logLevel ?? level;
    this.#isLevelFixed = logLevel !== undefined;
    this.logger = this.#wrap(logger ?? standardErrorLogger(jsonLogs));
  }

  /** Takes the file's level, unless the program has set one. Gives whether that changed anything. */
  setLevel(level: LogLevel): boolean {
    if (this.#isLevelFixed || level === this.#level) return false;
    this.#level = level;
    return true;
  }

  /** Masks these from now on. Earlier ones stay masked, since an old password may still be valid elsewhere. */
  hide(secrets: readonly (string | undefined)[]): void {
    for (const secret of secrets) this.#secrets.add(secret);
  }

  mask(text: string): string {
    return maskSecrets(text, [...this.#secrets]);
  }

  #wrap(target: Logger): Logger {
    const at = (level: LogLevel) => (message: unknown) => {
      if (LEVELS.indexOf(level) >= LEVELS.indexOf(this.#level)) target[level](this.mask(String(message)));
    };
    const child = (fields: Record<string, string>): Logger => this.#wrap(target.child?.(fields) ?? target);
    return { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error"), child };
  }
}
