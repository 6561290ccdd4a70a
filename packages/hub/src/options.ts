import { InputError, requireName, toError } from "@hvac/core";
import type { z } from "zod";
import { readBoolean } from "./model/typed-values.js";

/** A device option is wrong. */
export class OptionError extends InputError {
  override readonly name = "OptionError";
  /** As the user spelled it, for finding it in their file. */
  readonly option: string;

  constructor(option: string, message: string) {
    super(message, { code: "INVALID_OPTION" });
    this.option = option;
  }
}

/**
 * The ways in which a typed value can be read. Several are tried, because a URL holds only text, and because in YAML
 * people quote numbers and leave text unquoted.
 */
function readings(value: unknown): unknown[] {
  if (typeof value === "number") return [value, readBoolean(value), String(value)];
  if (typeof value !== "string") return [value];
  const text = value.trim();
  const list = text.split(",").map((item) => item.trim());
  return [value, text.toLowerCase(), text === "" ? undefined : Number(text), readBoolean(text), list];
}

function parseOption(schema: z.ZodType, typed: string, value: unknown): unknown {
  const results = readings(value)
    .filter((reading) => reading !== undefined && !Number.isNaN(reading))
    .map((reading) => schema.safeParse(reading));
  const accepted = results.find((result) => result.success);
  if (accepted) return accepted.data;
  // Prefer a complaint about the range to one about the type, as it says more. It is safe to pass on: zod's messages
  // never quote the value, which may be a secret.
  const issues = results.flatMap((result) => result.error?.issues ?? []);
  const issue = issues.find(({ code }) => code !== "invalid_type") ?? issues[0];
  throw new OptionError(typed, `Bad option ${typed}: ${issue?.message ?? "must be a number"}.`);
}

/** A driver's own ways of writing its options. */
export interface Spellings {
  /** Other names, each with the option that it stands for. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** By option: turns what was typed into what the schema takes, or leaves it as it is. */
  readonly readers?: Readonly<Record<string, (value: unknown) => unknown>>;
}

/** Checks options as people type them. A later entry overrides an earlier one, and an empty one is left out. */
export function parseOptions<Schema extends z.ZodObject>(
  schema: Schema,
  entries: readonly (readonly [string, unknown])[],
  { aliases = {}, readers = {} }: Spellings = {},
): z.output<Schema> {
  const fields = schema.shape as Record<string, z.ZodType>;
  const options: Record<string, unknown> = {};
  for (const [typed, value] of entries) {
    let name: string;
    try {
      name = requireName("option", typed, [...Object.keys(fields), ...Object.keys(aliases)]);
    } catch (thrown) {
      throw new OptionError(typed, toError(thrown).message);
    }
    name = aliases[name] ?? name;
    const field = fields[name];
    if (!field || value === undefined || value === null) continue;
    options[name] = parseOption(field, typed, readers[name]?.(value) ?? value);
  }
  // Fields left out get their defaults from the client that takes these options.
  return options as z.output<Schema>;
}
