// What a `GeAppliance` needs from wherever its ERDs come from: a wire (`supervisor.ts`) or an `ErdSource`.

import type { Emitter, HvacError, LinkStats } from "@hvac/core";
import type { ErdValues, PlannedChange } from "../erds/index.js";
import type { GeProtocol, Settings } from "./options.js";
import type { GePhase, GeProgress } from "./phases.js";
import type { GeStoredRecord } from "./stored.js";

/** The settings that apply wherever the ERDs come from. */
export interface CommonSettings extends Pick<Settings, "clock" | "logger" | "deviceId" | "allowDangerousWrites"> {
  readonly protocol: GeProtocol | undefined;
  /** Names the connection in messages. */
  readonly stream: { readonly name: string };
}

/** What ends a call: nothing is sent once the signal has fired, and nothing is written after `sendByMs`. */
export interface Limits {
  readonly signal: AbortSignal;
  readonly sendByMs: number | undefined;
}

/** One appliance's ERDs, from when it is found until it is lost. Writes come here planned and checked. */
export interface ErdAccess {
  readonly settings: CommonSettings;
  readonly address: number | null;
  readonly values: ErdValues;
  /** After a warm start: last time's values of the ERDs that have not been asked for yet. */
  readonly remembered?: ErdValues;
  /** Reads those of `erds` that are only remembered. */
  catchUp?(erds: readonly number[], signal: AbortSignal): Promise<void>;
  /** Fires when the appliance is lost, which ends every call to it. */
  readonly released: AbortSignal;
  /** The newest value that can be had. */
  read(erd: number, signal?: AbortSignal): Promise<Uint8Array>;
  /** Resolves, with any warnings, once the appliance shows the change. */
  writeChange(step: PlannedChange, limits: Limits): Promise<string[]>;
  /** Resolves with what the ERD holds afterwards. */
  writeWhole(erd: number, data: Uint8Array, limits: Limits): Promise<Uint8Array>;
}

/** The appliance in use. */
export interface Followed {
  readonly board: ErdAccess;
  /** The ERDs behind its properties are known, so it can be shown and controlled. */
  readonly usable: boolean;
  /** The list of all the ERDs that it has is complete. */
  readonly listed: boolean;
  readonly progress?: GeProgress;
}

export interface FollowerEvents {
  phase: [phase: GePhase];
  /** `usable`, `listed` or a value may differ. */
  update: [];
  failure: [error: HvacError];
  erd: [erd: number, data: Uint8Array];
  progress: [progress: GeProgress];
  stored: [record: GeStoredRecord | null];
}

/** Finds an appliance, keeps its values current, and finds it again after a loss. */
export interface Follower extends Pick<Emitter<FollowerEvents>, "on"> {
  readonly phase: GePhase;
  readonly lock: Followed | undefined;
  readonly lastError: HvacError | undefined;
  readonly stats: LinkStats;
  start(): void;
  end(signal: "stop" | "close"): Promise<void>;
}
