import { createHash } from "node:crypto";
import { capabilitiesOf, type DeviceSnapshot } from "@hvac/hub";

const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 10);

/** Fits text into the characters that Home Assistant allows in an id. Texts that differ stay apart. */
export function toId(text: string): string {
  return /^[\w-]+$/.test(text) ? text : `${text.replace(/[^\w-]+/g, "_")}-${digest(text)}`;
}

/** The device's id in Home Assistant. Users' dashboards and history refer to it, so its form must never change. */
export function objectIdOf(device: DeviceSnapshot, hubName: string): string {
  const { stableId, stableIdSource } = capabilitiesOf(device);
  if (stableIdSource === "hardware") return toId(stableId);
  // The digest keeps hub "a" with device "b_c" apart from hub "a_b" with device "c".
  return `${toId(hubName)}_${toId(stableId)}-${digest(JSON.stringify([hubName, stableId]))}`;
}

/** The id of the hub's own device. Its digest is of a list of one, which keeps it apart from every device's id. */
export function houseObjectId(hubName: string): string {
  return `${toId(hubName)}_house-${digest(JSON.stringify([hubName]))}`;
}
