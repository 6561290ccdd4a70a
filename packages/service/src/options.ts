import type { Clock, Logger } from "@hvac/core";
import type { Driver, LazyDriver, Transports } from "@hvac/hub";
import type { MqttOptions } from "@hvac/mqtt";
import type { SharedBroker } from "@hvac/mqtt/drivers";
import type { ServerOptions } from "@hvac/server";
import type { LogLevel } from "./config/schema.js";
import type { Outlet } from "./outlets/outlet.js";

/** What `startService` takes. Everything else is set in the configuration file. */
export interface ServiceOptions {
  /** The folder for the store and the token, made if need be. One hub uses it at a time. */
  readonly dataDir: string;
  /** The configuration file, which need not exist until a device is added. Default: `hvac.yaml` in `dataDir`. */
  readonly configPath?: string | undefined;
  /** Apply the file whenever it is saved. Default true; with false, only `reload()` does. */
  readonly watch?: boolean | undefined;
  /** The values of the file's `${NAME}` references. Default: `process.env`. */
  readonly environment?: NodeJS.ProcessEnv | undefined;
  /** Further vendors, beside the built-in ones and those that the file lists. Default: none. */
  readonly drivers?: readonly (Driver | LazyDriver)[] | undefined;
  /** Further outlets, beside HTTP, MQTT and Matter. Default: none. */
  readonly outlets?: readonly Outlet[] | undefined;
  /** Options of the HTTP server, which win over the file's `http`. Set `dashboardDir` to serve a page. */
  readonly server?: Partial<ServerOptions> | undefined;
  /** The program's version, for the API and Home Assistant to show. Default: none. */
  readonly version?: string | undefined;
  /** Gets the messages that pass the log level, with secrets masked. Default: log nothing. */
  readonly logger?: Logger | undefined;
  /** Wins over the file's `log.level`. */
  readonly logLevel?: LogLevel | undefined;
  /** How devices are reached. Default: this machine's network, serial ports and Bluetooth. */
  readonly transports?: Transports | undefined;
  /** For simulated devices that arrive over MQTT: a broker that you feed yourself, so the file needs no `mqtt`. */
  readonly broker?: SharedBroker | undefined;
  /** The broker for a file with no `mqtt` section, if one is known yet. Call `reload()` when the answer changes. */
  readonly defaultBroker?: (() => MqttOptions | undefined) | undefined;
  /** The hub's name if neither the file nor the store has one. Default: the machine's. */
  readonly defaultName?: string | undefined;
  /** Default: the system's. */
  readonly clock?: Clock | undefined;
}
