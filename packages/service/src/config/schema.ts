import { isIP } from "node:net";
import { wholeNumbers } from "@hvac/core";
import { PLAN_SECTIONS } from "@hvac/automation";
import { TEXT_RULES, type DeviceSpec, type TextRule } from "@hvac/hub";
import { matterOptionsSchema } from "@hvac/matter/options";
import { mqttOptionsSchema } from "@hvac/mqtt/options";
import { z } from "zod";
import type { TextKeys } from "./misreadings.js";
import type { AutomationConfig } from "./plan-types.js";

export const DEVICE_ID_ADVICE =
  "An id is up to 64 letters, digits, - and _, such as living-room. Other text goes in name.";

const whole = wholeNumbers(z.int);

const text = ({ pattern, error }: TextRule): z.ZodString => z.string({ error }).regex(pattern, { error });

const hostName = text({ pattern: /^[\w.:[\]-]+$/, error: "must be a host name or address, without http://" });

/** The keys of a device's entry that are neither its driver's options nor automation's. */
export const deviceSchema = z.strictObject({
  url: z
    .string({ error: "must be a device URL, such as gree://192.168.1.50" })
    .describe("The device's URL, as `hvac discover` prints it. Required"),
  name: text(TEXT_RULES.deviceName).optional().describe("The name to show. Default: the device's own, or its id"),
  matter: z
    .boolean({ error: "must be true or false" })
    .optional()
    .describe("With false, Matter apps such as Apple Home do not get this device. Default: true"),
});

const httpSchema = z.strictObject({
  host: hostName.default("127.0.0.1").describe("The address to listen on; 0.0.0.0 is every one. Default: 127.0.0.1"),
  port: whole(0, 65535).default(8370).describe("The port to listen on; 0 takes any free one. Default: 8370"),
  token: text(TEXT_RULES.token)
    .optional()
    .describe("What clients send as Authorization: Bearer. Default: none, or a generated one if one is needed"),
  allowedHosts: z
    .array(hostName, { error: "must be a list of host names" })
    .default([])
    .describe("Further names by which the hub is reached, as behind a proxy. Default: none"),
  authenticatingProxies: z
    .array(z.string({ error: "must be an IP address such as 172.30.32.2, with no name, port or range" }).refine(isIP), {
      error: "must be a list of IP addresses",
    })
    .optional()
    .describe("Addresses of proxies that sign users in, and so need no token. Never an ordinary proxy. Default: none"),
});

const historySchema = z.strictObject({
  retentionDays: whole(1, 36_500).default(365).describe("How many days of history are kept. Default: 365"),
});

const logSchema = z.strictObject({
  level: z
    .enum(["debug", "info", "warn", "error"], { error: "must be debug, info, warn or error" })
    .default("info")
    .describe("The least important kind of message that is logged. Default: info"),
});

/** `hvac.yaml`, apart from automation's sections. A device's further options are checked by its driver's schema. */
export const configSchema = z.strictObject({
  name: text({ pattern: /^[^+#/\p{Cc}]{1,64}$/u, error: "must be up to 64 characters without +, # or /" })
    .optional()
    .describe("This hub's id on MQTT. Default: the machine's name at the first start"),
  http: httpSchema.prefault({}).describe("The dashboard and the HTTP API. Default: on this machine only"),
  mqtt: mqttOptionsSchema.optional().describe("The MQTT broker, and Home Assistant through it. Default: off"),
  matter: matterOptionsSchema.optional().describe("Apple Home, Google Home, Alexa and other Matter apps. Default: off"),
  history: historySchema.prefault({}).describe("The record of past values. Default: kept for a year"),
  log: logSchema.prefault({}).describe("The log on standard error. Default: level info"),
  drivers: z
    .array(z.string())
    .default([])
    .describe("Modules that add kinds of device: paths from this file's folder, or package names. Default: none"),
  devices: z.record(z.string(), deviceSchema.loose()).default({}).describe("The devices, by id. Default: none"),
});

/** A top-level section of `hvac.yaml` that holds `option: value` lines. */
export interface SettingsSection<Settings = unknown> {
  /** Its key in the file. */
  readonly section: string;
  /** A flat zod object without transforms. Text such as "8370" or "yes" is converted to the option's type. */
  readonly schema: z.ZodObject & z.ZodType<Settings>;
  /** Options that name a file. A relative one counts from the configuration's folder. */
  readonly pathOptions?: readonly string[];
  /** Options whose values are masked in the log. */
  readonly secretOptions?: readonly string[];
}

export const HTTP_SECTION = { section: "http", schema: httpSchema, secretOptions: ["token"] };
export const MQTT_SECTION = {
  section: "mqtt",
  schema: mqttOptionsSchema,
  pathOptions: ["ca", "cert", "key"],
  secretOptions: ["password"],
};
export const MATTER_SECTION = { section: "matter", schema: matterOptionsSchema };
export const SETTINGS_SECTIONS: readonly SettingsSection[] = [
  HTTP_SECTION,
  MQTT_SECTION,
  MATTER_SECTION,
  { section: "history", schema: historySchema },
  { section: "log", schema: logSchema },
];

/** The file's own keys that take any text. Drivers and added outlets declare theirs. */
export const OWN_TEXT_KEYS: readonly TextKeys[] = [
  { section: undefined, other: ["name"] },
  { section: "http", secret: HTTP_SECTION.secretOptions },
  { section: "mqtt", secret: MQTT_SECTION.secretOptions, other: ["username"] },
  { section: "devices", other: ["name", "room"] },
  { section: "rules", other: ["alert"] },
  { section: "alerts", secret: ["ntfy", "ntfyToken", "webhook"] },
];

/** How much is logged, from the most to the least. */
export type LogLevel = "debug" | "info" | "warn" | "error";

/** What was noticed about the file, apart from what it sets. */
export interface ConfigNotes {
  /** The devices in the file's order, which `devices` loses for ids that are numbers. */
  readonly deviceIds: readonly string[];
  /** True for `devices: {}` or `devices: []`, which a file that was cut short cannot say by accident. */
  readonly declaresNoDevices: boolean;
  /** Lines that may not say what was meant. */
  readonly warnings: readonly string[];
}

/** A checked `hvac.yaml` with its defaults. Paths are absolute, and `drivers` holds the URLs of the modules. */
export type Config = z.output<typeof configSchema> & ConfigNotes & { readonly automation: AutomationConfig };

/** The file's top-level keys. */
export const SECTION_NAMES = [...Object.keys(configSchema.shape), ...PLAN_SECTIONS];

/** Keys that the section of an added outlet may not have. */
export const RESERVED_KEYS = [...SECTION_NAMES, "automation", "deviceIds", "declaresNoDevices", "warnings"];

/** The settings in a section, an added outlet's included, or `undefined` if the section is off. */
export function settingsOf(config: Config, section: string): Record<string, unknown> | undefined {
  if (section === MATTER_SECTION.section && !config.matter?.enabled) return undefined;
  return (config as unknown as Record<string, Record<string, unknown> | undefined>)[section];
}

/** What the hub gets of a device's entry: the URL, the name and the driver's options. */
export function specOf({ devices }: Config, id: string): DeviceSpec | undefined {
  const entry = Object.hasOwn(devices, id) ? devices[id] : undefined;
  if (!entry) return undefined;
  const forHub = Object.entries(entry).filter(([key]) => key === "name" || !Object.hasOwn(deviceSchema.shape, key));
  return { url: entry.url, ...Object.fromEntries(forHub) };
}
