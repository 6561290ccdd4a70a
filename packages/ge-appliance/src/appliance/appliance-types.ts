import type { HvacError } from "@hvac/core";
import type { GeConnectionOptions } from "./options.js";
import type { GePhase, GeProgress } from "./phases.js";
import type { GeStoredRecord } from "./stored.js";
import type { GeConnectionState } from "./view.js";

/** How to reach an appliance, and what is remembered of it. */
export interface GeApplianceOptions extends GeConnectionOptions {
  /** What the `stored` event last gave, for a warm start. A bad or stale one is ignored and replaced. */
  stored?: unknown;
  /** Gives the serial number to keep to, like `serial`, but is asked afresh at each attempt to connect. */
  pin?: () => string | undefined;
  /**
   * Keep to the appliance that `stored` names, or else to the first that answers, and keep its list of ERDs through
   * any outage. On GEA2 a given `address` is then the only one used. Default false.
   */
  keepToFirst?: boolean;
  /**
   * What the connection is for, which decides how much is read. By default it is available once every property has
   * been read, and is then discovered and followed. With `serve`, a warm start is available once the main values are
   * read (on a slow bus, mode and power); others are `null` until read. The rest neither discover nor follow: `status`
   * reads every property once, `set` the main values and what a change needs, and `rawRead` only finds the board.
   */
  purpose?: "serve" | "status" | "set" | "rawRead" | undefined;
}

/** The events of a `GeAppliance`. Its getters are up to date before each is emitted. */
export interface GeApplianceEvents {
  /** `connectionState` has changed. `error` is `lastError`. */
  connectionState: [state: GeConnectionState, error: HvacError | undefined];
  /** It has moved on to another step of connecting or discovering. */
  phase: [phase: GePhase];
  /** `available`, `identity`, `properties`, `state` or `progress` differs. */
  change: [];
  /** An attempt to connect failed, or the appliance was lost. */
  failure: [error: HvacError];
  /** A new or changed value. Also an unchanged one, after a GEA2 write or a failed write. */
  erd: [erd: number, data: Uint8Array];
  /** The full discovery has probed another ERD. */
  progress: [progress: GeProgress];
  /** Save this record and pass it as the option `stored` next time. `null` means delete the saved one. */
  stored: [record: GeStoredRecord | null];
}

/** The appliance took every change and shows it. */
export interface SetResult {
  readonly warnings: string[];
}
