import { checkOptions, silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import { isOwnAddress } from "@hvac/gea2-framing";
import { ByteStream } from "@hvac/transports";
import { z } from "zod";

/** How a `Gea2ErdClient` uses its bus. All times are in milliseconds. */
export interface Gea2ErdClientOptions {
  /** The bus, at 19200 baud. The client neither opens nor closes it. */
  stream: ByteStream;
  /** Our own address. Default 0xE4. */
  address?: number;
  /** How late received bytes may come. Default: the stream's. */
  latencyMs?: number;
  /** Whether the adapter hands back what we send. Default "auto": on from the first echo. */
  echo?: "auto" | "on" | "off";
  /** The wait for a response. Default 250, or 150 + twice `latencyMs` if that is more. */
  timeoutMs?: number;
  /** How often to ask again after a timeout. Default 10. */
  retries?: number;
  /** How long after a response a copy of it may still come. Default 150, or 120 + `latencyMs` if that is more. */
  settleMs?: number;
  /**
   * The silence needed before sending. Default 10 + the low five bits of `address`, and at least `latencyMs` + 2 until
   * a frame has waited 200 ms longer than that.
   */
  idleMs?: number;
  /** The wait for an echo, after the frame's own time. Default twice `latencyMs`, and at least 6. */
  echoTimeoutMs?: number;
  /** The least pause after a collision; up to 31 is added at random. Default 43 + the low five bits of `address`. */
  backoffMs?: number;
  /** The silence that ends a partial frame. Default 100, or twice `latencyMs` if that is more. */
  partialFrameMs?: number;
  /** How long one try waits for a free bus before it counts as unanswered. Default 1000. */
  busyTimeoutMs?: number;
  /** How many reads may wait, and how many writes. Default 256. */
  queueLimit?: number;
  /** Default: the system's. */
  clock?: Clock;
  /** Default: log nothing. */
  logger?: Logger;
  /** Spreads the pauses after collisions. Default `Math.random`. */
  random?: () => number;
}

export type Settings = Readonly<Required<Gea2ErdClientOptions> & { fastIdleMs: number; boardIdleMs: number }>;

/** If the echo of our ACK is back within this time, the ACK reached the board within its limit of 8 ms. */
export const FAST_ECHO_MS = 6;

const duration = z.number("must be a number of milliseconds from 0 to 60000").min(0).max(60_000).optional();
const schema = z.strictObject({
  stream: z.instanceof(ByteStream, { error: "must be a ByteStream" }),
  address: z.number("must be from 0x00 to 0xFE, but not 0xBE, 0xBF or 0xF0").refine(isOwnAddress).default(0xe4),
  echo: z.enum(["auto", "on", "off"], "must be auto, on or off").default("auto"),
  retries: z.int("must be a whole number from 0 to 1000").min(0).max(1000).default(10),
  queueLimit: z.int("must be a whole number, 1 or more").min(1).default(256),
  latencyMs: duration,
  timeoutMs: duration,
  settleMs: duration,
  idleMs: duration,
  echoTimeoutMs: duration,
  backoffMs: duration,
  partialFrameMs: duration,
  busyTimeoutMs: duration,
});

export function toSettings({ clock, logger, random, ...plain }: Gea2ErdClientOptions): Settings {
  const data = checkOptions(schema, plain, []);
  const latencyMs = data.latencyMs ?? data.stream.latencyMs;
  // GE's stack staggers the boards by address, so that two seldom start at once.
  const staggerMs = data.address & 0x1f;
  const idleFor = (lateMs: number): number => data.idleMs ?? Math.max(10 + staggerMs, lateMs + 2);
  return {
    ...data,
    latencyMs,
    timeoutMs: data.timeoutMs ?? Math.max(250, 150 + 2 * latencyMs),
    // A copy leaves up to 113 ms after the original and takes 5 ms, and we may see it `latencyMs` later.
    settleMs: data.settleMs ?? Math.max(150, 120 + latencyMs),
    idleMs: idleFor(latencyMs),
    fastIdleMs: idleFor(Math.min(latencyMs, FAST_ECHO_MS)),
    boardIdleMs: idleFor(0),
    echoTimeoutMs: data.echoTimeoutMs ?? Math.max(FAST_ECHO_MS, 2 * latencyMs),
    backoffMs: data.backoffMs ?? 43 + staggerMs,
    partialFrameMs: data.partialFrameMs ?? Math.max(100, 2 * latencyMs),
    busyTimeoutMs: data.busyTimeoutMs ?? 1000,
    clock: clock ?? systemClock,
    logger: logger ?? silentLogger,
    random: random ?? Math.random,
  };
}
