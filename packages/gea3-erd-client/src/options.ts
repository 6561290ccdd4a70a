import { checkOptions, silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import { isOwnAddress } from "@hvac/gea2-framing";
import { ByteStream } from "@hvac/transports";
import { z } from "zod";

/** How a `Gea3ErdClient` uses its line. All times are in milliseconds. */
export interface Gea3ErdClientOptions {
  /** The line, at 230400 baud. The client neither opens nor closes it. */
  stream: ByteStream;
  /** Our own address. Default 0xE4. */
  address?: number;
  /** The wait for a response. Default 250. */
  timeoutMs?: number;
  /** How often to ask again after a timeout. Default 10. */
  retries?: number;
  /** How many writes may wait, and how many other requests. Default 256. */
  queueLimit?: number;
  /** Default: the system's. */
  clock?: Clock;
  /** Default: log nothing. */
  logger?: Logger;
}

export type Settings = Readonly<Required<Gea3ErdClientOptions>>;

const schema = z.strictObject({
  stream: z.instanceof(ByteStream, { error: "must be a ByteStream" }),
  address: z.number("must be from 0x00 to 0xFE, but not 0xBE, 0xBF or 0xF0").refine(isOwnAddress).default(0xe4),
  timeoutMs: z.number("must be a number of milliseconds from 0 to 60000").min(0).max(60_000).default(250),
  retries: z.int("must be a whole number from 0 to 1000").min(0).max(1000).default(10),
  queueLimit: z.int("must be a whole number, 1 or more").min(1).default(256),
});

export function toSettings({ clock = systemClock, logger = silentLogger, ...plain }: Gea3ErdClientOptions): Settings {
  const data = checkOptions(schema, plain, []);
  return { ...data, clock, logger };
}
