import { isIP } from "node:net";
import type { Automation } from "@hvac/automation";
import { checkOptions, silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import { TEXT_RULES } from "@hvac/hub";
import type { Device, DeviceSpec, DiscoveredDevice, DiscoveryRequest, History, Hub, Memory } from "@hvac/hub";
import { z } from "zod";
import { unbracket } from "./hosts.js";
import type { MatterControl } from "./matter-control.js";

/**
 * Changes the list of devices, in the hub and wherever else it is kept.
 * Besides the hub's own errors, it may reject with the code `CONFIG_CONFLICT` or `CONFIG_NOT_WRITABLE`.
 */
export interface DeviceRegistry {
  /** Adds a device, without waiting for it to answer. */
  add(id: string, spec: DeviceSpec): Promise<Device>;
  /** Disconnects a device and forgets it. */
  remove(id: string): Promise<void>;
  /** Changes the name that is shown. The id stays. */
  rename(id: string, name: string): Promise<void>;
  /** Lets an id pass to the hardware in its `health.replacement`. Default: `Hub.acceptReplacement`. */
  acceptReplacement?(id: string): Promise<void>;
}

/** Where a setting is in the configuration. Under `devices`, it is only the keys that concern automation. */
export type SettingPath =
  readonly ["schedules" | "scenes" | "rules" | "devices", string] | readonly ["alerts" | "tariff" | "timeZone"];

/** One setting, as the configuration has it now. */
export interface Setting {
  /** `null` if it is not set. */
  readonly value: unknown;
  /** A digest of this setting alone, so an edit of another does not change it. */
  readonly version: string;
}

/** Reads and changes what the configuration asks of automation. */
export interface SettingsEditor {
  /** `alerts` is read as `{ ntfy: boolean, webhook: boolean }`, because its URLs are secrets. */
  read(path: SettingPath): Promise<Setting>;
  /** The names that a section has now. */
  names(section: "schedules" | "scenes" | "rules" | "devices"): Promise<string[]>;
  /**
   * Saves a setting, or removes it if `value` is `null`, and resolves once the change is in effect. Rejects with an
   * `InputError` for a bad value, and with the code `CONFIG_CONFLICT` if `version` is given and no longer matches.
   */
  write(path: SettingPath, value: unknown, version?: string): Promise<Setting>;
}

/** What `startServer` takes. */
export interface ServerOptions {
  /** The devices to serve. Closing the server leaves the hub open. */
  hub: Hub;
  /** What the history route reads. Default: none, and that route answers 404. */
  history?: History;
  /** Runs timers, scenes, away, alerts and the ledger. Default: none, and those routes answer 404. */
  automation?: Automation;
  /** Edits schedules, scenes, rules and the like. Default: none, and those routes answer 404. */
  settings?: SettingsEditor;
  /** Gives the Matter bridge, or `undefined` while Matter is off. It is asked at each request. Default: always off. */
  matter?: () => MatterControl | undefined;
  /** The hub's store, whose `problem` shows in `/healthz`, `/api/hub` and `/metrics`. Default: none. */
  store?: { readonly problem: string | null };
  /**
   * Keeps the list of signed-in phones and browsers. Default: none, so after a restart every cookie that has not
   * expired works, even one that was signed out.
   */
  memory?: Memory;
  /**
   * Gives the page's address on the house's network, for a phone's QR code. It is passed the URL that the server
   * listens on. Default: that URL, unless its host is loopback or stands for all addresses.
   */
  lanAddress?: (url: string) => string | undefined;
  /**
   * The state of the configuration, read live: why the saved one is not in effect, and which changed settings wait
   * for a restart. It shows in `/api/hub` and on the page, to those who have the token. Default: none.
   */
  config?: { readonly problem: string | null; readonly restartNeeded: readonly string[] };
  /** Gives the devices' ids in the order in which their owner lists them, for `/api/hub` and the page. Default: none. */
  deviceOrder?: () => readonly string[];
  /** Adds, renames and removes devices. Default: changes go straight to the hub, and last as long as it does. */
  registry?: DeviceRegistry;
  /** The address to listen on. Default 127.0.0.1. */
  host?: string;
  /** The port to listen on. Default 8370; 0 takes any free port. */
  port?: number;
  /** The secret that every client must send. It must be set when `needsToken` says so. Default: none. */
  token?: string;
  /** More names by which clients may reach the hub, such as that of a reverse proxy. Default: none. */
  allowedHosts?: readonly string[];
  /**
   * The IP addresses of proxies that sign users in themselves. Whatever connects from one needs no token and may
   * name any host, so never list an ordinary reverse proxy. Default: none.
   */
  authenticatingProxies?: readonly string[];
  /**
   * Refuses every source but `authenticatingProxies`, even with the token. The IP addresses in `health` may ask for
   * `/healthz`, and nothing else. Default: any source may ask.
   */
  onlySources?: { readonly health: readonly string[] };
  /** The hub's name, shown by `/api/hub`. Default "hvac". */
  name?: string;
  /** The program's version, shown by `/api/hub` and in the OpenAPI document. Default "0.0.0". */
  version?: string;
  /** Shown by `/api/hub`, so that a page can say that the devices are not real. Default false. */
  simulated?: boolean;
  /**
   * A folder to serve at `/`, without asking for the token. Browsers keep the files in its `assets` for good, so
   * their names must hold a hash. Default: no page.
   */
  dashboardDir?: string;
  /** Searches for devices. Default: `hub.discover`. */
  discover?: (request: DiscoveryRequest) => AsyncIterable<DiscoveredDevice>;
  /** Hears of failed requests and wrong tokens. Default: log nothing. */
  logger?: Logger;
  /** Times deadlines, sessions and pings. Default: the system's. */
  clock?: Clock;
}

type Optional =
  | "history"
  | "automation"
  | "settings"
  | "matter"
  | "store"
  | "memory"
  | "lanAddress"
  | "config"
  | "deviceOrder"
  | "token"
  | "dashboardDir"
  | "onlySources";

/** The options, checked and with their defaults. */
export type Settings = Required<Omit<ServerOptions, Optional>> & Pick<ServerOptions, Optional>;

const text = z.string({ error: "must be text" }).min(1);

const addresses = z.array(
  z.string({ error: "must hold IP addresses such as 172.30.32.2, with no name, port or range" }).refine(isIP),
  { error: "must be a list of IP addresses" },
);

/** The options that are objects or functions. They are passed on unchecked. */
const LIVE = [
  "hub",
  "history",
  "automation",
  "settings",
  "matter",
  "store",
  "memory",
  "lanAddress",
  "config",
  "deviceOrder",
  "registry",
  "discover",
  "logger",
  "clock",
] as const;

const optionsSchema = z.strictObject({
  host: text.transform(unbracket).default("127.0.0.1").describe("The address to listen on. Default: 127.0.0.1."),
  port: z
    .int({ error: "must be a whole number from 0 to 65535" })
    .min(0)
    .max(65_535)
    .default(8370)
    .describe("The port to listen on; 0 takes any free one. Default: 8370."),
  token: z
    .string({ error: TEXT_RULES.token.error })
    .regex(TEXT_RULES.token.pattern)
    .optional()
    .describe("The secret that every client must send. Default: none."),
  allowedHosts: z
    .array(
      z
        .string({ error: "must hold host names such as hvac.example.org, with no scheme, path or wildcard" })
        .refine((host) => !/[/*@?#]/.test(host) && URL.canParse(`http://${host}`)),
      { error: "must be a list of host names" },
    )
    .default([])
    .describe("More names by which clients may reach the hub. Default: none."),
  authenticatingProxies: addresses.default([]).describe("The addresses of proxies that sign users in. Default: none."),
  onlySources: z
    .strictObject({ health: addresses }, { error: "must be { health: [ADDRESS, ...] }" })
    .optional()
    .describe("Refuses every source but the authenticating proxies and the health checkers. Default: off."),
  name: text.default("hvac").describe("The hub's name. Default: hvac."),
  version: text.default("0.0.0").describe("The program's version. Default: 0.0.0."),
  simulated: z
    .boolean({ error: "must be true or false" })
    .default(false)
    .describe("Whether the devices are simulators. Default: false."),
  dashboardDir: text.optional().describe("A folder to serve at /. Default: no page."),
} satisfies Record<Exclude<keyof ServerOptions, (typeof LIVE)[number]>, z.ZodType>);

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
  const { automation, settings, matter, config, memory, lanAddress } = options;
  const parts = { hub, history, automation, settings, matter, store, memory, config, registry };
  return { ...plain, ...parts, deviceOrder: options.deviceOrder, lanAddress, discover, logger, clock };
}
