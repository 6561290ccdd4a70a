// Which device a person means by what they typed.
import { didYouMean, InputError, quote } from "@hvac/core";

export interface Named {
  readonly id: string;
  readonly name: string;
  /** Without options, and so without secrets. */
  readonly url: string;
}

export const isUrl = (text: string): boolean => text.includes("://");

export const isDeviceId = (text: string): boolean => /^[\p{L}\p{N}_-]+$/u.test(text);

/** An IPv4 address, which may go on as a GREE URL does: with a port, a unit or options. */
export const isAddress = (text: string): boolean => /^\d+(\.\d+){3}([:/?]|$)/.test(text.trim());

/** Only a GREE unit is reached by an IP address alone. */
export const asUrl = (text: string): string => (isAddress(text) ? `gree://${text.trim()}` : text);

/** Phones and Macs type curly apostrophes and composed accents where a keyboard does not. */
export const foldName = (text: string): string =>
  text.normalize("NFKC").toLowerCase().replaceAll("’", "'").replace(/\s+/g, " ").trim();

function isAt({ url }: Named, address: string): boolean {
  // A GREE URL leaves out its usual port.
  const target = url.replace(/^(gree:\/\/[^:/]+)(?=\/|$)/, "$1:7000").split("://")[1] ?? "";
  return [target, url.split("://")[1] ?? ""].some(
    (each) => each === address || [":", "/"].some((mark) => each.startsWith(address + mark)),
  );
}

/** An exact id always wins. Otherwise it throws if the text fits several devices, rather than switch the wrong one. */
export function findDevice<Device extends Named>(typed: string, devices: readonly Device[]): Device | undefined {
  const exact = devices.find(({ id }) => id === typed);
  if (exact) return exact;
  const folded = foldName(typed);
  const matches = devices.filter(
    (device) => [device.id, device.name].map(foldName).includes(folded) || (isAddress(typed) && isAt(device, folded)),
  );
  if (matches.length <= 1) return matches[0];
  const list = matches.map(({ id, name }) => `${id} (${name})`).join(", ");
  throw new InputError(`${quote(typed)} fits ${matches.length} devices: ${list}. Name one by its id.`, {
    code: "AMBIGUOUS_DEVICE",
  });
}

export function unknownDevice(typed: string, devices: readonly Named[]): InputError {
  // What follows a question mark may be a key.
  const [shown = ""] = typed.split("?");
  const hint = didYouMean(shown, [...devices.map(({ id }) => id), ...devices.map(({ name }) => name)]);
  return new InputError(`There is no device ${quote(shown)}.${hint || " `hvac list` shows the devices."}`, {
    code: "UNKNOWN_DEVICE",
  });
}

export function requireDevice<Device extends Named>(typed: string, devices: readonly Device[]): Device {
  const device = findDevice(typed, devices);
  if (device) return device;
  throw unknownDevice(typed, devices);
}
