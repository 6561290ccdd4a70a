// Finding secrets, and keeping them out of text. Importing this loads nothing of the hub itself.
import { matchName } from "@hvac/core";
import type { DeviceSpec, DriverSet } from "@hvac/hub";

const REDACTED = "[redacted]";
/** Masking a shorter secret would blot out ordinary words, and the gaps would show what the secret is. */
const MIN_SECRET_LENGTH = 4;

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The password in a URL and the values of its `secretOptions`, each as written and with its escapes decoded. */
export function secretsInUrl(
  url: string,
  secretOptions: readonly string[] = ["key", "proxyKey", "password", "token"],
): string[] {
  const passwords = [...url.matchAll(/:\/\/[^:/@\s]*:([^@\s]+)@/g)].map(([, password = ""]) => password);
  const values = [...url.matchAll(/[?&]([^=&?]+)=([^&]+)/g)]
    .filter(([, option = ""]) => matchName(unescaped(option), secretOptions))
    .map(([, , value = ""]) => value);
  return [...passwords, ...values].flatMap((secret) => [secret, unescaped(secret)]);
}

/** The values, in a device's URL or beside it, that its driver declares secret. Throws for a bad URL. */
export function secretsInSpec(spec: DeviceSpec, drivers: DriverSet): string[] {
  const { secretOptions = [] } = drivers.declarationFor(spec.url);
  const given = Object.entries(spec).filter(
    ([option, value]) => matchName(option, secretOptions) && value !== undefined && value !== null,
  );
  return [...secretsInUrl(spec.url, secretOptions), ...given.map(([, value]) => String(value))];
}

/**
 * Replaces each secret in `text`, and any password in a URL. The libraries put no secret in a message of their own;
 * this is for text that they do not control, such as an unexpected error's.
 */
export function maskSecrets(text: string, secrets: readonly (string | undefined)[]): string {
  return (
    secrets
      .filter((secret): secret is string => secret !== undefined && secret.length >= MIN_SECRET_LENGTH)
      // The longest goes first: an old password may be part of the new one, whose remainder would then show.
      .sort((a, b) => b.length - a.length)
      .reduce((masked, secret) => masked.replaceAll(secret, REDACTED), text)
      .replace(/(:\/\/[^:/@\s]*:)[^@\s]+@/g, `$1${REDACTED}@`)
  );
}
