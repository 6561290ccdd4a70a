import type { LinkStats } from "@hvac/core";
import type { CommandReport, Waiting } from "../commands/types.js";
import type { Extensions } from "../extensions.js";
import type { Capabilities } from "./capabilities.js";
import type { Property, State } from "./property.js";

/** What sort of product a device is. It is `other` if it is none of these, or has not answered yet. */
export type DeviceType =
  | "airConditioner"
  | "waterHeater"
  | "dehumidifier"
  | "refrigerator"
  | "laundry"
  | "dishwasher"
  | "oven"
  | "ventilation"
  | "other";

/** What a device says about itself. Each field is `null` until known. */
export interface DeviceInfo {
  readonly type: DeviceType;
  /** An id that comes from the hardware, so it stays the same when the device gets a new name or address. */
  readonly hardwareId: string | null;
  readonly manufacturer: string | null;
  readonly model: string | null;
  readonly serial: string | null;
  readonly firmware: string | null;
  /** The name stored in the device. */
  readonly name: string | null;
  /** True if the driver's way of reading this product rests on no reply from a real one, so readings may be wrong. */
  readonly unverified?: boolean | undefined;
}

/** How far the search for a device's values has got. */
export interface Progress {
  readonly done: number;
  readonly total: number;
  readonly found: number;
}

export interface DeviceHealth {
  /** When `available` last changed, in ISO 8601. */
  readonly since: string;
  /** Kept after the device recovers. */
  readonly lastError: { readonly code: string; readonly message: string; readonly at: string } | null;
  readonly link: LinkStats;
  /** Set while a device that is already usable is still being explored. */
  readonly discovery: Progress | null;
  /** Set while the device gives no state but may still obey, so that switching it off is worth a try. */
  readonly canSwitchOff?: boolean;
  /** Set while changes wait to be sent. */
  readonly waiting?: Waiting;
  /** The last command that failed or was taken back. Kept after others succeed. */
  readonly lastFailedCommand?: CommandReport;
  /** Set while other hardware answers in this device's place. A person may accept it. */
  readonly replacement?: Replacement;
}

/** Hardware that answers in a device's place. */
export interface Replacement {
  /** The device option that names hardware, such as `mac` or `serial`. */
  readonly option: string;
  /** `null` if it cannot be named. */
  readonly value: string | null;
}

/** A device as JSON. It holds no secret. */
export interface DeviceSnapshot {
  readonly id: string;
  readonly name: string;
  /** The protocol: the URL's scheme without its `+transport`. */
  readonly kind: string;
  readonly url: string;
  readonly available: boolean;
  readonly info: DeviceInfo;
  readonly properties: readonly Property[];
  /** What it is, and which property does what. Only a snapshot from a hub of release 0.1.0 lacks it. */
  readonly capabilities?: Capabilities;
  /** What the device last reported, never what was merely asked of it. */
  readonly state: State;
  readonly health: DeviceHealth;
  /** What it offers beyond its properties. */
  readonly extensions: readonly (keyof Extensions)[];
}

export const UNKNOWN_INFO: DeviceInfo = {
  type: "other",
  hardwareId: null,
  manufacturer: null,
  model: null,
  serial: null,
  firmware: null,
  name: null,
};
