import { InputError, quote, requireName, type Clock, type Logger } from "@hvac/core";
import type { ByteStream } from "@hvac/transports";
import type { GeModel } from "./models.js";
import type { GeQuirks } from "./quirks.js";

/** Trouble on the line. All are off by default. */
export interface GeFaults {
  /** The share of frames, from 0 to 1 and in each direction, that their addressee cannot read. */
  loss?: number;
  /** The share of the boards' frames, from 0 to 1, that come after a few stray bytes. */
  noise?: number;
  /** GEA2: the share of the client's frames, from 0 to 1, that another board talks over. */
  collisions?: number;
  /** GEA2: how many exchanges other boards start each second, on average; `true` is 2. */
  otherTraffic?: boolean | number;
  /** GEA2: how many ERDs a side board reads from the first appliance each second. The `exchange` event times them. */
  sideReads?: number;
}

/** Values by ERD number, as bytes or hex. `null` removes an ERD. */
export type SimulatedErds =
  Readonly<Record<number, Uint8Array | string | null>> | ReadonlyMap<number, Uint8Array | string | null>;

/** One appliance board. */
export interface SimulatedApplianceOptions {
  /** Default "waterHeater". */
  model?: GeModel;
  /** Default 0xA0 on GEA2 and 0xC0 on GEA3. */
  address?: number;
  /** Up to 31 ASCII characters. The default differs by model and address. */
  serial?: string;
  /** Replaces the model's values. A temperature or counter given here stays as given. */
  erds?: SimulatedErds;
  /**
   * The board has only the `erds` given, and `model` is ignored. No value moves by itself, and an ERD can be written if
   * a property of that sort of appliance writes it. Default false.
   */
  exactErds?: boolean;
}

/** The bus to simulate, and the first appliance on it. */
export interface GeSimulatorOptions extends SimulatedApplianceOptions {
  /** The protocol that the bus speaks. */
  protocol: "gea2" | "gea3";
  /** The device's end of a line, which the simulator opens and closes. Default: a `MemoryCable` of its own. */
  stream?: ByteStream;
  /** The adapter hands over what it has received this often; 0 is at once. Sending is not delayed. Default 1. */
  latencyMs?: number;
  /** How long a board takes to work out an answer. On GEA2 its idle wait (10 ms or more) runs meanwhile. Default 5. */
  responseDelayMs?: number;
  /** Oddities of real appliances to imitate. Default: none. */
  quirks?: GeQuirks;
  /** Trouble on the line. Default: none. */
  faults?: GeFaults;
  /** Default: the system's. */
  clock?: Clock;
  /** Default `Math.random`. */
  random?: () => number;
  /** Default: log nothing. */
  logger?: Logger;
}

export function checkRange(name: string, value: unknown, max: number): void {
  if (value === undefined || (typeof value === "number" && value >= 0 && value <= max)) return;
  throw new InputError(`${name} must be a number from 0 to ${max}, not ${quote(value)}`);
}

const FAULT_NAMES = ["loss", "noise", "collisions", "otherTraffic", "sideReads"] as const;
/** More than a GEA2 bus can carry. */
const MAX_EXCHANGES_PER_SECOND = 100;

export function checkFault(name: string, value: unknown): keyof GeFaults {
  const fault = requireName("fault", name, FAULT_NAMES);
  if (fault === "sideReads") checkRange(fault, value, MAX_EXCHANGES_PER_SECOND);
  else if (fault !== "otherTraffic") checkRange(fault, value, 1);
  else if (typeof value !== "boolean") checkRange(fault, value, MAX_EXCHANGES_PER_SECOND);
  return fault;
}
