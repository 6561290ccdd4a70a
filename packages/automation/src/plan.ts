import type { AlertSettings } from "./alerts/settings.js";
import type { Changes, Scene } from "./changes.js";
import type { Tariff } from "./energy/tariff.js";
import type { Rule } from "./rules/rule.js";

export type { Changes, Scene };

export interface ScheduleEntry {
  /** 0 is Monday and 6 is Sunday. */
  readonly days: readonly number[];
  /** Since midnight, on the hub's wall clock. */
  readonly minute: number;
  /** If the entry names a scene, this is that scene's part for the device. */
  readonly set: Changes;
  readonly scene?: string | undefined;
}

export interface DeviceSchedule {
  readonly enabled: boolean;
  /** How long a person's change holds: until the next entry, until it is resumed, or for this many milliseconds. */
  readonly hold: "nextEntry" | "untilResumed" | number;
  readonly entries: readonly ScheduleEntry[];
}

/** The keys of a device's entry in the configuration that concern automation. */
export interface DeviceSettings {
  readonly room?: string | undefined;
  /** The id of the device that measures this one's room. */
  readonly roomSensor?: string | undefined;
  /** The id of the contact that pauses this device while it is open. */
  readonly window?: string | undefined;
  /** How old the room's reading may be before regulation stops trusting it. */
  readonly sensorStaleMs?: number | undefined;
  /** For a water heater: the highest setpoint that automation may give it, in °F. Default 120. */
  readonly ceilingF?: number | undefined;
}

/** All that the configuration asks of automation, checked. `parsePlan` makes one. */
export interface Plan {
  /** An IANA name. Default: the machine's zone. */
  readonly timeZone?: string | undefined;
  readonly devices: ReadonlyMap<string, DeviceSettings>;
  readonly scenes: ReadonlyMap<string, Scene>;
  /** By device id. */
  readonly schedules: ReadonlyMap<string, DeviceSchedule>;
  readonly rules: readonly Rule[];
  readonly alerts?: AlertSettings | undefined;
  readonly tariff?: Tariff | undefined;
}

export const EMPTY_PLAN: Plan = { devices: new Map(), scenes: new Map(), schedules: new Map(), rules: [] };
