import { InputError, quote, requireName } from "@hvac/core";

/** A protocol that the hub has a driver for. An added driver brings kinds of its own, which this type cannot list. */
export type Kind = "gree" | "gea2" | "gea3" | "vmi";

/** `scheme://target?query`. What `target` means is up to the driver. */
export interface DeviceUrl {
  readonly scheme: string;
  readonly kind: string;
  readonly target: string;
  readonly query: readonly (readonly [string, string])[];
}

const MAX_URL_LENGTH = 1024;

// A device's key may contain a bare "%", so anything that is not a valid escape stays as it is.
function unescape(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Makes a path or a name safe as the target of a device URL. */
export const escapeTarget = (text: string): string => text.replace(/[%?&=\s]/g, (mark) => encodeURIComponent(mark));

function likelyUrl(text: string): string {
  if (/^\d+(\.\d+){3}(:\d+)?$/.test(text)) return `gree://${text}`;
  if (/^(\/dev\/[\w./-]+|COM\d+)$/i.test(text)) return `gea2://${text} or gea3://${text}`;
  if (/^([\da-f]{2}:){5}[\da-f]{2}$/i.test(text)) return `vmi://${text}`;
  return "gree://192.168.1.50?validation=strict or gea2:///dev/ttyUSB0";
}

/**
 * Splits a device URL. `URL` does not fit: it rejects a MAC as a host and cuts a key at "#".
 * No message quotes the query, which may hold a key.
 */
export function parseDeviceUrl(text: string, kindsByScheme: ReadonlyMap<string, { readonly kind: string }>): DeviceUrl {
  if (text.length > MAX_URL_LENGTH) throw new InputError(`A device URL has at most ${MAX_URL_LENGTH} characters.`);
  const [base = "", ...queryParts] = text.trim().split("?");
  const [, typedScheme, target] = /^([^:/]+):\/\/([^&=]*)$/.exec(base) ?? [];
  if (typedScheme === undefined || target === undefined) {
    const shown = base.split(/[&=]/)[0] ?? "";
    throw new InputError(`${quote(shown)} is not a device URL. Write it like ${likelyUrl(shown)}`);
  }
  const scheme = requireName("URL scheme", typedScheme, [...kindsByScheme.keys()]);
  const query = queryParts
    .join("?")
    .split("&")
    .filter((pair) => pair !== "")
    .map((pair) => {
      const at = pair.indexOf("=");
      if (at < 1) throw new InputError("Each option in a device URL is written name=value, with & between them.");
      return [unescape(pair.slice(0, at)), unescape(pair.slice(at + 1))] as const;
    });
  return { scheme, kind: kindsByScheme.get(scheme)?.kind ?? scheme, target: unescape(target), query };
}

/** Reads `HOST` or `HOST:PORT`. */
export function parseHostPort(text: string): { host: string; port?: number } {
  const [, host, digits] = /^([\w.-]+)(?::(\d+))?$/.exec(text) ?? [];
  // The resolver would read "192.168.1" as 192.168.0.1 and "010" as octal, and so reach the wrong machine.
  const isAddress = /^((25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(\.(?!$)|$)){4}$/.test(host ?? "");
  if (host === undefined || (/^[\d.]+$/.test(host) && !isAddress)) {
    throw new InputError(`${quote(text)} is not a host name or IPv4 address, with an optional :PORT.`);
  }
  if (digits === undefined) return { host: host.toLowerCase() };
  const port = Number(digits);
  if (port < 1 || port > 65535) throw new InputError(`The port ${quote(digits)} is not between 1 and 65535.`);
  return { host: host.toLowerCase(), port };
}
