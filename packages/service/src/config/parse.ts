import { dirname, resolve } from "node:path";
import { InputError, matchName, quote, requireName } from "@hvac/core";
import { checkSpec, DriverSet, OptionError, parseOptions, type DeviceSpec, type SpecIdentity } from "@hvac/hub";
import type { z } from "zod";
import type { ConfigDocument } from "./document.js";
import { isSameDevice } from "./duplicates.js";
import { guessUrl, lineForListItem } from "./rewrites.js";
import { configSchema, DEVICE_ID, DEVICE_ID_RULE, deviceSchema, type Config } from "./schema.js";

export interface ParseOptions {
  /** Let a device pass whose files cannot be read. In the hub it is then offline, with that reason. */
  readonly allowMissingFiles?: boolean;
}

type Entries = [string, unknown][];

/** Options that name a file, which is relative to the configuration's folder. */
const PATH_OPTIONS = { mqtt: ["ca", "cert", "key"], device: ["definitions"] };

function entriesOf(document: ConfigDocument, keys: string[], value: unknown): Entries {
  if (value === null || (Array.isArray(value) && value.length === 0)) return [];
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)].map(([key, item]) => [String(key), item]);
  const found = Array.isArray(value) ? "a list; remove the dashes" : "a single value; put a space after each colon";
  throw document.error(keys, `Expected lines of "key: value", but found ${found}.`);
}

function resolvePaths(configPath: string, entries: Entries, names: string[]): Entries {
  const folder = dirname(configPath);
  return entries.map(([key, value]) => [
    key,
    typeof value === "string" && matchName(key, names) ? resolve(folder, value) : value,
  ]);
}

/** What `spec` means when it stands in the file at `configPath`. */
export function withResolvedPaths(configPath: string, spec: DeviceSpec): DeviceSpec {
  return { ...spec, ...Object.fromEntries(resolvePaths(configPath, Object.entries(spec), PATH_OPTIONS.device)) };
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

function parseDevice(document: ConfigDocument, keys: string[], value: unknown): DeviceSpec {
  const entries: Entries = typeof value === "string" ? [["url", value]] : entriesOf(document, keys, value);
  const hasUrl = entries.some(([key]) => matchName(key, ["url"]));
  const guess = hasUrl ? undefined : guessUrl(entries);
  if (guess)
    throw document.error([...keys, guess.key], `A device is named by a URL. Write this line as: url: ${guess.url}`);
  // Without a URL there is no driver to ask, and the likeliest slip is in the word itself.
  const isOwn = (key: string): boolean => (hasUrl ? matchName(key, ["url", "name"]) !== undefined : key.length <= 4);
  const own = parseSection(
    document,
    keys,
    deviceSchema,
    entries.filter(([key]) => isOwn(key)),
  );
  return withResolvedPaths(document.path, { ...own, ...Object.fromEntries(entries.filter(([key]) => !isOwn(key))) });
}

async function parseDevices(
  document: ConfigDocument,
  key: string,
  value: unknown,
  { allowMissingFiles }: ParseOptions,
): Promise<Map<string, DeviceSpec>> {
  if (Array.isArray(value) && value.length > 0) {
    const advice = `Give each device an id of your choice in place of its dash, as in: ${lineForListItem(value[0])}`;
    throw document.error([key], `This is a list. ${advice}`);
  }
  const devices = new Map<string, DeviceSpec>();
  const listed: { id: string; identity: SpecIdentity }[] = [];
  for (const [id, entry] of entriesOf(document, [key], value)) {
    const keys = [key, id];
    if (!DEVICE_ID.test(id)) throw document.error(keys, DEVICE_ID_RULE);
    const spec = parseDevice(document, keys, entry);
    let identity: SpecIdentity;
    try {
      if (!allowMissingFiles) await checkSpec(spec);
      identity = await new DriverSet().identify(spec);
    } catch (thrown) {
      throw located(document, thrown instanceof OptionError ? keys : [...keys, "url"], thrown);
    }
    const twin = listed.find((other) => isSameDevice(identity, other.identity));
    if (twin) {
      const advice = "Remove one, or give each its own address, mac or serial.";
      throw document.error(keys, `One device is listed twice: this is also ${quote(twin.id)}. ${advice}`);
    }
    listed.push({ id, identity });
    devices.set(id, spec);
  }
  return devices;
}

/** Checks the whole file, or throws an `InputError` with its name, the line and the key. */
export async function parseConfig(
  document: ConfigDocument,
  environment: NodeJS.ProcessEnv,
  options: ParseOptions = {},
): Promise<Config> {
  const { shape } = configSchema;
  const config: Record<string, unknown> = {};
  let deviceIds: string[] = [];
  for (const [key, value] of entriesOf(document, [], document.resolve(environment))) {
    let name: keyof typeof shape;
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
      const devices = await parseDevices(document, key, value, options);
      config.devices = Object.fromEntries(devices);
      deviceIds = [...devices.keys()];
    } else {
      const entries = resolvePaths(
        document.path,
        entriesOf(document, [key], value),
        name === "mqtt" ? PATH_OPTIONS.mqtt : [],
      );
      config[name] = parseSection(document, [key], shape[name].unwrap(), entries);
    }
  }
  return { ...configSchema.parse(config), deviceIds, warnings: document.warnings };
}
