import type { ResolvedSpec } from "./spec.js";
import { parseDeviceUrl } from "./url.js";

/** A shorter secret is removed only where it stands as a word, since its letters occur in any text. */
const MIN_LENGTH_WITHIN_WORDS = 4;

/** Options may be typed in any case, and with `_` or `-` between their words. */
const plainName = (option: string): string => option.toLowerCase().replace(/[\s_-]/g, "");

/** The values of a device's `secretOptions`, whether they stand in its URL or beside it. */
export function secretsOf({ spec, driver }: Pick<ResolvedSpec, "spec" | "driver">): string[] {
  const names = (driver.secretOptions ?? []).map(plainName);
  const schemes = driver.kinds.flatMap(({ kind, schemes = [kind] }) =>
    schemes.map((name) => [name, { kind }] as const),
  );
  return [...parseDeviceUrl(spec.url, new Map(schemes)).query, ...Object.entries(spec)]
    .filter(([option]) => names.includes(plainName(option)))
    .flatMap(([, value]) => (typeof value === "string" || typeof value === "number" ? String(value).trim() : []))
    .filter((secret) => secret !== "");
}

/** Replaces each secret in `text`, also where it has been escaped for a URL or for JSON. */
export function removeSecrets(text: string, secrets: readonly string[]): string {
  if (secrets.length === 0) return text;
  const patterns = secrets
    .flatMap((secret) => [
      secret,
      // The round trip through bytes mends half a surrogate pair, for which encodeURIComponent would throw.
      encodeURIComponent(Buffer.from(secret).toString()),
      JSON.stringify(secret).slice(1, -1),
    ])
    .sort((a, b) => b.length - a.length)
    .map((spelling) => {
      const pattern = spelling.replace(/\W/g, "\\$&");
      return spelling.length < MIN_LENGTH_WITHIN_WORDS ? `(?<!\\w)${pattern}(?!\\w)` : pattern;
    });
  return text.replace(new RegExp(patterns.join("|"), "gi"), "[secret]");
}
