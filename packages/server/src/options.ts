import { checkOptions, silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import type { Device, DeviceSpec, DiscoveredDevice, DiscoveryRequest, History, Hub } from "@hvac/hub";
import { z } from "zod";
import { unbracket } from "./access.js";

/**
 * Changes the list of devices, in the hub and wherever else it is kept.
 * Besides the hub's own errors, it may reject with the code `CONFIG_CONFLICT` or `CONFIG_NOT_WRITABLE`.
 */
export interface DeviceRegistry {
  add(id: string, spec: DeviceSpec): Promise<Device>;
  remove(id: string): Promise<void>;
  rename(id: string, name: string): Promise<void>;
  /** Lets an id pass to the hardware in its `health.replacement`. Default: `Hub.acceptReplacement`. */
  acceptReplacement?(id: string): Promise<void>;
}

export interface ServerOptions {
  hub: Hub;
  /** Without it, the history route answers 404. */
  history?: History;
  /** Its `problem` shows in `/healthz`, `/api/hub` and `/metrics`. */
  store?: { readonly problem: string | null };
  /**
   * The state of the configuration, read live: why the saved one is not in effect, and which changed settings wait
   * for a restart. It shows in `/api/hub` and on the page, to those who have the token.
   */
  config?: { readonly problem: string | null; readonly restartNeeded: readonly string[] };
  /** Default: changes go straight to the hub, and last as long as it does. */
  registry?: DeviceRegistry;
  /** The address to listen on. Default 127.0.0.1. */
  host?: string;
  /** Default 8370; 0 takes any free port. */
  port?: number;
  /** Asked of every client once it is set. It must be set when `needsToken` says so. */
  token?: string;
  /** More names by which clients may reach the hub, such as that of a reverse proxy. */
  allowedHosts?: readonly string[];
  /** Shown by `/api/hub`. Default "hvac". */
  name?: string;
  /** Shown by `/api/hub` and in the OpenAPI document. Default "0.0.0". */
  version?: string;
  /** Shown by `/api/hub`, so that a page can say that the devices are not real. Default false. */
  simulated?: boolean;
  /**
   * A folder to serve at `/`, without asking for the token. Browsers keep the files in its `assets` for good, so
   * their names must hold a hash. Default: no page.
   */
  dashboardDir?: string;
  /** Used in place of `hub.discover`. */
  discover?: (request: DiscoveryRequest) => AsyncIterable<DiscoveredDevice>;
  logger?: Logger;
  clock?: Clock;
}

type Optional = "history" | "store" | "config" | "token" | "dashboardDir";

/** The options, checked and with their defaults. */
export type Settings = Required<Omit<ServerOptions, Optional>> & Pick<ServerOptions, Optional>;

const text = z.string({ error: "must be text" }).min(1);

const optionsSchema = z.strictObject({
  host: text.transform(unbracket).default("127.0.0.1"),
  port: z.int({ error: "must be a whole number from 0 to 65535" }).min(0).max(65_535).default(8370),
  token: z
    .string({ error: "must be printable ASCII with no space at either end, to fit in an HTTP header" })
    .regex(/^[!-~]([ -~]*[!-~])?$/)
    .optional(),
  allowedHosts: z
    .array(
      z
        .string({ error: "must hold host names such as hvac.example.org, with no scheme, path or wildcard" })
        .refine((host) => !/[/*@?#]/.test(host) && URL.canParse(`http://${host}`)),
      { error: "must be a list of host names" },
    )
    .default([]),
  name: text.default("hvac"),
  version: text.default("0.0.0"),
  simulated: z.boolean({ error: "must be true or false" }).default(false),
  dashboardDir: text.optional(),
});

const LIVE = ["hub", "history", "store", "config", "registry", "discover", "logger", "clock"];

function hubRegistry(hub: Hub): DeviceRegistry {
  return {
    add: (id, spec) => hub.add(id, spec),
    remove: (id) => hub.remove(id),
    rename(id, name) {
      hub.get(id).rename(name);
      return Promise.resolve();
    },
  };
}

export function resolveOptions(options: ServerOptions): Settings {
  const plain = checkOptions(optionsSchema, options, LIVE);
  const { hub, history, store, registry = hubRegistry(hub), logger = silentLogger, clock = systemClock } = options;
  const discover = options.discover ?? ((request) => hub.discover(request));
  return { ...plain, hub, history, store, config: options.config, registry, discover, logger, clock };
}
