import type { ColumnAccess, DeviceSnapshot, ErdMeaning, OneShot, ScheduleAccess, SetResult } from "@hvac/hub";
import type { Report, ReportOptions } from "@hvac/server/report";
import type { CommonFlags } from "../context.js";
import type { HubClient } from "./hub-client.js";

export interface ErdEntry extends ErdMeaning {
  readonly erd: number;
  readonly data: Uint8Array;
}

export interface ErdHandle {
  list(options: { afterDiscovery: boolean }): Promise<ErdEntry[]>;
  read(erd: number): Promise<ErdEntry>;
  write(erd: number, data: Uint8Array): Promise<ErdEntry>;
}

export type Pairs = readonly (readonly [string, string])[];

/** What commands need of a device, whether this process or the running hub holds the link to it. */
export interface DeviceHandle {
  /** Gives the device as it is, after a short wait for optional readings that arrive later than the first state. */
  read(): Promise<DeviceSnapshot>;
  /** Reports the device as it is and after each change, until `signal` fires. */
  watch(listener: (device: DeviceSnapshot) => void, signal: AbortSignal): Promise<void>;
  /** With `settle`, it also waits to see that the device keeps the change. */
  set(changes: Pairs, options?: { settle: boolean }): Promise<SetResult & { device: DeviceSnapshot }>;
  /** The diagnostics file. */
  report(options: ReportOptions): Promise<Report>;
  /** Set if a running hub holds the link. */
  readonly hub?: HubClient;
  readonly columns?: ColumnAccess | undefined;
  readonly erds?: ErdHandle | undefined;
  readonly schedule?: ScheduleAccess | undefined;
}

export interface AccessOptions extends CommonFlags {
  /** Checked, where that is possible, before anything is sent. */
  readonly changes?: Pairs;
  /** All that the command needs of a device that this process connects to. Default: everything, kept current. */
  readonly oneShot?: OneShot | undefined;
  /** The command has a use for a device that does not answer. */
  readonly evenOffline?: boolean;
  /** The device's id in the configuration. The hardware that the hub knows under this id is the only one accepted. */
  readonly configuredId?: string | undefined;
  /** Device options that came from flags. */
  readonly options?: Readonly<Record<string, unknown>>;
}
