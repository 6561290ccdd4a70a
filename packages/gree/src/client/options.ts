import { checkOptions, InputError, silentLogger, systemClock, wholeNumbers, type Clock, type Logger } from "@hvac/core";
import type { DatagramNetwork } from "@hvac/transports";
import { udpNetwork } from "@hvac/transports/udp";
import { z } from "zod";
import type { SensorOffset } from "../properties/index.js";
import { isKey, normalizeMac, parseMac, type Cipher } from "../protocol/index.js";
import { isHost, parseTargets, splitTargets, type Target } from "./discovery/targets.js";

export const DEFAULT_PORT = 7000;
/** Faster polling can hang a unit. */
export const POLL_FLOOR_MS = 1000;
const DAY_MS = 86_400_000;

export const whole = wholeNumbers(z.int);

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
  host: text(isHost, "must be an IPv4 address or a host name, without a port").describe(
    "The unit's IPv4 address or host name, without a port. Required.",
  ),
  port: whole(1, 65535).default(DEFAULT_PORT).describe("The unit's UDP port. Default: 7000."),
  mac: mac
    .optional()
    .describe(
      "The MAC of the unit's Wi-Fi module. With it, no other unit is accepted, and one that ignores scans can still be bound. Default: learnt from the unit.",
    ),
  subMac: mac
    .optional()
    .describe(
      "The MAC of the indoor unit to use behind a gateway. Default: none, for a unit with its own Wi-Fi module.",
    ),
  key: text(isKey, "must be exactly 16 printable ASCII characters")
    .optional()
    .describe("The unit's 16-character key, for one that will not bind. Default: learnt by binding."),
  cipher: z
    .enum(["ecb", "gcm"], { error: "must be ecb or gcm" })
    .optional()
    .describe("Use only this cipher: ecb (older firmware) or gcm (newer). Default: try both."),
  uid: whole(0, Number.MAX_SAFE_INTEGER)
    .default(0)
    .describe("The user id that is sent as uid in each request. Default: 0."),
  localPort: whole(0, 65535)
    .default(0)
    .describe("The UDP port to send from, for a firewall that needs a fixed one. Default: 0, any free port."),
  validation: z
    .enum(["none", "warn", "strict"], { error: "must be none, warn or strict" })
    .default("warn")
    .describe(
      "What to do with a change that the vendor's app forbids, such as turbo in dry mode: none sends it, warn sends it with a warning, and strict refuses it. Default: warn.",
    ),
  checkWind: flag
    .default(true)
    .describe("Whether validation checks fanSpeed, quiet and turbo against the mode. Default: true."),
  halfDegrees: flag.default(false).describe("Whether this model takes setpoints in steps of 0.5 °C. Default: false."),
  minTemperature: whole(8, 16)
    .default(16)
    .describe("The lowest setpoint that this model takes, from 8 to 16 °C. Default: 16."),
  sensorOffset: z
    .literal(["auto", 40, 0], { error: "must be auto, 40 or 0" })
    .default("auto")
    .describe(
      "What the room sensor adds to the temperature in °C: 40, 0, or auto to work it out from its readings. Default: auto.",
    ),
  cooling: flag
    .default(false)
    .describe("Offer a Versati's modes that cool. They are also offered once it has been seen in one. Default: false."),
  minHeatingSetpoint: whole(20, 60)
    .default(20)
    .describe("The lowest heating water setpoint to allow on a Versati, from 20 to 60 °C. Default: 20."),
  maxHeatingSetpoint: whole(20, 60)
    .default(60)
    .describe("The highest heating water setpoint to allow on a Versati, from 20 to 60 °C. Default: 60."),
  minCoolingSetpoint: whole(7, 25)
    .default(7)
    .describe("The lowest cooling water setpoint to allow on a Versati, from 7 to 25 °C. Default: 7."),
  maxCoolingSetpoint: whole(7, 25)
    .default(25)
    .describe("The highest cooling water setpoint to allow on a Versati, from 7 to 25 °C. Default: 25."),
  minTankSetpoint: whole(40, 80)
    .default(40)
    .describe("The lowest tank setpoint to allow on a Versati, from 40 to 80 °C. Default: 40."),
  maxTankSetpoint: whole(40, 80)
    .default(60)
    .describe("The highest tank setpoint to allow on a Versati, from 40 to 80 °C. Default: 60."),
  silent: flag.default(false).describe("Ask the unit not to beep when it gets a command. Default: false."),
  pollingIntervalMs: whole(POLL_FLOOR_MS, DAY_MS)
    .default(3000)
    .describe("Milliseconds between reads of the unit's state; at least 1000. Default: 3000."),
  extrasIntervalMs: whole(POLL_FLOOR_MS, DAY_MS)
    .default(30_000)
    .describe(
      "Milliseconds between reads of the values that only some units have, such as the outdoor temperature; at least 1000. Default: 30000.",
    ),
  requestTimeoutMs: whole(1, DAY_MS)
    .default(8000)
    .describe("Milliseconds to wait for the answer to one request, all its resends included. Default: 8000."),
  connectTimeoutMs: whole(1, DAY_MS)
    .default(15_000)
    .describe("Milliseconds that one attempt to connect may take, up to the first state. Default: 15000."),
  resendMs: whole(10, DAY_MS)
    .default(500)
    .describe(
      "Milliseconds before an unanswered request is first sent again. Each later wait is twice the last. Default: 500.",
    ),
  cipherGapMs: whole(0, DAY_MS)
    .default(50)
    .describe("Milliseconds between trying one cipher and also trying the other, while connecting. Default: 50."),
  reconnectMaxMs: whole(100, DAY_MS)
    .default(30_000)
    .describe("The longest pause between attempts to reconnect, in milliseconds. Default: 30000."),
  commandBudget: whole(1, 100_000)
    .default(10)
    .describe(
      "The most commands to send in any commandWindowMs, as units may ignore rapid ones. Half may go at once, and switching off does not count. Default: 10.",
    ),
  commandWindowMs: whole(0, DAY_MS)
    .default(60_000)
    .describe("The time over which commandBudget is counted, in milliseconds. Default: 60000."),
  modeSpacingMs: whole(0, DAY_MS)
    .default(5000)
    .describe("The least time between two changes of mode, in milliseconds. Default: 5000."),
  settleMs: whole(0, DAY_MS)
    .optional()
    .describe(
      "Milliseconds for which a unit may go on showing the old value after a command, before the change counts as not applied. Default: 3000, or 8000 behind a gateway.",
    ),
  discoveryTargets: z
    .union([z.string(), z.array(z.string())], { error: "must be a list of hosts, CIDR ranges or the word broadcast" })
    .superRefine(checkTargets)
    .optional()
    .describe(
      "Where to look for the unit's MAC when its address goes silent: HOST[:PORT], CIDR[:PORT] or broadcast, as a list or separated by commas. Default: nowhere, but a hub broadcasts for a unit that it knows by a LAN address.",
    ),
});

/** The options that are plain data. `GreeClientOptions` documents each. */
export type GreeOptions = z.input<typeof greeOptionsSchema>;

/** How a client reaches the outside world. Tests replace these with a network in memory and a fake clock. */
export interface GreeEnvironment {
  /** What datagrams are sent on. Default: this machine's UDP. */
  network?: DatagramNetwork;
  /** The source of time and timers. Default: the system's. */
  clock?: Clock;
  /** Where to log. Default: nowhere. */
  logger?: Logger;
}

/** The options of a `GreeClient`. Only `host` is required. */
export interface GreeClientOptions extends GreeOptions, GreeEnvironment {
  // The schema's options are repeated here because an editor cannot show a zod description. The compiler checks their
  // types against the schema, and a test checks that each has the same words.
  /** The unit's IPv4 address or host name, without a port. Required. */
  host: string;
  /** The unit's UDP port. Default: 7000. */
  port?: number;
  /**
   * The MAC of the unit's Wi-Fi module. With it, no other unit is accepted, and one that ignores scans can still be
   * bound. Default: learnt from the unit.
   */
  mac?: string;
  /** The MAC of the indoor unit to use behind a gateway. Default: none, for a unit with its own Wi-Fi module. */
  subMac?: string;
  /** The unit's 16-character key, for one that will not bind. Default: learnt by binding. */
  key?: string;
  /** Use only this cipher: ecb (older firmware) or gcm (newer). Default: try both. */
  cipher?: Cipher;
  /** The user id that is sent as uid in each request. Default: 0. */
  uid?: number;
  /** The UDP port to send from, for a firewall that needs a fixed one. Default: 0, any free port. */
  localPort?: number;
  /**
   * What to do with a change that the vendor's app forbids, such as turbo in dry mode: none sends it, warn sends it
   * with a warning, and strict refuses it. Default: warn.
   */
  validation?: "none" | "warn" | "strict";
  /** Whether validation checks fanSpeed, quiet and turbo against the mode. Default: true. */
  checkWind?: boolean;
  /** Whether this model takes setpoints in steps of 0.5 °C. Default: false. */
  halfDegrees?: boolean;
  /** The lowest setpoint that this model takes, from 8 to 16 °C. Default: 16. */
  minTemperature?: number;
  /**
   * What the room sensor adds to the temperature in °C: 40, 0, or auto to work it out from its readings. Default: auto.
   */
  sensorOffset?: SensorOffset;
  /** Offer a Versati's modes that cool. They are also offered once it has been seen in one. Default: false. */
  cooling?: boolean;
  /** The lowest heating water setpoint to allow on a Versati, from 20 to 60 °C. Default: 20. */
  minHeatingSetpoint?: number;
  /** The highest heating water setpoint to allow on a Versati, from 20 to 60 °C. Default: 60. */
  maxHeatingSetpoint?: number;
  /** The lowest cooling water setpoint to allow on a Versati, from 7 to 25 °C. Default: 7. */
  minCoolingSetpoint?: number;
  /** The highest cooling water setpoint to allow on a Versati, from 7 to 25 °C. Default: 25. */
  maxCoolingSetpoint?: number;
  /** The lowest tank setpoint to allow on a Versati, from 40 to 80 °C. Default: 40. */
  minTankSetpoint?: number;
  /** The highest tank setpoint to allow on a Versati, from 40 to 80 °C. Default: 60. */
  maxTankSetpoint?: number;
  /** Ask the unit not to beep when it gets a command. Default: false. */
  silent?: boolean;
  /** Milliseconds between reads of the unit's state; at least 1000. Default: 3000. */
  pollingIntervalMs?: number;
  /**
   * Milliseconds between reads of the values that only some units have, such as the outdoor temperature; at least 1000.
   * Default: 30000.
   */
  extrasIntervalMs?: number;
  /** Milliseconds to wait for the answer to one request, all its resends included. Default: 8000. */
  requestTimeoutMs?: number;
  /** Milliseconds that one attempt to connect may take, up to the first state. Default: 15000. */
  connectTimeoutMs?: number;
  /** Milliseconds before an unanswered request is first sent again. Each later wait is twice the last. Default: 500. */
  resendMs?: number;
  /** Milliseconds between trying one cipher and also trying the other, while connecting. Default: 50. */
  cipherGapMs?: number;
  /** The longest pause between attempts to reconnect, in milliseconds. Default: 30000. */
  reconnectMaxMs?: number;
  /**
   * The most commands to send in any commandWindowMs, as units may ignore rapid ones. Half may go at once, and
   * switching off does not count. Default: 10.
   */
  commandBudget?: number;
  /** The time over which commandBudget is counted, in milliseconds. Default: 60000. */
  commandWindowMs?: number;
  /** The least time between two changes of mode, in milliseconds. Default: 5000. */
  modeSpacingMs?: number;
  /**
   * Milliseconds for which a unit may go on showing the old value after a command, before the change counts as not
   * applied. Default: 3000, or 8000 behind a gateway.
   */
  settleMs?: number;
  /**
   * Where to look for the unit's MAC when its address goes silent: HOST[:PORT], CIDR[:PORT] or broadcast, as a list or
   * separated by commas. Default: nowhere, but a hub broadcasts for a unit that it knows by a LAN address.
   */
  discoveryTargets?: string | string[];
  /**
   * What `exportSession()` gave, to connect in one round trip. A damaged or stale one is ignored and replaced. Default:
   * none.
   */
  session?: unknown;
  /**
   * Like `mac`, for a caller that may learn the MAC later. It is called before each attempt to connect, unless `mac` is
   * set. Default: none.
   */
  expectedMac?: () => string | undefined;
  /** Gives numbers from 0 to 1, to vary the pauses between attempts to reconnect. Default: `Math.random`. */
  random?: () => number;
}

type Assignable<From extends To, To> = From;
// `extends GreeOptions` refuses a member above that is wider than the schema's. This refuses one that is narrower.
export type SchemaMatchesOptions = Assignable<GreeOptions, GreeClientOptions>;

export type Environment = Required<GreeEnvironment>;

/** The options once they are checked, with every default filled in. */
export type Settings = Readonly<
  z.output<typeof greeOptionsSchema> & Environment & { settleMs: number; searchTargets: readonly Target[] }
>;

export function environmentOf({ network, clock, logger }: GreeEnvironment): Environment {
  return { network: network ?? udpNetwork, clock: clock ?? systemClock, logger: logger ?? silentLogger };
}

/** The names in `GreeEnvironment`. */
export const ENVIRONMENT = ["network", "clock", "logger"];

/** Throws the `InputError` that a `GreeClient` would for these options. Gives the one default that depends on others. */
export function checkGreeOptions(options: GreeOptions): { settleMs: number } {
  return { settleMs: toSettings(options, []).settleMs };
}

/** Throws an `InputError` for bad options. `otherNames` are options outside the schema that the caller also accepts. */
export function toSettings(options: GreeOptions & GreeEnvironment, otherNames: readonly string[]): Settings {
  const parsed = checkOptions(greeOptionsSchema, options, [...ENVIRONMENT, ...otherNames]);
  for (const range of ["HeatingSetpoint", "CoolingSetpoint", "TankSetpoint"] as const) {
    const [min, max] = [parsed[`min${range}`], parsed[`max${range}`]];
    if (min > max) throw new InputError(`The option min${range} (${min}) must not be above max${range} (${max}).`);
  }
  const { network, clock, logger } = environmentOf(options);
  // Keep the plain properties before the spread. In Node 20, each object literal that starts with a spread gets V8
  // hidden classes of its own, which take many times the memory of the object. For the same reason, the other objects
  // that each client keeps put their spread last or use `Object.assign`.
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
