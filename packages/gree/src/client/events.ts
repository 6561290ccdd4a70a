import type { HvacError, NotAppliedError } from "@hvac/core";
import type { GreeState } from "../properties/index.js";
import type { GreeInfo, GreeSession } from "./session.js";

/**
 * Where a client is in its life.
 * ```text
 * idle → scanning → binding → connected ⇄ reconnecting
 * ```
 * A known key skips "scanning". A failed `connect()` goes back to "idle", and a failed `start()` on to
 * "reconnecting", which lasts through every later attempt. `close()` leads from anywhere to "closed", for good.
 */
export type ConnectionState = "idle" | "scanning" | "binding" | "connected" | "reconnecting" | "closed";

/** The events of a `GreeClient`, with their arguments. */
export interface GreeClientEvents {
  /** `available`, `info`, `state`, `properties` or `values` differs. */
  change: [];
  /** An attempt to connect failed, or the unit was lost. Unlike `connectionState`, it comes for every attempt. */
  failure: [error: HvacError];
  /** `connectionState` changed. While reconnecting, it is also emitted whenever the kind of failure changes. */
  connectionState: [state: ConnectionState, error: HvacError | undefined];
  /** `state`, `reportedState` or `unconfirmed` changed. */
  state: [state: GreeState];
  /** The session has changed, and should be stored for the next run. It holds the key. */
  session: [session: GreeSession];
  /** A command is held back, the unit is not as stored, or a heat pump may be left off. A call's own are in its result. */
  warning: [message: string];
  /** An acknowledged change did not hold, whether or not its caller waited to hear. */
  notApplied: [error: NotAppliedError];
  /** `unreadUnit` was set, or was cleared by an attempt that did not find the unit. */
  unreadUnit: [info: GreeInfo | null];
}

/** Emits one of the client's events. The client hands this one function to the parts that have news to report. */
export type Emit = <Name extends keyof GreeClientEvents>(name: Name, ...args: GreeClientEvents[Name]) => void;
