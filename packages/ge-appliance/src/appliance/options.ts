import { checkOptions, InputError, silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import type { ByteStream } from "@hvac/transports";
import type { z } from "zod";
import { geOptionsSchema } from "./options-schema.js";

/** GEA2 is a single-wire bus that several boards share. GEA3 is a faster line with a wire each way. */
export type GeProtocol = "gea2" | "gea3";

/** Each protocol's line speed. Both use 8 data bits, no parity and 1 stop bit. */
export const BAUD_RATES = { gea2: 19_200, gea3: 230_400 } as const;

/** The board address that is preferred unless the option `address` names another. */
export const DEFAULT_ADDRESSES = { gea2: 0xa0, gea3: 0xc0 };
/** A second broadcast address, through which some refrigerators are polled. Any board may answer there. */
export const ANY_BOARD = 0xf0;

export const PURPOSES = ["serve", "status", "set", "rawRead"] as const;

/** Whether the connection serves one command, and so neither discovers nor follows the appliance. */
export const isOneShot = ({ purpose }: Settings): boolean => purpose !== undefined && purpose !== "serve";

/** The options that are plain data. `GeConnectionOptions` documents each. */
export type GeOptions = z.input<typeof geOptionsSchema>;

/** The clock and the logger to use. */
export interface GeEnvironment {
  /** Default: the system's. */
  clock?: Clock;
  /** Default: log nothing. */
  logger?: Logger;
}

/** Where an appliance is, and how to talk to it. */
export interface GeConnectionOptions extends GeOptions, GeEnvironment {
  /** What the appliance speaks. `detectProtocol` finds out. */
  protocol: GeProtocol;
  /** A serial port at the protocol's baud rate, or a serial server. Opened and closed for you. */
  stream: ByteStream;
  /** Spreads the back-off after a collision. Default `Math.random`. */
  random?: () => number;

  // These repeat `GeOptions`, because an editor cannot show a schema's descriptions. `extends` checks their types,
  // and a test checks their names and texts.
  /** The bus address of the appliance's board, preferred when several answer. Default 0xA0 on GEA2, 0xC0 on GEA3. */
  address?: number;
  /**
   * Use only the appliance with this serial number, and report another in its place as the wrong device. Default: any
   * appliance, but a hub keeps to the first that it meets.
   */
  serial?: string;
  /** The bus address that this program sends from. Default 0xE4. */
  ownAddress?: number;
  /** The appliance's id in GE's MQTT topics. Default: made from its type, model and serial number. */
  deviceId?: string;
  /**
   * The appliance's values (ERDs) are read in turn, one at a time. This is the time from one to the next, in ms.
   * Default 3000.
   */
  pollingIntervalMs?: number;
  /** Also read the values that tend to change every refreshMs, and skip those that never do. Default true. */
  adaptive?: boolean;
  /**
   * GEA3 only. With subscribe the appliance sends its changes, with poll it is asked for them, and auto subscribes but
   * polls if nothing comes. Default auto.
   */
  mode?: "auto" | "subscribe" | "poll";
  /**
   * GEA2 only. How late the adapter may hand over received bytes, in ms. Default: what the serial port or serial
   * server connection declares.
   */
  latencyMs?: number;
  /**
   * GEA2 only. Whether the adapter hands back what is sent, which reveals collisions. Default auto: on from the first
   * echo.
   */
  echo?: "auto" | "on" | "off";
  /** The numbers of further values (ERDs) to look for, besides those known for the appliance's type. Default: none. */
  extraErds?: number[];
  /** Look for the values of every appliance type, which takes minutes on GEA2. Default false. */
  allLists?: boolean;
  /** GEA2 only. Read up to eight changing values with one request, which not every board may answer. Default false. */
  batchReads?: boolean;
  /**
   * Allow raw writes that reset the board, start service mode, or overwrite its limits and sensor readings. Default
   * false.
   */
  allowDangerousWrites?: boolean;
  /** How long each try waits for its answer, in ms. Default 250, and more on GEA2 if latencyMs is above 50. */
  timeoutMs?: number;
  /** How often an unanswered read is sent again. Default 2. */
  retries?: number;
  /**
   * GEA2 only. How long a board may go on repeating an answer, in ms. A request that could be confused by the repeat
   * waits this long. Default 150, and more if latencyMs is above 30.
   */
  settleMs?: number;
  /** How long to wait for boards to answer when looking for the appliance, in ms. Default 3000. */
  identifyMs?: number;
  /** How long the appliance may be silent before it counts as lost, in ms. Default 60000. */
  lostMs?: number;
  /** How often adaptive polling reads a value that tends to change, in ms. Default 3000. */
  refreshMs?: number;
  /**
   * How long the appliance may go on showing the old value after a change before the change counts as failed, in ms.
   * Default 3000.
   */
  confirmMs?: number;
  /** GEA3 only. How often the subscription is renewed, in ms. At most half of lostMs is used. Default 30000. */
  retainMs?: number;
  /**
   * GEA3 only. How long mode auto waits for the appliance to send a value before it polls instead, in ms. Default
   * 30000.
   */
  publicationTimeoutMs?: number;
}

/** The checked options, with their defaults filled in. */
export type Settings = Readonly<
  z.output<typeof geOptionsSchema> &
    Required<GeEnvironment> &
    Pick<GeConnectionOptions, "protocol" | "stream" | "random"> & {
      address: number;
      isAddressGiven: boolean;
      pin?: () => string | undefined;
      keepToFirst?: boolean;
      purpose?: (typeof PURPOSES)[number] | undefined;
    }
>;

/** Checks the options. `live` names further ones that the caller handles itself, which the schema must let pass. */
export function toSettings(options: GeConnectionOptions, live: readonly string[]): Settings {
  const { protocol, stream, random, clock = systemClock, logger = silentLogger, ...rest } = options;
  if (!Object.hasOwn(BAUD_RATES, protocol)) throw new InputError("The option protocol must be gea2 or gea3.");
  if (typeof (stream as Partial<ByteStream> | undefined)?.start !== "function")
    throw new InputError("The option stream must be a ByteStream from @hvac/transports.");
  const data = checkOptions(geOptionsSchema, rest, live);
  const address = data.address ?? DEFAULT_ADDRESSES[protocol];
  if (address === data.ownAddress) throw new InputError("The options address and ownAddress must differ.");
  const tagged = logger.child?.({ tag: `${protocol}_mqtt_bridge` }) ?? logger;
  return {
    ...data,
    protocol,
    stream,
    random,
    clock,
    logger: tagged,
    address,
    isAddressGiven: data.address !== undefined,
  };
}
