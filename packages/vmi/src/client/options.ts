import { checkOptions, InputError, silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import type { GattCentral } from "@hvac/transports";
import { bleCentral } from "@hvac/transports/ble";
import { z } from "zod";

const DAY_MS = 86_400_000;

export function whole(min: number, max: number): z.ZodInt {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.int({ error }).min(min, { error }).max(max, { error });
}

const flag = z.boolean({ error: "must be true or false" });
const serial = { error: 'must be 8 hex digits, such as "0012AB34" (in quotes, in a YAML file)' };
const device = { error: "must be a Bluetooth address, name or id" };

/** The options of a `VmiClient` that are plain data, for checking URLs and configuration files. */
export const vmiOptionsSchema = z.strictObject({
  /** An address such as `00:a0:50:12:34:56`, or a name or id from `discover`. */
  device: z.string(device).trim().min(1, device).max(248, device),
  /** Use only the unit with this serial number, among any that share the name. Default: whichever answers. */
  serial: z
    .string(serial)
    .trim()
    .regex(/^[\dA-Fa-f]{8}$/, serial)
    .toUpperCase()
    .optional(),
  /** The pause between readings. Default 10000. */
  pollingIntervalMs: whole(100, DAY_MS).default(10_000),
  /** Disconnect between readings, so that the phone app can connect. Default false. */
  releaseLink: flag.default(false),
  /** Send this machine's local time on connecting and after a daylight-saving change. Default false. */
  syncClock: flag.default(false),
  /** The wait for each reply. Default 5000. */
  timeoutMs: whole(1, 60_000).default(5000),
  /** How often an unanswered command is tried again. Default 2. */
  retries: whole(0, 10).default(2),
  /** The wait for the unit to be seen, and for it to accept a connection. Default 10000. */
  connectTimeoutMs: whole(1, 600_000).default(10_000),
  /** The least time from the end of one link to the next attempt. Default 3000. */
  reconnectDelayMs: whole(0, 60_000).default(3000),
  /** How long readings may keep failing before the unit counts as unavailable. Default 35000. */
  lostMs: whole(0, DAY_MS).default(35_000),
});

/** The options that are plain data. `vmiOptionsSchema` describes each. */
export type VmiOptions = z.input<typeof vmiOptionsSchema>;

export interface VmiEnvironment {
  /** Default: this machine's adapter, freed afterwards. One that is handed in is never closed. */
  central?: GattCentral;
  /** Default: the system's. */
  clock?: Clock;
  /** Default: log nothing. */
  logger?: Logger;
}

export interface VmiClientOptions extends VmiOptions, VmiEnvironment {
  /** Spreads the delays between attempts. Default `Math.random`. */
  random?: () => number;
  /** As `serial`, for one that is learnt later. It is asked at each connection, unless `serial` is given. */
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

/** `live` names the caller's further options that are not data. */
export function toSettings(options: VmiClientOptions, live: readonly string[]): Settings {
  const plain = checkOptions(vmiOptionsSchema, options, [...LIVE_OPTIONS, "expectedSerial", ...live]);
  if (!["undefined", "function"].includes(typeof options.expectedSerial))
    throw new InputError("The option expectedSerial must be a function. For a fixed value, use serial.");
  const expectedSerial = (): string | undefined => plain.serial ?? options.expectedSerial?.()?.toUpperCase();
  return { ...plain, ...toEnvironment(options), expectedSerial };
}
