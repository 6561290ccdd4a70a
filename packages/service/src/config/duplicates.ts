import type { SpecIdentity } from "@hvac/hub";

/** The units behind a gateway share its pin, and differ in what follows the host: `scheme://HOST/UNIT`. */
const gatewayUnit = ({ url }: SpecIdentity): string | undefined => /^[^:]+:\/\/[^/]+\/(.+)/.exec(url)?.[1];

/** Whether two entries name one device, as far as that is known before either answers. */
export function isSameDevice(a: SpecIdentity, b: SpecIdentity): boolean {
  if (a.publishedAt === b.url || b.publishedAt === a.url) return true;
  if (!a.pin || !b.pin) return a.url === b.url && a.subAddress === b.subAddress;
  // The boards of one appliance may share its serial number.
  const isOtherBoard = a.subAddress !== undefined && b.subAddress !== undefined && a.subAddress !== b.subAddress;
  const isSamePin = a.pin.option === b.pin.option && a.pin.value === b.pin.value;
  return isSamePin && !isOtherBoard && gatewayUnit(a) === gatewayUnit(b);
}
