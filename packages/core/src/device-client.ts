import type { CallOptions } from "./abort.js";
import type { HvacError } from "./errors.js";
import type { LinkStats } from "./link-stats.js";
import type { SendOptions } from "./outcomes.js";

/** The values of `connectionState` that every client has. A client may have others for the steps in between. */
export type CommonConnectionState = "idle" | "connected" | "closed";

/** The events that every client emits. Its getters already show the new situation when a listener runs. */
export interface DeviceClientEvents {
  /** `available`, `info` or `state` has changed. */
  change: [];
  /** An attempt to connect failed, or the device was lost. */
  failure: [error: HvacError];
}

/** What the clients of all vendors have in common. A client does nothing until `start()` or `connect()`. */
export interface DeviceClient<Changes = Record<string, unknown>> {
  /** True exactly while `connectionState` is `connected`. */
  readonly available: boolean;
  readonly connectionState: CommonConnectionState | (string & {});
  /** Why the device is not available. `undefined` while it is. */
  readonly lastError: HvacError | undefined;
  /** What the device says about itself; `null` until it has answered. It is kept through an outage. */
  readonly info: object | null;
  readonly state: object | null;
  readonly stats: LinkStats;
  /** Returns at once, and keeps trying until `close()`. */
  start(): void;
  /** Resolves once it is available, and from then on acts like `start()`. A failure leaves nothing running. */
  connect(options?: CallOptions): Promise<void>;
  /** Resolves only once the device reads the values back. For a failure, see `mayHaveApplied` and its `applied`. */
  set(changes: Changes, options?: SendOptions): Promise<{ readonly warnings: readonly string[] }>;
  /** Frees every socket and timer. Later calls reject with a `ClosedError`. */
  close(): Promise<void>;
  /** Returns a function that removes the listener. */
  on(name: "change", listener: () => void): () => void;
  on(name: "failure", listener: (error: HvacError) => void): () => void;
}
