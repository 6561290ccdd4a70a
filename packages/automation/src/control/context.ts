import type { Clock, Logger } from "@hvac/core";
import type { Memory } from "@hvac/hub";
import type { Calendar } from "../calendar/calendar.js";
import type { Changes, Plan } from "../plan.js";
import type { Activity } from "../status.js";

/** An open window or an active rule, as it bears on one device. */
export interface Override {
  readonly layer: "protection" | "window" | "rule";
  /** The rule's name, or the id of the window's contact. */
  readonly name: string;
  /** When it became active, on the wall clock. It stays the same across a restart. */
  readonly startedMs: number;
  readonly changes: Changes;
  /** Leave its changes in place when it ends, as a valve that a leak closed must stay closed. */
  readonly keep: boolean;
}

export interface AwayPeriod {
  readonly fromMs: number;
  readonly untilMs?: number | undefined;
}

/** What the control of each device needs from the house. */
export interface ControlContext {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly memory: Memory;
  plan(): Plan;
  /** `undefined` until a schedule has needed it, since time zones take megabytes to load. */
  calendar(): Calendar | undefined;
  /** False while the clock is known to be wrong. */
  isClockTrusted(): boolean;
  /** The absence that is in force now. */
  away(): AwayPeriod | undefined;
  overridesFor(deviceId: string): readonly Override[];
  log(line: Partial<Activity> & Pick<Activity, "device" | "origin" | "outcome">): void;
  /** A write has been given up (with the reason), or one has worked again (`undefined`). */
  onWriteProblem(deviceId: string, problem: string | undefined): void;
  /** A schedule entry has come due, or a person has asked to resume. */
  onResume(deviceId: string): void;
  /** The device's status may have changed. */
  onStatus(deviceId: string): void;
}
