import type { CommandOutcome, State } from "@hvac/hub";
import type { RoomStatus } from "./room/status.js";

/** What can decide a property, from the highest to the lowest. `person` is what a person last set. */
export type LayerKind = "protection" | "window" | "rule" | "timer" | "hold" | "away" | "schedule" | "person";

/** The highest layer that is active on a device. */
export interface Ruling {
  readonly layer: LayerKind;
  /** The rule's or scene's name. For a hold, the origin of the change that began it, such as `remote`. */
  readonly name: string | null;
  /** In the properties' own units. */
  readonly changes: State;
  /** In ISO 8601; `null` if it has no set end. */
  readonly until: string | null;
  /** Such as "21 °C until 22:00, by the schedule". */
  readonly summary: string;
}

export interface TimerStatus {
  /** `after` makes its changes when it ends. `for` has made them, and undoes them when it ends. */
  readonly kind: "after" | "for";
  /** When it ends, in ISO 8601. */
  readonly at: string;
  readonly set: State;
}

/** What automation does with one device. It is plain JSON. */
export interface DeviceAutomation {
  readonly id: string;
  /** The name of the room that it is in. */
  readonly room: string | null;
  /** `null` if nothing but people changes this device. */
  readonly ruling: Ruling | null;
  readonly timer: TimerStatus | null;
  /** Whether `resume` has anything to end. */
  readonly canResume: boolean;
  readonly nextEntry: { readonly at: string; readonly set: State } | null;
  /** What automation has yet to write, as when the device is offline. */
  readonly owed: State;
  /** Set if it has a `roomSensor`. */
  readonly regulation: RoomStatus | null;
  /** Things that may work against its schedule, in an owner's words. */
  readonly warnings: readonly string[];
}

export interface AwayStatus {
  /** False while it has yet to begin. */
  readonly active: boolean;
  /** In ISO 8601. */
  readonly from: string;
  readonly until: string | null;
}

/** What concerns the whole house. It is plain JSON. */
export interface HouseStatus {
  /** `null` if the machine's own zone is used. */
  readonly timeZone: string | null;
  /** How far the hub's local time is ahead of UTC now, in either zone. */
  readonly utcOffsetMinutes: number;
  /** The hub's clock, in ISO 8601. */
  readonly now: string;
  /** Set while the clock is behind a time that the hub has already seen, which pauses the schedules. */
  readonly clockBehind: { readonly lastSeen: string } | null;
  readonly away: AwayStatus | null;
  readonly scenes: readonly string[];
}

/** How one device took its part of a scene. */
export interface SceneResult {
  readonly device: string;
  readonly ok: boolean;
  readonly error: { readonly code: string; readonly message: string } | null;
}

/** One line of the activity log. */
export interface Activity {
  /** In ISO 8601. */
  readonly at: string;
  /** `null` for what concerns the whole house. */
  readonly device: string | null;
  /**
   * A command's origin, such as `http`, `mqtt`, `cli`, `schedule`, `timer`, `away`, `rule`, `window` or `regulator`.
   * A change that the hub only saw has `remote`, or `device` if the device made it by itself.
   */
  readonly origin: string;
  readonly changes: State;
  /** `seen` is a change that the hub did not make. `skipped` is one that it chose not to make. */
  readonly outcome: CommandOutcome | "seen" | "skipped";
  /** Why it happened, such as "the 06:30 entry". */
  readonly cause: string | null;
  /** Why it failed or was skipped. */
  readonly detail: string | null;
  /** When the schedule's entry that this line settles was due, in ISO 8601. */
  readonly entryAt: string | null;
}
