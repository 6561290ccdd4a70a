// The steps that the parser of every section needs. `keys` always lead from the top of the file to the value.
import { dirname, resolve } from "node:path";
import { InputError, matchName } from "@hvac/core";
import { OptionError, parseOptions } from "@hvac/hub";
import type { z } from "zod";
import type { ConfigDocument } from "./document.js";

export type Entries = [string, unknown][];

/** The `key: value` lines of a section. */
export function entriesOf(document: ConfigDocument, keys: string[], value: unknown): Entries {
  if (value === null || (Array.isArray(value) && value.length === 0)) return [];
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)].map(([key, item]) => [String(key), item]);
  const found = Array.isArray(value) ? "a list; remove the dashes" : "a single value; put a space after each colon";
  throw document.error(keys, `Expected lines of "key: value", but found ${found}.`);
}

/** Makes the options in `pathOptions` absolute, counting from the configuration's folder. */
export function resolvePaths(configPath: string, entries: Entries, pathOptions: readonly string[] = []): Entries {
  const folder = dirname(configPath);
  return entries.map(([key, value]) => [
    key,
    typeof value === "string" && matchName(key, pathOptions) ? resolve(folder, value) : value,
  ]);
}

/** Gives an `InputError` its place in the file. */
export function located(document: ConfigDocument, keys: string[], thrown: unknown): unknown {
  if (!(thrown instanceof InputError) || thrown.code === "INVALID_CONFIG") return thrown;
  return document.error(thrown instanceof OptionError ? [...keys, thrown.option] : keys, thrown.message);
}

/** Checks `entries` against `schema`, and fills in its defaults. */
export function parseEntries<Schema extends z.ZodObject>(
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
