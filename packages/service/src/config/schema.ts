import type { DeviceSpec } from "@hvac/hub";
import { mqttOptionsSchema } from "@hvac/mqtt/options";
import { z } from "zod";

export const DEVICE_ID = /^[\p{L}\p{N}][\p{L}\p{N}_-]{0,63}$/u;
export const DEVICE_ID_RULE =
  "An id is up to 64 letters, digits, - and _, such as living-room. Other text goes in name.";

function whole(min: number, max: number): z.ZodInt {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.int({ error }).min(min, { error }).max(max, { error });
}

const text = (pattern: RegExp, error: string): z.ZodString => z.string({ error }).regex(pattern, { error });

const hostName = text(/^[\w.:[\]-]+$/, "must be a host name or address, without http://");

/** The keys of a device's entry that are not its driver's options. */
export const deviceSchema = z.strictObject({
  url: z
    .string({ error: "must be a device URL, such as gree://192.168.1.50" })
    .describe("As `hvac discover` prints it"),
  name: text(/^\P{Cc}{1,200}$/u, "must be one line of up to 200 characters")
    .optional()
    .describe("The name to show"),
});

/** `hvac.yaml`. A device's further options are checked by its driver's schema. */
export const configSchema = z.strictObject({
  name: text(/^[^+#/\p{Cc}]{1,64}$/u, "must be up to 64 characters without +, # or /")
    .optional()
    .describe("This hub's id on MQTT. Default: the machine's name at the first start"),
  http: z
    .strictObject({
      host: hostName.default("127.0.0.1").describe("The address to listen on; 0.0.0.0 is every one"),
      port: whole(0, 65535).default(8370),
      token: text(/^[!-~]{1,512}$/, "must be printable ASCII without spaces")
        .optional()
        .describe("Sent as Authorization: Bearer. Generated if one is needed and none is set"),
      allowedHosts: z
        .array(hostName, { error: "must be a list of host names" })
        .default([])
        .describe("Further names by which the hub is reached, as behind a proxy"),
    })
    .prefault({}),
  mqtt: mqttOptionsSchema.optional(),
  history: z
    .strictObject({ retentionDays: whole(1, 36_500).default(365).describe("How long history is kept") })
    .prefault({}),
  log: z
    .strictObject({
      level: z
        .enum(["debug", "info", "warn", "error"], { error: "must be debug, info, warn or error" })
        .default("info"),
    })
    .prefault({}),
  devices: z.record(z.string(), deviceSchema.loose()).default({}).describe("By id"),
});

export type Config = z.output<typeof configSchema> & {
  /** In the file's order, which `devices` loses for ids that are numbers. */
  readonly deviceIds: readonly string[];
  /** Lines that may not say what was meant. */
  readonly warnings: readonly string[];
};

export const specOf = ({ devices }: Config, id: string): DeviceSpec | undefined =>
  Object.hasOwn(devices, id) ? devices[id] : undefined;
