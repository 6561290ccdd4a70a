import type { BusPlace, DeviceSnapshot, ErdMeaning, ScanAnswer, State, Value } from "@hvac/hub";

/** The value of a report's `format`. */
export const REPORT_FORMAT = "hvac-report";

/** Goes up only when a reader of the version before would misread a file. An added field does not raise it. */
export const REPORT_VERSION = 1;

/** What stands in place of a value that was taken out. */
export const PLACEHOLDER = /^\[removed-\d+\]$/;

/** An ERD's value. */
export interface ReportedErd extends ErdMeaning {
  /** Such as "0x4024". */
  readonly erd: string;
  /** Hex, or a placeholder such as "[removed-1]" for a value that tells which appliance this is. */
  readonly data: string;
}

/** One value before and after. `null` stands for no value. */
export interface Transition {
  readonly from: Value;
  readonly to: Value;
}

/** What had changed at one moment of a recording. A part in which nothing changed is left out. */
export interface ReportedChange {
  /** In ISO 8601. */
  readonly at: string;
  /** The time since the report's `createdAt`. */
  readonly afterMs: number;
  /** Set if the device went offline or came back. */
  readonly available?: boolean;
  readonly state?: Readonly<Record<string, Transition>>;
  readonly columns?: Readonly<Record<string, Transition>>;
  readonly erds?: Readonly<Record<string, Transition>>;
  readonly frames?: Readonly<Record<string, Transition>>;
}

/** The diagnostics file. With `changes`, all other fields show the device as it was when the recording began. */
export interface Report {
  readonly format: typeof REPORT_FORMAT;
  /** 0 stands for a file of hvac 0.1.0, which had no such field. */
  readonly formatVersion: number;
  readonly createdAt: string;
  readonly versions: { readonly hvac: string; readonly node: string; readonly platform: string };
  readonly simulated: boolean;
  readonly device: DeviceSnapshot;
  /** GREE. */
  readonly scan?: ScanAnswer;
  /** GREE: the regular columns, and the optional ones that the unit answered. */
  readonly columns?: State;
  /** Why `columns` is missing or incomplete. */
  readonly columnsProblem?: string;
  /** GE. */
  readonly bus?: BusPlace;
  /** GE. */
  readonly erds?: readonly ReportedErd[];
  /** Why `erds` may be incomplete. */
  readonly erdsProblem?: string;
  /** VMI: whole frames in hex, by the names that `decodeFrame` gives them. Ids in them are stand-ins. */
  readonly frames?: Readonly<Record<string, string>>;
  /** Why `frames` may be old or incomplete. */
  readonly framesProblem?: string;
  /** What `hvac report --watch` recorded, oldest first. */
  readonly changes?: readonly ReportedChange[];
}
