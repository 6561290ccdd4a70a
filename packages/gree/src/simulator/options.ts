import { InputError, requireName, type Clock, type Logger } from "@hvac/core";
import type { DatagramNetwork } from "@hvac/transports";
import { z } from "zod";
import { GREE_KINDS, type Cipher, type ColumnValue, type GreeKind, type GreeProduct } from "../protocol/index.js";
import { GREE_QUIRKS, type GreeQuirks } from "./quirks.js";

/** Column values to put in a simulated unit. `null` removes a column, so that the unit lacks it. */
export type SimulatedColumns = Readonly<Record<string, ColumnValue | null>>;

/** Everything that can be simulated. "unknown" is a fresh-air unit that answers only zeros. */
export const SIMULATED_KINDS: readonly GreeKind[] = GREE_KINDS;

/** A bad network or unit. Chances run from 0 to 1, and everything is 0 by default. */
export interface GreeFaults {
  /** The delay before each reply. */
  delayMs?: number;
  /** The delay before a scan reply. Default: `delayMs`. */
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

/** The options of `GreeSimulator.start`. None is required. */
export interface GreeSimulatorOptions {
  /** What it listens on. Default: real UDP. */
  network?: DatagramNetwork;
  /** The source of time and timers. Default: real time. */
  clock?: Clock;
  /** Where to log listeners that throw and sockets that fail. Default: nowhere. */
  logger?: Logger;
  /** The address to listen on. On real UDP, only 0.0.0.0 hears broadcasts. Default: 127.0.0.1. */
  address?: string;
  /** The UDP port to listen on. Default: any free port. */
  port?: number;
  /** The Wi-Fi module's MAC. Default: made from the address and port, so that simulators differ. */
  mac?: string;
  /** The name in its scan reply. Default: one that suits the product. */
  name?: string;
  /** The device key, 16 ASCII characters. Default: made from the MAC, so that it survives a restart. */
  key?: string;
  /** The one cipher that it binds and talks with. Default "ecb". Either way, it answers the scan in ECB. */
  cipher?: Cipher;
  /** What it simulates. Default: "airConditioner", or "gateway" if there are `subUnits`. */
  kind?: GreeKind;
  /** As `kind`, which has more products to choose from. */
  product?: GreeProduct;
  /** The model id in its scan reply. Default: one that real units of its kind have. */
  mid?: string;
  /** Fields to lay over its scan reply. `undefined` removes one. Default: none. */
  scan?: Readonly<Record<string, unknown>>;
  /** Whether it starts factory-fresh, answering only the scan and `wlan`. Default: false. */
  hotspot?: boolean;
  /** How many units are behind a gateway or zone controller, up to 64. A ducted unit counts as one. Default 2. */
  subUnits?: number;
  /** Initial values, for every unit. An air conditioner starts off, in cool mode at 24 °C, in a room at 26 °C. */
  columns?: SimulatedColumns;
  /** Whether it has only the `columns` given, and its sensors keep those values. Default: false. */
  exactColumns?: boolean;
  /** The oddities of real units to imitate. Default: none. */
  quirks?: GreeQuirks;
  /** Delay, loss and other faults. Default: none. */
  faults?: GreeFaults;
  /** Decides the faults; gives numbers in [0, 1). Default `Math.random`. */
  random?: () => number;
}

const chance = z.number().min(0).max(1);
const durationMs = z.number().min(0);
const optionsSchema = z
  .object({
    address: z.ipv4().describe("The address to listen on. Default: 127.0.0.1."),
    port: z.int().min(0).max(65_535).describe("The UDP port to listen on. Default: any free port."),
    name: z.string().max(200).describe("The name in its scan reply. Default: one that suits the product."),
    cipher: z.enum(["ecb", "gcm"]).describe("The cipher that it binds and talks with. Default: ecb."),
    kind: z.enum(SIMULATED_KINDS).describe("What it simulates. Default: airConditioner, or gateway with subUnits."),
    product: z.enum(SIMULATED_KINDS).describe("Another name for kind. Default: the kind."),
    mid: z.string().max(200).describe("The model id in its scan reply. Default: one that suits the product."),
    scan: z.record(z.string(), z.json().optional()).describe("Fields to lay over its scan reply. Default: none."),
    hotspot: z.boolean().describe("Whether it starts factory-fresh, on its own hotspot. Default: false."),
    exactColumns: z.boolean().describe("Whether it has only the columns given. Default: false."),
    subUnits: z.int().min(0).max(64).describe("How many units are behind a gateway or zone controller. Default: 2."),
    columns: z
      .record(z.string(), z.union([z.number(), z.string(), z.null()]))
      .describe("Initial column values. Default: the product's own."),
    quirks: z
      .record(z.string(), z.union([z.boolean(), z.number().min(0)]).optional())
      .describe("The oddities of real units to imitate. Default: none."),
    faults: z
      .strictObject({
        delayMs: durationMs.describe("The delay before each reply. Default: 0."),
        scanDelayMs: durationMs.describe("The delay before a scan reply. Default: delayMs."),
        jitterMs: durationMs.describe("The most that is added to a delay at random. Default: 0."),
        loss: chance.describe("The chance that a datagram is lost, each way. Default: 0."),
        duplication: chance.describe("The chance that a reply comes twice. Default: 0."),
        garbage: chance.describe("The chance that random bytes come before a reply. Default: 0."),
        refusalCode: z.int().describe("The result code with which to refuse every command. Default: none."),
      })
      .partial()
      .describe("Delay, loss and other faults. Default: none."),
  })
  .partial();

/** Throws an `InputError` for the first bad option. Gives the quirks in their proper spelling. */
export function checkOptions(options: GreeSimulatorOptions): GreeQuirks {
  const issue = optionsSchema.safeParse(options).error?.issues[0];
  if (issue) throw new InputError(`Bad simulator option ${issue.path.join(".")}: ${issue.message}`);
  const { product, kind = product } = options;
  if (product && product !== kind) {
    throw new InputError(`The simulator's kind is ${kind} and its product is ${product}. Give only one of them.`);
  }
  if (options.subUnits && kind && kind !== "gateway" && kind !== "zoneController") {
    throw new InputError(`Only a gateway or a zoneController has subUnits, and the product is ${kind}`);
  }
  const names = GREE_QUIRKS.map(({ name }) => name);
  const entries = Object.entries(options.quirks ?? {}) as [string, boolean | number][];
  return Object.fromEntries(entries.map(([name, value]) => [requireName("quirk", name, names), value]));
}
