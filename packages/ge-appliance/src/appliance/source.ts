import type { HvacError, LinkStats } from "@hvac/core";
import type { ErdValues } from "../erds/index.js";
import type { GeEnvironment, GeOptions, GeProtocol } from "./options.js";

/** How an `ErdSource` reports. Its getters must be up to date before each call. */
export interface ErdSourceListener {
  /** An ERD is new or has changed. */
  onValue(erd: number, data: Uint8Array): void;
  /** `available` or `protocol` may differ, or an ERD is gone. */
  onChange(): void;
  /** Why it is not available. */
  onFailure(error: HvacError): void;
}

/** Something else that talks to the appliance and passes its ERDs on, such as a Wi-Fi adapter. It is never polled. */
export interface ErdSource {
  /** Completes "The appliance on ..." in messages. */
  readonly name: string;
  /** While it is `undefined`, ERDs whose meaning depends on the protocol give no property. */
  readonly protocol: GeProtocol | undefined;
  /** The last value of each ERD. It must hold no credential: see `isSecretErd`. */
  readonly values: ErdValues;
  /** Whether `values` is complete enough to describe the appliance, and a write would be passed on. */
  readonly available: boolean;
  /** How long a written value may take to show in `values`, in ms. */
  readonly confirmMs: number;
  /**
   * When it last gave a sign of life, on the clock's `nowMs`. If it can fall silent unnoticed, give this, so that the last
   * value that it passed on is not taken for the outcome of a write.
   */
  readonly heardAtMs?: number;
  /** Counts and times of its requests. */
  readonly stats: LinkStats;
  /** Keeps trying until `stop()`, after which it may be started again. */
  start(listener: ErdSourceListener): void;
  /** Frees every timer and subscription. */
  stop(): void;
  /**
   * Sends at once or not at all. Resolves when the appliance acknowledges, and rejects if the write fails. It needs no
   * time limit of its own: the signal fires when the answer is no longer awaited.
   */
  write(erd: number, data: Uint8Array, signal: AbortSignal): Promise<void>;
}

/** An appliance whose ERDs come from an `ErdSource`. The other options mean what they do in `GeApplianceOptions`. */
export interface GeSourceOptions
  extends GeEnvironment, Pick<GeOptions, "serial" | "deviceId" | "allowDangerousWrites"> {
  /** Started and stopped for you. */
  source: ErdSource;
  /** Gives the serial number to keep to, like `serial`, but is asked afresh at each change. */
  pin?: () => string | undefined;
  /** Keep to the first serial number that the source gives. Default false. */
  keepToFirst?: boolean;
}
