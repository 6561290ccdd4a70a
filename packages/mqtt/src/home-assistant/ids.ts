import { createHash } from "node:crypto";
import type { DeviceSnapshot } from "@hvac/hub";

const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 10);

/** Fits text into the characters that Home Assistant allows in an id. Texts that differ stay apart. */
export function toId(text: string): string {
  return /^[\w-]+$/.test(text) ? text : `${text.replace(/[^\w-]+/g, "_")}-${digest(text)}`;
}

/** Users' dashboards and history hang on this, so its form must never change. */
export function objectIdOf({ id, info }: DeviceSnapshot, hubName: string): string {
  if (info.hardwareId) return toId(info.hardwareId);
  // The digest keeps hub "a" with device "b_c" apart from hub "a_b" with device "c".
  return `${toId(hubName)}_${toId(id)}-${digest(JSON.stringify([hubName, id]))}`;
}
