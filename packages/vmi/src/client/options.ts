import { checkOptions, InputError, silentLogger, systemClock, wholeNumbers, type Clock, type Logger } from "@hvac/core";
import type { GattCentral } from "@hvac/transports";
import { bleCentral } from "@hvac/transports/ble";
import { z } from "zod";

const DAY_MS = 86_400_000;

export const whole = wholeNumbers(z.int);

const flag = z.boolean({ error: "must be true or false" });
const serial = { error: 'must be 8 hex digits, such as "0012AB34" (in quotes, in a YAML file)' };
const device = { error: "must be a Bluetooth address, name or id" };

/** The options of a `VmiClient` that are plain data, for checking URLs and configuration files. */
export const vmiOptionsSchema = z.strictObject({
  device: z
    .string(device)
    .trim()
    .min(1, device)
    .max(248, device)
    .describe("An address such as 00:a0:50:12:34:56, or a name or id from discovery. Required."),
  serial: z
    .string(serial)
    .trim()
    .regex(/^[\dA-Fa-f]{8}$/, serial)
    .toUpperCase()
    .optional()
    .describe("Use only the unit with this serial number (8 hex digits). Default: whichever unit answers."),
  pollingIntervalMs: whole(100, DAY_MS)
    .default(10_000)
    .describe("The pause between readings, in milliseconds. Default 10000."),
  releaseLink: flag
    .default(false)
    .describe("Disconnect between readings, so that the phone app can connect. Default false."),
  syncClock: flag
    .default(false)
    .describe("Set the unit's clock to local time on connecting and after a daylight-saving change. Default false."),
  timeoutMs: whole(1, 60_000)
    .default(5000)
    .describe("How long each try waits for its reply, in milliseconds. Default 5000."),
  retries: whole(0, 10).default(2).describe("How often an unanswered command is tried again. Default 2."),
  connectTimeoutMs: whole(1, 600_000)
    .default(10_000)
    .describe("How long to wait for the unit to be seen, and then to connect, in milliseconds. Default 10000."),
  reconnectDelayMs: whole(0, 60_000)
    .default(3000)
    .describe("The least time from the end of one connection to the next attempt, in milliseconds. Default 3000."),
  lostMs: whole(0, DAY_MS)
    .default(35_000)
    .describe("How long readings may keep failing before the unit is unavailable, in milliseconds. Default 35000."),
});

/** The options that are plain data. `vmiOptionsSchema` describes each. */
export type VmiOptions = z.input<typeof vmiOptionsSchema>;

/** What the client takes from its surroundings, which tests and the hub replace. */
export interface VmiEnvironment {
  /**
   * The Bluetooth central. Default: this machine's adapter, freed afterwards. One that is handed in is never closed.
   */
  central?: GattCentral;
  /** Times every wait. Default: the system's clock. */
  clock?: Clock;
  /** Where the client logs. Default: nowhere. */
  logger?: Logger;
}

// The plain options are declared again here because the compiler drops comments on a schema's fields, which would leave
// editors nothing to show. `extends` checks their types against the schema, and a test checks their descriptions.
/** The options of a `VmiClient`. */
export interface VmiClientOptions extends VmiOptions, VmiEnvironment {
  /** An address such as 00:a0:50:12:34:56, or a name or id from discovery. Required. */
  device: string;
  /** Use only the unit with this serial number (8 hex digits). Default: whichever unit answers. */
  serial?: string;
  /** The pause between readings, in milliseconds. Default 10000. */
  pollingIntervalMs?: number;
  /** Disconnect between readings, so that the phone app can connect. Default false. */
  releaseLink?: boolean;
  /** Set the unit's clock to local time on connecting and after a daylight-saving change. Default false. */
  syncClock?: boolean;
  /** How long each try waits for its reply, in milliseconds. Default 5000. */
  timeoutMs?: number;
  /** How often an unanswered command is tried again. Default 2. */
  retries?: number;
  /** How long to wait for the unit to be seen, and then to connect, in milliseconds. Default 10000. */
  connectTimeoutMs?: number;
  /** The least time from the end of one connection to the next attempt, in milliseconds. Default 3000. */
  reconnectDelayMs?: number;
  /** How long readings may keep failing before the unit is unavailable, in milliseconds. Default 35000. */
  lostMs?: number;
  /** Spreads the delays between attempts. Default `Math.random`. */
  random?: () => number;
  /**
   * Gives the serial number to insist on, for callers that learn it later. It is called at each connection, unless
   * `serial` is given. Default: none.
   */
  expectedSerial?: () => string | undefined;
}

export interface Environment extends Readonly<Required<VmiEnvironment>> {
  /** Closes the central if it is our own. */
  readonly freeCentral: () => Promise<void>;
}

export type Settings = Readonly<z.output<typeof vmiOptionsSchema>> &
  Environment & { readonly expectedSerial: () => string | undefined };

export const LIVE_OPTIONS = ["central", "clock", "logger"];

export function toEnvironment({ central, clock = systemClock, logger = silentLogger }: VmiEnvironment): Environment {
  if (central !== undefined && typeof (central as Partial<GattCentral> | null)?.connect !== "function")
    throw new InputError("The option central must be a GattCentral from @hvac/transports.");
  const used = central ?? bleCentral({ clock, logger });
  return { central: used, clock, logger, freeCentral: () => (central ? Promise.resolve() : used.close()) };
}

/**
 * Checks the options and fills in the defaults. `live` names further options that are not data, and so are not checked.
 */
export function toSettings(options: VmiClientOptions, live: readonly string[]): Settings {
  const plain = checkOptions(vmiOptionsSchema, options, [...LIVE_OPTIONS, "expectedSerial", ...live]);
  if (!["undefined", "function"].includes(typeof options.expectedSerial))
    throw new InputError("The option expectedSerial must be a function. For a fixed value, use serial.");
  const expectedSerial = (): string | undefined => plain.serial ?? options.expectedSerial?.()?.toUpperCase();
  return { ...plain, ...toEnvironment(options), expectedSerial };
}
