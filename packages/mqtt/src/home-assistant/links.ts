import type { DeviceSnapshot } from "@hvac/hub";

/** The addresses by which Home Assistant can tell that another integration, such as a router's, has the same device. */
export function connectionsOf({ kind, url, info }: DeviceSnapshot): [type: string, address: string][] | undefined {
  const id = info.hardwareId ?? "";
  // A unit behind a gateway or a zone controller has a longer id, which is no network's address.
  if (kind === "gree" && /^[\da-f]{12}$/i.test(id)) return [["mac", id.toLowerCase().replace(/..(?!$)/g, "$&:")]];
  const address = kind === "vmi" ? /^vmi:\/\/((?:[\da-f]{2}:){5}[\da-f]{2})\b/i.exec(url)?.[1] : undefined;
  return address === undefined ? undefined : [["bluetooth", address.toUpperCase()]];
}

/** The device's own page on the dashboard at `base`. A link into Home Assistant cannot name one, and stays as it is. */
export function devicePage(base: string | undefined, id: string): string | undefined {
  if (base === undefined) return undefined;
  const url = new URL(base);
  if (!url.protocol.startsWith("http")) return base;
  url.hash = `/device?${new URLSearchParams({ id }).toString()}`;
  return url.href;
}
