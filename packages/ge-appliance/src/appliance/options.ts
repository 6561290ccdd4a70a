import { checkOptions, InputError, silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import { isOwnAddress } from "@hvac/gea2-framing";
import type { ByteStream } from "@hvac/transports";
import { z } from "zod";
import { isSecretErd } from "../erds/index.js";

export type GeProtocol = "gea2" | "gea3";

/** Both protocols use 8 data bits, no parity and 1 stop bit. */
export const BAUD_RATES = { gea2: 19_200, gea3: 230_400 } as const;

const DEFAULT_ADDRESSES = { gea2: 0xa0, gea3: 0xc0 };
const DEFAULT_OWN_ADDRESS = 0xe4;
/** A second broadcast address, through which some refrigerators are polled (E6). */
export const ANY_BOARD = 0xf0;
const DAY_MS = 86_400_000;

function whole(min: number, max: number): z.ZodInt {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.int({ error }).min(min, { error }).max(max, { error });
}

const flag = z.boolean({ error: "must be true or false" });
const topicLevel = { error: "must be 1 to 200 characters without +, #, /, $, spaces or control characters" };

/** The options of a `GeAppliance` that are plain data, for checking URLs and configuration files. */
export const geOptionsSchema = z.strictObject({
  /** The board to prefer when several answer. Default 0xA0 on GEA2, 0xC0 on GEA3. */
  address: whole(0, 0xfe).optional(),
  /** Use only the appliance with this serial number. Another in its place is a `WrongDeviceError`. */
  serial: z.string({ error: "must be the appliance's serial number, as text" }).min(1).optional(),
  /** Ours. Default 0xE4. */
  ownAddress: whole(0, 0xfe)
    .refine(isOwnAddress, {
      error: "must not be 0xF0, a broadcast address, or 0xBE or 0xBF, the Wi-Fi module's",
    })
    .default(DEFAULT_OWN_ADDRESS),
  /** Replaces the id made from the type, model and serial number. */
  deviceId: z
    .string(topicLevel)
    .regex(/^[^+#/$\s\p{Cc}]{1,200}$/u, topicLevel)
    .optional(),
  /** The time from one ERD of the round robin to the next. Default 3000. */
  pollingIntervalMs: whole(0, DAY_MS).default(3000),
  /** Also refresh changing ERDs every `refreshMs`, and leave fixed ones alone. Default true. */
  adaptive: flag.default(true),
  /** GEA3 only. "auto", the default, subscribes, and polls instead if nothing is published. */
  mode: z.enum(["auto", "subscribe", "poll"], { error: "must be auto, subscribe or poll" }).default("auto"),
  /** GEA2 only: how late received bytes may come. Default: what the stream declares. */
  latencyMs: whole(0, 10_000).optional(),
  /** GEA2 only: whether the adapter returns what we send. Default "auto". */
  echo: z.enum(["auto", "on", "off"], { error: "must be auto, on or off" }).optional(),
  /** ERDs to probe besides the lists for the appliance's type. */
  extraErds: z
    .array(
      whole(0, 0xffff).refine((erd) => !isSecretErd(erd), { error: "must not name an ERD that holds credentials" }),
      { error: "must be a list of ERD numbers" },
    )
    .default([]),
  /** Probe the lists of every appliance type, which takes minutes on GEA2. Default false. */
  allLists: flag.default(false),
  /** GEA2 only: refresh several ERDs with one request. Default false. */
  batchReads: flag.default(false),
  /** Let `writeErd` reach the reset and service ERDs. Default false. */
  allowDangerousWrites: flag.default(false),
  /** The wait for each answer. Default 250. */
  timeoutMs: whole(1, 60_000).optional(),
  /** How often a read is resent. Default 2. */
  retries: whole(0, 100).default(2),
  /** GEA2 only: the quiet time after a "not supported". Default 150. */
  settleMs: whole(0, 60_000).optional(),
  /** How long to collect answers to the broadcast. Default 3000. */
  identifyMs: whole(3, DAY_MS).default(3000),
  /** The silence after which the appliance counts as lost. Default 60000. */
  lostMs: whole(100, DAY_MS).default(60_000),
  /** How often adaptive polling reads a changing ERD. Default 3000. */
  refreshMs: whole(10, DAY_MS).default(3000),
  /** How long an appliance may go on showing the old value after a write. Default 3000. */
  confirmMs: whole(0, DAY_MS).default(3000),
  /** GEA3 only: how often the subscription is renewed; at most half of `lostMs` is used. Default 30000. */
  retainMs: whole(10, DAY_MS).default(30_000),
  /** GEA3 only: how long mode "auto" waits for a first publication. Default 30000. */
  publicationTimeoutMs: whole(10, DAY_MS).default(30_000),
});

/** The options that are plain data. `geOptionsSchema` describes each. */
export type GeOptions = z.input<typeof geOptionsSchema>;

export interface GeEnvironment {
  /** Default: the system's. */
  clock?: Clock;
  /** Default: log nothing. */
  logger?: Logger;
}

/** Where an appliance is, and how to talk to it. */
export interface GeConnectionOptions extends GeOptions, GeEnvironment {
  protocol: GeProtocol;
  /** A serial port at the protocol's baud rate, or a serial server. Opened and closed for you. */
  stream: ByteStream;
  /** Spreads the back-off after a collision. Default `Math.random`. */
  random?: () => number;
}

export type Settings = Readonly<
  z.output<typeof geOptionsSchema> &
    Required<GeEnvironment> &
    Pick<GeConnectionOptions, "protocol" | "stream" | "random"> & {
      address: number;
      isAddressGiven: boolean;
      pin?: () => string | undefined;
      keepToFirst?: boolean;
    }
>;

/** `live` names the caller's further options that are not data. */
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
