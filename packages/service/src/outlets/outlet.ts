import type { Automation } from "@hvac/automation";
import type { Clock, Logger } from "@hvac/core";
import type { History, Hub, Store } from "@hvac/hub";
import type { DeviceRegistry, SettingsEditor } from "@hvac/server";
import type { SettingsSection } from "../config/schema.js";

/** How the running hub stands to its configuration file. */
export interface ConfigStatus {
  /** Why the file as last saved is not in effect, or `null` if nothing is wrong. */
  readonly problem: string | null;
  /** Settings that were changed in the file and take effect at the next start, such as `http.port`. */
  readonly restartNeeded: readonly string[];
}

/** The parts of the running service that an outlet works with. */
export interface OutletContext {
  readonly hub: Hub;
  readonly history: History;
  readonly store: Store;
  /** Adds, renames and removes devices, in the file as well as in the hub. */
  readonly registry: DeviceRegistry;
  /** Runs the schedules, timers, rules, alerts and the energy ledger. */
  readonly automation: Automation;
  /** Reads and changes schedules, scenes, rules and the like, in the file as well as in `automation`. */
  readonly settings: SettingsEditor;
  /** Its members change at each reload, so read them when they are needed. */
  readonly config: ConfigStatus;
  /** The hub's name. */
  readonly name: string;
  /** The program's version, if it gave one. */
  readonly version: string | undefined;
  readonly logger: Logger;
  readonly clock: Clock;
}

/** A way for the outside to reach the hub, such as HTTP or MQTT. It runs while the file has its section. */
export interface Outlet<Settings = unknown> extends SettingsSection<Settings> {
  /** Throws for settings that pass the schema and cannot work. It runs before anything is started or changed. */
  check?(settings: Settings, context: OutletContext): void | Promise<void>;
  /** Runs once the hub has its devices, which may still be connecting. */
  start(settings: Settings, context: OutletContext): RunningOutlet<Settings> | Promise<RunningOutlet<Settings>>;
}

/** What `Outlet.start` gives. */
export interface RunningOutlet<Settings = unknown> {
  /** Runs before the hub closes, or when the section is removed from the file. */
  stop(): void | Promise<void>;
  /**
   * Takes changed settings, and gives the names of those that must wait for a restart: usually `[]`. Without this
   * method, every change waits.
   */
  apply?(settings: Settings): readonly string[] | Promise<readonly string[]>;
}
