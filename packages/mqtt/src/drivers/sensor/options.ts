import { InputError, quote, toError } from "@hvac/core";
import { OptionError, parseOptions, readBoolean, readTemperatureUnit, type TemperatureUnit } from "@hvac/hub";
import { z } from "zod";

const MAX_TOPIC_BYTES = 512;
const MAX_VALUES = 32;
const MINUTE_MS = 60_000;
/** Most sensors on a battery report at least every 2 h. */
const STALE_MS = 150 * MINUTE_MS;
/** Shelly's first generation, whose topics start with shellies/, may sleep for 12 h. */
const SHELLY_STALE_MS = 13 * 60 * MINUTE_MS;
const MAX_STALE_MS = 14 * 24 * 60 * MINUTE_MS;
/** The first levels under which the hub publishes readings and takes commands. */
const OWN_ROOTS = ["hvac", "geappliances"];

const mappingSchema = z.strictObject({
  path: z
    .array(z.union([z.string(), z.int()]), { error: "each value needs a path, such as [SCD40, CarbonDioxide]" })
    .max(16)
    .describe("The keys that lead to the value. An empty list means the whole payload."),
  type: z.enum(["number", "boolean", "text"]).optional().describe("Default: number."),
  unit: z.string().max(16).optional().describe("The unit that it is sent in. Default: none."),
  label: z.string().min(1).max(64).optional().describe("Its name on the page. Default: the property's name."),
  invert: z.boolean().optional().describe("Swap true and false. Default: false."),
});

export type Mapping = z.output<typeof mappingSchema>;

export const sensorOptionsSchema = z.strictObject({
  match: z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean()]), { error: "must be like id=2043, channel=B" })
    .optional()
    .describe("Use only messages whose fields have these values, such as { id: 2043 }. Default: every message."),
  unit: z
    .enum(["°C", "°F"], { error: "must be C or F" })
    .optional()
    .describe("The unit of a temperature whose message does not give one. Default: °C."),
  staleAfter: z
    .string({ error: "must be a length of time, such as 13h" })
    .optional()
    .describe("Temperature and humidity read as unknown after this long. Default: 150m, or 13h under shellies/."),
  values: z
    .record(z.string(), mappingSchema, { error: "must be like { co2: { path: [SCD40, CarbonDioxide], unit: ppm } }" })
    .optional()
    .describe("Further values by property name, or where to find a usual one. Default: none."),
});

export interface SensorSettings {
  readonly filter: string;
  readonly match: readonly (readonly [field: string, value: string])[];
  readonly unit: TemperatureUnit;
  readonly staleMs: number;
  readonly values: ReadonlyMap<string, Mapping>;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A URL or a form holds only text: `id=2043, channel=B`. */
function readMatch(typed: unknown): unknown {
  if (typeof typed !== "string") return typed;
  const pairs = typed.split(",").map((pair) => /^([^=:]+)[=:](.+)$/.exec(pair.trim()));
  if (pairs.includes(null)) return typed;
  return Object.fromEntries(pairs.map((pair) => [pair?.[1]?.trim() ?? "", pair?.[2]?.trim()] as const));
}

/** A path may stand for its whole mapping, and a lone key for its path. */
function readValues(typed: unknown): unknown {
  if (!isObject(typed)) return typed;
  const entries = Object.entries(typed).map(([name, given]) => {
    const mapping = isObject(given) ? given : { path: given };
    const path = typeof mapping.path === "string" ? [mapping.path] : mapping.path;
    // The configuration file gives every value as the text that was typed.
    return [name, { ...mapping, path, invert: readBoolean(mapping.invert) ?? mapping.invert }] as const;
  });
  return Object.fromEntries(entries);
}

const readUnit = (typed: unknown): unknown => (typeof typed === "string" ? readTemperatureUnit(typed) : typed);

/** A broker hangs up on a bad filter, which would take every device off MQTT. */
function checkFilter(filter: string): void {
  const refuse = (fault: string): never => {
    throw new InputError(`The topic ${quote(filter)} ${fault}.`);
  };
  const levels = filter.split("/");
  const [first = ""] = levels;
  if (filter === "") throw new InputError("A sensor needs its topic, as in sensor://zigbee2mqtt/Bedside.");
  if (Buffer.byteLength(filter) > MAX_TOPIC_BYTES) refuse(`is longer than ${MAX_TOPIC_BYTES} bytes`);
  if (/[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u.test(filter)) refuse("has a character that MQTT does not allow");
  if (levels.some((level, at) => /[+#]/.test(level) && level !== "+" && !(level === "#" && at === levels.length - 1)))
    refuse("has a misplaced wildcard: + stands for one whole level, and # only for the last");
  if (first === "+" || first === "#") refuse("starts with a wildcard, so it would match the hub's own topics too");
  if (OWN_ROOTS.includes(first)) refuse(`lies under ${first}/, where the hub itself publishes`);
  if (first === "$share" || first === "$queue") refuse("is a shared subscription, which gets only some messages");
}

function checkValues(values: ReadonlyMap<string, Mapping>): void {
  const refuse = (fault: string): never => {
    throw new OptionError("values", `Bad option values: ${fault}.`);
  };
  if (values.size > MAX_VALUES) refuse(`a sensor has at most ${MAX_VALUES}`);
  for (const [name, { unit }] of values) {
    if (!/^[a-z][a-zA-Z\d]{0,39}$/.test(name) || name in Object.prototype)
      refuse(`${quote(name)} is no name for a property. Use letters and digits, as in co2 or soilMoisture`);
    if (name === "currentTemperature" && unit !== undefined && !readTemperatureUnit(unit))
      refuse(`the unit of currentTemperature is C or F, not ${quote(unit)}`);
  }
}

async function parseStaleMs(typed: string): Promise<number> {
  // Imported here so that a program with no such option never loads the package.
  const { parseDuration } = await import("@hvac/automation");
  try {
    const staleMs = parseDuration(typed);
    if (staleMs < MINUTE_MS || staleMs > MAX_STALE_MS) throw new InputError("It must be from 1 min to 14 days.");
    return staleMs;
  } catch (thrown) {
    throw new OptionError("staleAfter", `Bad option staleAfter: ${toError(thrown).message}`);
  }
}

/** Checks a sensor's topic and options. Throws an `InputError`. */
export async function parseSettings(
  filter: string,
  entries: readonly (readonly [string, unknown])[],
): Promise<SensorSettings> {
  checkFilter(filter);
  const options = parseOptions(sensorOptionsSchema, entries, {
    readers: { match: readMatch, values: readValues, unit: readUnit },
  });
  const values = new Map(Object.entries(options.values ?? {}));
  checkValues(values);
  const usualStaleMs = filter.startsWith("shellies/") ? SHELLY_STALE_MS : STALE_MS;
  return {
    filter,
    match: Object.entries(options.match ?? {})
      .map(([field, value]) => [field, String(value)] as const)
      .sort(([a], [b]) => (a < b ? -1 : 1)),
    unit: options.unit ?? "°C",
    staleMs: options.staleAfter === undefined ? usualStaleMs : await parseStaleMs(options.staleAfter),
    values,
  };
}
