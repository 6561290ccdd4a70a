import type { Logger } from "@hvac/core";
import { destination, pino, stdTimeFunctions, type DestinationStream } from "pino";
import { printable } from "../output/text.js";

const REDACTED = "[redacted]";
/** A shorter secret would blot out ordinary words, and give itself away by where it did. */
const MIN_SECRET_LENGTH = 4;
const COLOURS: Readonly<Record<string, number>> = { debug: 90, info: 32, warn: 33, error: 31 };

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
    process.stderr.write(
      `${new Date(time).toTimeString().slice(0, 8)} ${label} ${printable(`${device ? `[${device}] ` : ""}${msg}`)}\n`,
    );
  },
};

/** Logs to standard error: readable on a terminal, else JSON. The libraries log no secret; `secrets` is a second net. */
export function serviceLogger({
  level,
  json,
  secrets,
}: {
  level: string;
  json?: boolean;
  secrets: readonly (string | undefined)[];
}): Logger {
  const hidden = secrets.filter(
    (secret): secret is string => secret !== undefined && secret.length >= MIN_SECRET_LENGTH,
  );
  const scrub = (message: unknown): string =>
    hidden
      .reduce((text, secret) => text.replaceAll(secret, REDACTED), String(message))
      .replace(/(:\/\/[^:/@\s]*:)[^@\s]+@/g, `$1${REDACTED}@`);
  // A log that cannot be written, as on a full disk, must neither end the hub nor pile up.
  const lines = destination({ dest: 2, sync: true, maxLength: 64 * 1024 }).on("error", () => undefined);
  return pino(
    {
      level,
      base: null,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { msg: scrub },
    },
    process.stderr.isTTY && !json ? readable : lines,
  );
}
