import { checkOptions, InputError, silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import type { DatagramNetwork } from "@hvac/transports";
import { udpNetwork } from "@hvac/transports/udp";
import { z } from "zod";
import { isKey, normalizeMac, parseMac } from "../protocol/index.js";
import { isHost, parseTargets, splitTargets, type Target } from "./targets.js";

export const DEFAULT_PORT = 7000;
/** Faster polling can hang a unit. */
export const POLL_FLOOR_MS = 1000;
const DAY_MS = 86_400_000;

export function whole(min: number, max: number): z.ZodInt {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.int({ error }).min(min, { error }).max(max, { error });
}

function text(isValid: (value: string) => boolean, error: string): z.ZodString {
  return z.string({ error }).refine(isValid, { error });
}

const flag = z.boolean({ error: "must be true or false" });
const mac = text((value) => parseMac(value) !== null, "must be 12 hex digits (14 for a sub-unit)");

function checkTargets(targets: string | string[], context: z.RefinementCtx): void {
  try {
    parseTargets(splitTargets(targets), DEFAULT_PORT);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.addIssue({ code: "custom", message: `cannot be used. ${error.message.replace(/\.$/, "")}` });
  }
}

/** The options of a `GreeClient` that are plain data, for checking URLs and configuration files. */
export const greeOptionsSchema = z.strictObject({
  /** The unit's IPv4 address or name. */
  host: text(isHost, "must be an IPv4 address or a host name, without a port"),
  /** Default 7000. */
  port: whole(1, 65535).default(DEFAULT_PORT),
  /** The Wi-Fi module's MAC. With it, no other unit is accepted, and one that ignores scans can still be bound. */
  mac: mac.optional(),
  /** The unit behind a gateway. */
  subMac: mac.optional(),
  /** The unit's key, for one that will not bind. */
  key: text(isKey, "must be exactly 16 printable ASCII characters").optional(),
  /** Use this cipher alone. Default: try both. */
  cipher: z.enum(["ecb", "gcm"], { error: "must be ecb or gcm" }).optional(),
  /** The envelope's `uid`. Default 0. */
  uid: whole(0, Number.MAX_SAFE_INTEGER).default(0),
  /** Default 0: any free port. */
  localPort: whole(0, 65535).default(0),
  /** What to do with a change that the vendor's app forbids: send it, warn and send (the default), or reject it. */
  validation: z.enum(["none", "warn", "strict"], { error: "must be none, warn or strict" }).default("warn"),
  /** Check `fanSpeed`, `quiet` and `turbo` against the mode. Default true. */
  checkWind: flag.default(true),
  /** The model takes steps of 0.5 °C. Default false. */
  halfDegrees: flag.default(false),
  /** The lowest setpoint in °C. Default 16. */
  minTemperature: whole(8, 16).default(16),
  /** What the room sensor adds to °C. Default "auto". */
  sensorOffset: z.literal(["auto", 40, 0], { error: "must be auto, 40 or 0" }).default("auto"),
  /** Ask the unit not to beep. Default false. */
  silent: flag.default(false),
  /** Default 3000; at least 1000. */
  pollingIntervalMs: whole(POLL_FLOOR_MS, DAY_MS).default(3000),
  /** How often to read the optional columns, such as the outdoor temperature. Default 30000. */
  extrasIntervalMs: whole(POLL_FLOOR_MS, DAY_MS).default(30_000),
  /** Default 8000. */
  requestTimeoutMs: whole(1, DAY_MS).default(8000),
  /** Default 15000. */
  connectTimeoutMs: whole(1, DAY_MS).default(15_000),
  /** The wait before the first resend. Each later wait is twice the last. Default 500. */
  resendMs: whole(10, DAY_MS).default(500),
  /** The wait before also trying the other cipher. Default 50. */
  cipherGapMs: whole(0, DAY_MS).default(50),
  /** The longest pause between attempts to reconnect. Default 30000. */
  reconnectMaxMs: whole(100, DAY_MS).default(30_000),
  /** The most commands in any `commandWindowMs`, besides switching off. Half may go at once. Default 10. */
  commandBudget: whole(1, 100_000).default(10),
  /** Default 60000. */
  commandWindowMs: whole(0, DAY_MS).default(60_000),
  /** The least time between changes of mode. Default 5000. */
  modeSpacingMs: whole(0, DAY_MS).default(5000),
  /** How long a unit may go on showing the old value after a command. Default 3000, or 8000 behind a gateway. */
  settleMs: whole(0, DAY_MS).optional(),
  /**
   * Where to look for the MAC when the address goes silent: `HOST[:PORT]`, `CIDR[:PORT]` or `broadcast`, as a list
   * or split by commas. Default: nowhere.
   */
  discoveryTargets: z
    .union([z.string(), z.array(z.string())], { error: "must be a list of hosts, CIDR ranges or the word broadcast" })
    .superRefine(checkTargets)
    .optional(),
});

/** The options that are plain data. `greeOptionsSchema` describes each. */
export type GreeOptions = z.input<typeof greeOptionsSchema>;

/** What the outside world is reached through. */
export interface GreeEnvironment {
  /** Default: this machine's UDP. */
  network?: DatagramNetwork;
  /** Default: the system's. */
  clock?: Clock;
  /** Default: log nothing. */
  logger?: Logger;
}

export interface GreeClientOptions extends GreeOptions, GreeEnvironment {
  /** What `exportSession()` gave, to connect in one round trip. A bad or stale one is ignored and replaced. */
  session?: unknown;
  /** As `mac`, for a caller that may learn it later. It is asked before each attempt to connect, unless `mac` is set. */
  expectedMac?: () => string | undefined;
  /** Spreads the pauses between attempts to reconnect. Default `Math.random`. */
  random?: () => number;
}

export type Environment = Required<GreeEnvironment>;

export type Settings = Readonly<
  z.output<typeof greeOptionsSchema> & Environment & { settleMs: number; searchTargets: readonly Target[] }
>;

export function environmentOf({ network, clock, logger }: GreeEnvironment): Environment {
  return { network: network ?? udpNetwork, clock: clock ?? systemClock, logger: logger ?? silentLogger };
}

/** The names in `GreeEnvironment`. */
export const ENVIRONMENT = ["network", "clock", "logger"];

export function toSettings(options: GreeOptions & GreeEnvironment, live: readonly string[]): Settings {
  const parsed = checkOptions(greeOptionsSchema, options, [...ENVIRONMENT, ...live]);
  const { network, clock, logger } = environmentOf(options);
  // Node 20 gives an object that opens with a spread hidden classes of its own, which outweigh it many times.
  // For the same reason, what each client makes elsewhere spreads last or uses `Object.assign`.
  return {
    network,
    clock,
    logger,
    ...parsed,
    mac: parsed.mac && normalizeMac(parsed.mac),
    subMac: parsed.subMac && normalizeMac(parsed.subMac),
    settleMs: parsed.settleMs ?? (parsed.subMac ? 8000 : 3000),
    searchTargets: parseTargets(splitTargets(parsed.discoveryTargets ?? []), parsed.port),
  };
}
