import type { CallOptions, Clock, LinkStats, Logger } from "@hvac/core";
import type { DatagramNetwork } from "@hvac/transports";
import type { Change } from "./model/changes.js";
import type { Property, State } from "./model/property.js";
import type { DeviceInfo } from "./model/snapshot.js";
import type { DeviceUrl, Kind } from "./url.js";

/** How the hub reaches devices. Each defaults to this machine's real one. */
export interface Transports {
  readonly network?: DatagramNetwork;
}

export interface Environment {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly transports: Transports;
  readonly followMoves: boolean;
}

export interface ConnectionEnvironment extends Environment {
  /** This device's own corner of the store. What `get` returns must be checked before use. */
  readonly memory: { get(key: string): unknown; set(key: string, value: unknown): void };
  /** Call whenever `read()` may give something new. */
  readonly onChange: () => void;
  /** Call when an attempt to reach the device has failed, or the link was lost. */
  readonly onFailure: (error: Error) => void;
  readonly onWarning: (message: string) => void;
}

export interface Reading {
  readonly available: boolean;
  readonly info: DeviceInfo;
  /** The same array for as long as nothing in it changes. */
  readonly properties: readonly Property[];
  readonly state: State;
}

/** A GREE unit's columns, by their wire names. */
export interface ColumnAccess {
  read(names: string[], options?: CallOptions): Promise<Record<string, number | string>>;
  /** Resolves once the unit reads back these values. */
  write(values: Record<string, number | string>, options?: CallOptions): Promise<void>;
}

/** What a device offers beyond its properties. */
export interface Extensions {
  readonly columns?: ColumnAccess;
}

/** A driver's live link to one device. It keeps trying by itself from `start()` until `close()`. */
export interface Connection {
  readonly stats: LinkStats;
  readonly extensions: Extensions;
  start(): void;
  read(): Reading;
  /** Resolves once the readings that trail the first state have been tried. */
  settled(options: CallOptions): Promise<void>;
  /** Resolves, with any warnings, only once the device reads back the changes. */
  set(changes: readonly Change[], options: CallOptions): Promise<readonly string[]>;
  close(): Promise<void>;
}

/** One step of a diagnosis. */
export interface Finding {
  readonly step: string;
  readonly ok: boolean;
  readonly detail: string;
  readonly code?: string;
  /** Likely causes, the likeliest first. */
  readonly causes?: readonly string[];
}

/** A checked URL with its options. */
export interface Target {
  /** In its usual spelling, with no options. */
  readonly url: string;
  /** Every property that such a device can have, where that is known before it answers. */
  readonly catalog?: readonly Property[];
  connect(environment: ConnectionEnvironment): Connection;
  diagnose(environment: Environment, options: CallOptions): AsyncIterable<Finding>;
}

export interface DiscoveryRequest extends CallOptions {
  /** `HOST[:PORT]` or CIDR ranges to ask, instead of broadcasting on every interface. */
  readonly targets?: readonly string[];
  /** How long to listen. */
  readonly timeoutMs?: number;
}

export interface DiscoveredDevice {
  readonly url: string;
  readonly kind: Kind;
  readonly info: DeviceInfo;
}

/** All that the hub knows of a vendor. */
export interface Driver {
  /** Checks a URL and its options, with no I/O. */
  target(url: DeviceUrl, options: readonly (readonly [string, unknown])[]): Target;
  discover(request: DiscoveryRequest, environment: Environment): AsyncIterable<DiscoveredDevice>;
}
