import type { Logger } from "@hvac/core";
import { destination, pino, stdTimeFunctions, type DestinationStream } from "pino";
import { printable } from "./text.js";

const COLOURS: Readonly<Record<string, number>> = { debug: 90, info: 32, warn: 33, error: 31 };

const readable: DestinationStream = {
  write(json) {
    const { time, level, device, msg } = JSON.parse(json) as {
      time: string;
      level: string;
      device?: string;
      msg: string;
    };
    const label =
      process.stderr.isTTY && process.stderr.hasColors()
        ? `\x1b[${COLOURS[level] ?? 0}m${level.padEnd(5)}\x1b[0m`
        : level.padEnd(5);
    // Further lines, such as a stack's, are indented so that none can pass for an entry of its own.
    const text = `${device ? `[${device}] ` : ""}${msg}`.split("\n").map(printable).join("\n    ");
    process.stderr.write(`${new Date(time).toTimeString().slice(0, 8)} ${label} ${text}\n`);
  },
};

/** The hub's log, by default readable only on a terminal. The service has applied the level and masked the secrets. */
export function standardErrorLogger(json = !process.stderr.isTTY): Logger {
  // A log that cannot be written, as on a full disk, must neither end the hub nor pile up.
  const lines = destination({ dest: 2, sync: true, maxLength: 64 * 1024 }).on("error", () => undefined);
  return pino(
    {
      level: "debug",
      base: null,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    json ? lines : readable,
  );
}
