import { InputError, requireName, type Clock, type Logger } from "@hvac/core";
import type { DatagramNetwork } from "@hvac/transports";
import { z } from "zod";
import type { Cipher, ColumnValue, GreeProduct } from "../protocol/index.js";
import { GREE_QUIRKS, type GreeQuirks } from "./quirks.js";

/** Column values to put in a simulated unit. `null` removes a column, so that the unit lacks it. */
export type SimulatedColumns = Readonly<Record<string, ColumnValue | null>>;

/** A bad network or unit. Chances run from 0 to 1, and everything is 0 by default. */
export interface GreeFaults {
  /** Before each reply. */
  delayMs?: number;
  /** Before a scan reply. Default: `delayMs`. */
  scanDelayMs?: number;
  /** The most that is added to a delay at random, which can reorder replies. */
  jitterMs?: number;
  /** The chance that a datagram is lost, each way. */
  loss?: number;
  /** The chance that a reply comes twice. */
  duplication?: number;
  /** The chance that random bytes come before a reply. */
  garbage?: number;
  /** Refuse every command with this result code, such as 400. */
  refusalCode?: number;
}

export interface GreeSimulatorOptions {
  /** Default: real UDP. */
  network?: DatagramNetwork;
  /** Default: real time. */
  clock?: Clock;
  /** Hears of listeners that throw and of sockets that fail. Default: silent. */
  logger?: Logger;
  /** Default 127.0.0.1. On real UDP, only 0.0.0.0 hears broadcasts. */
  address?: string;
  /** Default: any free port. */
  port?: number;
  /** Default: made from the address and port, so that simulators differ. */
  mac?: string;
  /** Default: one that suits the product. */
  name?: string;
  /** The device key, 16 ASCII characters. Default: made from the MAC, so that it survives a restart. */
  key?: string;
  /** The one cipher that it binds and talks with. Default "ecb". Either way, it answers the scan in ECB. */
  cipher?: Cipher;
  /** Default "airConditioner", or "gateway" if there are `subUnits`. */
  product?: GreeProduct;
  /** How many units are behind a gateway or zone controller, up to 64. Default 2. */
  subUnits?: number;
  /** Initial values, for every unit. An air conditioner starts off, in cool mode at 24 °C, in a room at 26 °C. */
  columns?: SimulatedColumns;
  quirks?: GreeQuirks;
  faults?: GreeFaults;
  /** Decides the faults; gives numbers in [0, 1). Default `Math.random`. */
  random?: () => number;
}

const chance = z.number().min(0).max(1);
const durationMs = z.number().min(0);
const optionsSchema = z
  .object({
    address: z.ipv4(),
    port: z.int().min(0).max(65_535),
    name: z.string().max(200),
    cipher: z.enum(["ecb", "gcm"]),
    product: z.enum(["airConditioner", "gateway", "zoneController", "versati"]),
    subUnits: z.int().min(0).max(64),
    columns: z.record(z.string(), z.union([z.number(), z.string(), z.null()])),
    quirks: z.record(z.string(), z.union([z.boolean(), z.number().min(0)]).optional()),
    faults: z
      .strictObject({
        delayMs: durationMs,
        scanDelayMs: durationMs,
        jitterMs: durationMs,
        loss: chance,
        duplication: chance,
        garbage: chance,
        refusalCode: z.int(),
      })
      .partial(),
  })
  .partial();

/** Throws an `InputError` for the first bad option. Gives the quirks in their proper spelling. */
export function checkOptions(options: GreeSimulatorOptions): GreeQuirks {
  const issue = optionsSchema.safeParse(options).error?.issues[0];
  if (issue) throw new InputError(`Bad simulator option ${issue.path.join(".")}: ${issue.message}`);
  if (options.subUnits && (options.product === "airConditioner" || options.product === "versati")) {
    throw new InputError(`Only a gateway or a zoneController has subUnits, and the product is ${options.product}`);
  }
  const names = GREE_QUIRKS.map(({ name }) => name);
  const entries = Object.entries(options.quirks ?? {}) as [string, boolean | number][];
  return Object.fromEntries(entries.map(([name, value]) => [requireName("quirk", name, names), value]));
}
