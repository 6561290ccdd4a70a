import type { State } from "@hvac/hub";
import type { BridgedDevice } from "./mapping/types.js";
import type { MatterStatus } from "./status.js";

export interface NodeSettings {
  readonly storageDir: string;
  readonly name: string;
  readonly version: string;
  readonly port: number;
  readonly networkInterface: string | undefined;
}

export type Question =
  | { readonly type: "status" }
  | { readonly type: "openPairing" }
  | { readonly type: "removeFabric"; readonly index: number };

export type NodeStatus = Omit<MatterStatus, "running" | "problem">;

export interface SetRequest {
  readonly type: "set";
  readonly id: number;
  readonly deviceId: string;
  readonly identity: string;
  readonly changes: State;
  readonly gather: boolean;
  /** The earliest `machineMs()` at which the app can have asked. */
  readonly askedAtMs: number;
}

export type ToChild =
  | { readonly type: "start"; readonly settings: NodeSettings; readonly devices: readonly BridgedDevice[] }
  | { readonly type: "device"; readonly id: string; readonly device: BridgedDevice | null }
  | { readonly type: "outcome"; readonly id: number; readonly isApplied: boolean }
  | { readonly type: "ask"; readonly id: number; readonly question: Question };

export type FromChild =
  /** matter.js is loaded, and the child waits for `start`. */
  | { readonly type: "loaded" }
  | { readonly type: "online" }
  /** The child is about to exit for this reason. */
  | { readonly type: "failed"; readonly problem: string }
  | { readonly type: "log"; readonly level: "debug" | "warn"; readonly text: string }
  | { readonly type: "answer"; readonly id: number; readonly status: NodeStatus }
  | { readonly type: "refusal"; readonly id: number; readonly code: string; readonly message: string }
  | SetRequest;

/** Monotonic milliseconds that every process of a machine shares, unlike those of a `Clock`. */
export const machineMs = (): number => Number(process.hrtime.bigint() / 1_000_000n);
