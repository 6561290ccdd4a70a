import { matchName } from "@hvac/core";
import type { z } from "zod";
import type { ResolvedSpec } from "./spec.js";
import { parseOptions } from "./options.js";
import { removeSecrets, secretsOf } from "./secrets.js";

/** One option of a device, as it applies. */
export interface EffectiveOption {
  readonly name: string;
  /** `[secret]` in place of a secret. `null` if the option is unset and has no fixed default. */
  readonly value: unknown;
  readonly isDefault: boolean;
  /** Its numbers are usually written in hex. */
  readonly isHex?: boolean;
  /** Where `value` is `null`: what the option's description says happens then. */
  readonly whenUnset?: string;
}

type Entry = readonly [string, unknown];

function readEntry({ options, spellings }: ResolvedSpec["driver"], [typed, value]: Entry): Entry[] {
  try {
    return Object.entries(parseOptions(options, [[typed, value]], spellings));
  } catch {
    // The driver has accepted this already, so it reads the option in a way of its own. It is shown as typed.
    return [[matchName(typed, Object.keys(options.shape)) ?? typed, value]];
  }
}

function withoutSecrets(value: unknown, secrets: readonly string[]): unknown {
  const mask = (_: string, part: unknown): unknown => (typeof part === "string" ? removeSecrets(part, secrets) : part);
  return JSON.parse(JSON.stringify(value, mask));
}

/** Every option that the driver has. `entries` are those that the user gave, of which a later one wins. */
export function effectiveOptions(resolved: ResolvedSpec, entries: readonly Entry[]): EffectiveOption[] {
  const { driver, target } = resolved;
  const given = new Map(entries.flatMap((entry) => readEntry(driver, entry)));
  const secrets = secretsOf(resolved);
  const fields = Object.entries(driver.options.shape as Record<string, z.ZodType>);
  return fields
    .filter(([name]) => !driver.spellings?.aliases?.[name])
    .map(([name, field]) => {
      const isDefault = !given.has(name);
      const value = given.get(name) ?? target.defaults?.[name] ?? field.safeParse(undefined).data;
      if (value === undefined) {
        const whenUnset = /\bDefault:? (.+?)\.?$/.exec(field.description ?? "")?.[1];
        return { name, value: null, isDefault, ...(whenUnset !== undefined && { whenUnset }) };
      }
      const isDescribedInHex = /\bDefault:? 0x/.test(field.description ?? "");
      const isHex = (isDescribedInHex || driver.hexOptions?.includes(name)) && [value].flat().every(Number.isInteger);
      const isSecret = driver.secretOptions?.includes(name) ?? false;
      return { name, value: isSecret ? "[secret]" : withoutSecrets(value, secrets), isDefault, isHex };
    });
}
