import { geOptionsSchema } from "@hvac/ge-appliance";
import { z } from "zod";
import { parseOptions } from "../../options.js";

const optionsSchema = geOptionsSchema.extend({
  baudRate: z
    .int({ error: "must be a whole number from 300 to 4000000" })
    .min(300)
    .max(4_000_000)
    .optional()
    .describe("The speed of the serial port. Default 19200 on GEA2, 230400 on GEA3."),
  definitions: z
    .string({ error: "must be the path of GE's definition files" })
    .min(1)
    .optional()
    .describe(
      "The folder with your copy of GE's JSON definition files, or one of those files, for decoding every raw " +
        "value. Default: none.",
    ),
});

/** The options of a GE appliance that do not concern the wire. */
export const geSourceOptionsSchema = z.strictObject({
  serial: optionsSchema.shape.serial,
  allowDangerousWrites: optionsSchema.shape.allowDangerousWrites,
  definitions: optionsSchema.shape.definitions,
});

/** The names that the ESPHome bridge uses, so that its configuration can be carried over. */
const ALIASES = {
  gea2_device_id: "deviceId",
  gea2_polling_interval: "pollingIntervalMs",
  gea2_address: "address",
} as const;

export const schemaWithAliases = optionsSchema.extend(
  Object.fromEntries(
    Object.entries(ALIASES).map(([alias, name]) => {
      const field = optionsSchema.shape[name];
      return [alias, field.describe(`Another name for ${name}. ${field.description ?? ""}`)];
    }),
  ),
);

/** Reads "A0" as hex. Text of digits alone stays decimal, so that "60" in quotes means the same as 60 without. */
const readAddress = (value: unknown): unknown =>
  typeof value === "string" && /^(?!\d+$)[\da-f]{2}$/i.test(value.trim()) ? parseInt(value, 16) : value;

/** ERD numbers are always written in hex. */
function readErds(value: unknown): unknown {
  const list: unknown[] = typeof value === "string" ? value.trim().split(/[\s,]+/) : [value].flat();
  return list.map((erd) => (typeof erd === "string" && /^(0x)?[\da-f]{1,4}$/i.test(erd) ? parseInt(erd, 16) : erd));
}

/** ESPHome writes an interval with its unit. */
function readIntervalMs(value: unknown): unknown {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(ms|s)$/.exec(typeof value === "string" ? value.trim() : "") ?? [];
  return amount === undefined ? value : Number(amount) * (unit === "s" ? 1000 : 1);
}

const READERS = {
  address: readAddress,
  ownAddress: readAddress,
  extraErds: readErds,
  pollingIntervalMs: readIntervalMs,
};

export const GE_SPELLINGS = { aliases: ALIASES, readers: READERS };

export function parseGeOptions(entries: readonly (readonly [string, unknown])[]): z.output<typeof optionsSchema> {
  return parseOptions(optionsSchema, entries, GE_SPELLINGS);
}
