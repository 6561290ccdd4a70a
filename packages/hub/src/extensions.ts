import type { CallOptions } from "@hvac/core";
import type { Value } from "./model/property.js";
import type { Schedule } from "./model/schedule.js";

/** A unit behind a gateway, or a zone of a zone controller, as that lists it. */
export interface ListedUnit {
  readonly mid: string | null;
  readonly name: string | null;
}

/** What a GREE unit's Wi-Fi module answered to a scan, without its MAC. Text that it left empty is `null`. */
export interface ScanAnswer {
  readonly name: string | null;
  readonly brand: string | null;
  readonly model: string | null;
  /** The product's code. */
  readonly mid: string | null;
  /** The protocol version. */
  readonly ver: string | null;
  /** The firmware. */
  readonly hid: string | null;
  /** 0 unless the module is a gateway or a zone controller. */
  readonly subCount: number;
  /** The cipher that the module bound with. */
  readonly cipher: "ecb" | "gcm";
  /** Set if the device is a unit or zone behind the module. The other fields still describe the module. */
  readonly subUnit?: ListedUnit | undefined;
}

/** A GREE unit's columns, by their wire names. */
export interface ColumnAccess {
  /** The columns of the regular poll, which are safe to ask for. Some units stop answering when asked for others. */
  readonly regularNames?: readonly string[];
  /** The columns that only some units of this product have. A unit may ignore a request that names one it lacks. */
  readonly optionalNames?: readonly string[] | undefined;
  /** `undefined` until the unit has answered a scan. */
  readonly scan?: ScanAnswer | undefined;
  read(names: string[], options?: CallOptions): Promise<Record<string, number | string>>;
  /** Resolves once the unit reads back these values. */
  write(values: Record<string, number | string>, options?: CallOptions): Promise<void>;
}

/** What an ERD's bytes mean, as far as that is known. */
export interface ErdMeaning {
  readonly name: string | null;
  readonly fields: Readonly<Record<string, Value>>;
}

/** Where a GE appliance answers on its wire. */
export interface BusPlace {
  readonly protocol: "gea2" | "gea3";
  /** That of the board in use; `null` while there is none. */
  readonly address: number | null;
}

/** A GE appliance's numbered values. Credentials are never among them. */
export interface ErdAccess {
  /** Its id on GE's MQTT topics; `null` until it has been identified. */
  readonly deviceId: string | null;
  /** With the ERDs that are known to answer there. `undefined` for an appliance that is not reached over a wire. */
  readonly bus?: (BusPlace & { readonly listedErds: readonly number[] }) | undefined;
  /** The last value of every ERD found so far. */
  readonly values: ReadonlyMap<number, Uint8Array>;
  /**
   * The ERDs that tell GE's Home Assistant integration what the appliance has. With the option `definitions`,
   * those that it lacks are made up, once no new ERD has come for a few seconds.
   */
  readonly manifests: ReadonlyMap<number, Uint8Array>;
  /** Hears of changed values, and of the value after a write. Returns a function that ends this. */
  onValue(listener: (erd: number, data: Uint8Array) => void): () => void;
  explain(erd: number, data: Uint8Array): ErdMeaning;
  /** Resolves when every probe list has been gone through. */
  discovered(options?: CallOptions): Promise<void>;
  read(erd: number, options?: CallOptions): Promise<Uint8Array>;
  /** Resolves with the value read back, which may differ: an appliance can clamp a value or consume a request. */
  write(erd: number, data: Uint8Array, options?: CallOptions): Promise<Uint8Array>;
}

/** A ventilation unit's schedule. The property `scheduleEnabled` switches it on and off. */
export interface ScheduleAccess {
  read(options?: CallOptions): Promise<Schedule>;
  /** Takes the `days` of a `Schedule`, as people type them. It is refused whole, or resolves once it reads back. */
  write(days: unknown, options?: CallOptions): Promise<Schedule>;
  /**
   * `basedOn` is the `days` from which the edit began. If the unit now has others, nothing is written, and it rejects
   * with the code `SCHEDULE_CONFLICT`. The hub makes this check, so a driver need not.
   */
  write(days: unknown, edit: CallOptions & { readonly basedOn?: unknown }): Promise<Schedule>;
}

/** A ventilation unit's replies as it sent them, except that stand-ins replace its serial number and sensors' ids. */
export interface FrameAccess {
  /** The last frame of each kind, without padding, by names such as `STATE`, `PROBES`, `SENSORS` and `SCHEDULE`. */
  latest(): ReadonlyMap<string, Uint8Array>;
  /** Takes a full reading now. */
  refresh(options?: CallOptions): Promise<void>;
}

/** What a device offers beyond its properties. */
export interface Extensions {
  readonly columns?: ColumnAccess;
  readonly erds?: ErdAccess;
  readonly frames?: FrameAccess;
  readonly schedule?: ScheduleAccess;
}
