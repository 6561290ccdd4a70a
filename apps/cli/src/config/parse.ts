import { dirname, resolve } from "node:path";
import { InputError, matchName, requireName } from "@hvac/core";
import { checkSpec, OptionError, parseOptions, type DeviceSpec } from "@hvac/hub";
import type { z } from "zod";
import type { ConfigDocument } from "./document.js";
import { configSchema, DEVICE_ID, DEVICE_ID_RULE, deviceSchema, type Config } from "./schema.js";

type Entries = [string, unknown][];

/** Options that name a file, which is relative to the configuration's folder. */
const PATH_OPTIONS = { mqtt: ["ca", "cert", "key"], device: ["definitions"] };

function entriesOf(document: ConfigDocument, keys: string[], value: unknown): Entries {
  if (value === null || (Array.isArray(value) && value.length === 0)) return [];
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)].map(([key, item]) => [String(key), item]);
  const found = Array.isArray(value) ? "a list; remove the dashes" : "a single value; put a space after each colon";
  throw document.error(keys, `Expected lines of "key: value", but found ${found}.`);
}

function resolvePaths(document: ConfigDocument, entries: Entries, names: string[]): Entries {
  const folder = dirname(document.path);
  return entries.map(([key, value]) => [
    key,
    typeof value === "string" && matchName(key, names) ? resolve(folder, value) : value,
  ]);
}

/** Gives an `InputError` its place in the file. */
function located(document: ConfigDocument, keys: string[], thrown: unknown): unknown {
  if (!(thrown instanceof InputError) || thrown.code === "INVALID_CONFIG") return thrown;
  return document.error(thrown instanceof OptionError ? [...keys, thrown.option] : keys, thrown.message);
}

function parseSection<Schema extends z.ZodObject>(
  document: ConfigDocument,
  keys: string[],
  schema: Schema,
  entries: Entries,
): z.output<Schema> {
  try {
    const { data, error } = schema.safeParse(parseOptions(schema, entries));
    if (!error) return data;
    const [{ path, message } = { path: [], message: "" }] = error.issues;
    throw new InputError(`${path.join(".")} ${message}.`.trim());
  } catch (thrown) {
    throw located(document, keys, thrown);
  }
}

async function parseDevice(document: ConfigDocument, keys: string[], value: unknown): Promise<DeviceSpec> {
  const entries: Entries = typeof value === "string" ? [["url", value]] : entriesOf(document, keys, value);
  const hasUrl = entries.some(([key]) => matchName(key, ["url"]));
  // Without a URL there is no driver to ask, and the likeliest slip is in the word itself.
  const isOwn = (key: string): boolean => (hasUrl ? matchName(key, ["url", "name"]) !== undefined : key.length <= 4);
  const own = parseSection(
    document,
    keys,
    deviceSchema,
    entries.filter(([key]) => isOwn(key)),
  );
  const options = resolvePaths(
    document,
    entries.filter(([key]) => !isOwn(key)),
    PATH_OPTIONS.device,
  );
  const spec = { ...own, ...Object.fromEntries(options) };
  try {
    await checkSpec(spec);
    return spec;
  } catch (thrown) {
    throw located(document, thrown instanceof OptionError ? keys : [...keys, "url"], thrown);
  }
}

async function parseDevices(document: ConfigDocument, key: string, value: unknown): Promise<Config["devices"]> {
  const devices: Config["devices"] = {};
  for (const [id, entry] of entriesOf(document, [key], value)) {
    if (!DEVICE_ID.test(id)) throw document.error([key, id], DEVICE_ID_RULE);
    devices[id] = await parseDevice(document, [key, id], entry);
  }
  return devices;
}

/** Checks the whole file, or throws an `InputError` with its name, the line and the key. */
export async function parseConfig(document: ConfigDocument, environment: NodeJS.ProcessEnv): Promise<Config> {
  const { shape } = configSchema;
  const config: Record<string, unknown> = {};
  for (const [key, value] of entriesOf(document, [], document.resolve(environment))) {
    let name: keyof Config;
    try {
      name = requireName("key", key, configSchema.keyof().options);
    } catch (thrown) {
      throw located(document, [key], thrown);
    }
    if (name in config) throw document.error([key], `${name} is given twice. Keep one.`);
    if (value === null) continue;
    if (name === "name") {
      config.name = parseSection(document, [], configSchema.pick({ name: true }), [[key, value]]).name;
    } else if (name === "devices") {
      config.devices = await parseDevices(document, key, value);
    } else {
      const entries = resolvePaths(
        document,
        entriesOf(document, [key], value),
        name === "mqtt" ? PATH_OPTIONS.mqtt : [],
      );
      config[name] = parseSection(document, [key], shape[name].unwrap(), entries);
    }
  }
  return configSchema.parse(config);
}
