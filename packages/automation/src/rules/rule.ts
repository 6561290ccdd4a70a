import type { TemperatureUnit } from "@hvac/hub";
import type { Scene } from "../changes.js";

/** A number to compare a reading with. Without `unit`, it is in the property's own unit. */
export interface Threshold {
  readonly value: number;
  readonly unit?: TemperatureUnit | undefined;
}

/**
 * When a rule starts and ends. Without `clear`, `above` and `below` end a little way back from the threshold.
 * `rise` compares with the lowest reading of the last 15 minutes, so its threshold is a difference.
 */
export type RuleTest =
  | { readonly kind: "above" | "below"; readonly threshold: Threshold; readonly clear?: Threshold | undefined }
  | { readonly kind: "rise"; readonly threshold: Threshold }
  | { readonly kind: "equals"; readonly value: boolean | number | string };

/** As ntfy's: 1 and 2 are silent, and 5 is urgent. */
export type Priority = 1 | 2 | 3 | 4 | 5;

/** A state of one property, and what to do while it lasts. It has `set`, `alert` or both. */
export interface Rule {
  readonly name: string;
  readonly enabled: boolean;
  /** The id of the device that it watches. */
  readonly device: string;
  readonly property: string;
  readonly test: RuleTest;
  /** How long the test must hold before the rule starts. Default: 10 min for a frost rule, else no time. */
  readonly forMs?: number | undefined;
  /** The longest that its changes last. Default: 2 h for `rise` and for a boost against damp, else no limit. */
  readonly atMostMs?: number | undefined;
  /** How long it cannot start again once `atMostMs` has ended it. Default 1 h. */
  readonly restMs?: number | undefined;
  /** Of its alert. Default: 5 for a frost or leak rule, else 3. */
  readonly priority?: Priority | undefined;
  readonly set?: Scene | undefined;
  /** The text of its alert. */
  readonly alert?: string | undefined;
}
