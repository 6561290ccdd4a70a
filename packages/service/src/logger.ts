import { silentLogger, type Logger } from "@hvac/core";
import type { LogLevel } from "./config/schema.js";
import type { ServiceOptions } from "./options.js";
import { maskSecrets } from "./secrets.js";

const LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error"];

/** The service's log. Its level and the secrets that it masks can change while it runs, for every child logger too. */
export class ServiceLog {
  readonly logger: Logger;
  readonly #secrets = new Set<string | undefined>();
  readonly #isLevelFixed: boolean;
  #level: LogLevel;
  #fileWarnings: readonly string[] = [];

  constructor(level: LogLevel, { logger, logLevel }: Pick<ServiceOptions, "logger" | "logLevel">) {
    this.#level = logLevel ?? level;
    this.#isLevelFixed = logLevel !== undefined;
    this.logger = this.#wrap(logger ?? silentLogger);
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

  /** Logs those of the configuration's warnings that it did not have the last time. */
  warnOfNew(warnings: readonly string[]): void {
    for (const warning of warnings) if (!this.#fileWarnings.includes(warning)) this.logger.warn(warning);
    this.#fileWarnings = warnings;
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
