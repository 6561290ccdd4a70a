import type { DeviceSpec } from "@hvac/hub";

const REDACTED = "[redacted]";
/** A shorter secret would blot out ordinary words, and give itself away by where it did. */
const MIN_SECRET_LENGTH = 4;

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The password and the device key in a URL, as written and as meant. */
export function secretsInUrl(url: string): string[] {
  const matches = url.matchAll(/:\/\/[^:/@\s]*:([^@\s]+)@|[?&]key=([^&]+)/gi);
  return [...matches].flatMap(([, password, key = ""]) => [password ?? key, unescaped(password ?? key)]);
}

/** The device key in a device's URL or options. */
export function secretsInSpec(spec: DeviceSpec): string[] {
  const keys = Object.entries(spec).filter(([option]) => option.toLowerCase() === "key");
  return [...secretsInUrl(spec.url), ...keys.map(([, value]) => String(value))];
}

/** The libraries print no secret. This is a second net, for text such as an unexpected error's. */
export function maskSecrets(text: string, secrets: readonly (string | undefined)[]): string {
  return secrets
    .filter((secret): secret is string => secret !== undefined && secret.length >= MIN_SECRET_LENGTH)
    .reduce((masked, secret) => masked.replaceAll(secret, REDACTED), text)
    .replace(/(:\/\/[^:/@\s]*:)[^@\s]+@/g, `$1${REDACTED}@`);
}
