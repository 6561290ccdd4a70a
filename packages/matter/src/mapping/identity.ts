import { createHash } from "node:crypto";
import type { Attributes, BridgedDevice, Part } from "./types.js";

const MAX_TEXT_BYTES = 32;
const MAX_SUFFIX_BYTES = 22;

/** Cuts text between two characters, so that its UTF-8 fits one of Matter's fields. */
export function fitText(text: string, maxBytes = MAX_TEXT_BYTES): string {
  let fitted = "";
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (Buffer.byteLength(fitted + segment) > maxBytes) break;
    fitted += segment;
  }
  return fitted.trim();
}

/**
 * An endpoint's number follows this id, so neither a new name nor a new address changes it. Apps remember an
 * endpoint's type and whether it heats or cools, so a change in those makes a new one.
 */
export function endpointIdOf({ identity }: BridgedDevice, { name, type, features }: Part): string {
  const facts = [identity, name, type, features.includes("heating"), features.includes("cooling")];
  return createHash("sha256").update(JSON.stringify(facts)).digest("hex").slice(0, 32);
}

/** The name is cut rather than the suffix, which tells a device's parts apart. */
export function labelOf({ name }: BridgedDevice, { suffix }: Part): string {
  if (suffix === "") return fitText(name);
  const ending = ` ${fitText(suffix, MAX_SUFFIX_BYTES)}`;
  return fitText(name, MAX_TEXT_BYTES - Buffer.byteLength(ending)) + ending;
}

/** The basic information that is fixed for as long as an endpoint lives. */
export function fixedInformationOf(device: BridgedDevice, part: Part): Attributes {
  const { manufacturer, model, serial } = device;
  return {
    uniqueId: endpointIdOf(device, part),
    ...(manufacturer && { vendorName: fitText(manufacturer) }),
    ...(model && { productName: fitText(model) }),
    ...(serial && { serialNumber: fitText(serial) }),
  };
}
