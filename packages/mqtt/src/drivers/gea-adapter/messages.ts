// What the adapters' firmwares publish under geappliances/<id>/. See docs/protocols/gea-adapters.md.

import { fromHex } from "@hvac/core";
import { isSecretErd } from "@hvac/ge-appliance";

export type WriteResult = "success" | "retriesExhausted" | "notSupported" | "incorrectSize" | "unknown";

export type AdapterMessage =
  /** `data` is `undefined` if the ERD was removed. */
  | { readonly type: "value"; readonly erd: number; readonly data: Uint8Array | undefined }
  | { readonly type: "result"; readonly erd: number; readonly result: WriteResult }
  | { readonly type: "uptime" | "lastErd" }
  | { readonly type: "malformed" }
  /** Sound, but not for us: a write, a credential, another board's value or a figure about the adapter. */
  | { readonly type: "other" };

const MAX_ERD_BYTES = 255;
/** Leaves room for spaces around the longest value. Nothing longer is looked at. */
const MAX_PAYLOAD_LENGTH = 2 * MAX_ERD_BYTES + 16;

const RESULTS = new Map<unknown, WriteResult>([
  // GE's firmware, and its GEA2 fork.
  ["success", "success"],
  ["retries exhausted", "retriesExhausted"],
  ["not supported", "notSupported"],
  ["incorrect size", "incorrectSize"],
  ["unknown error", "unknown"],
  ["unknown", "unknown"],
  // The first ESPHome bridge.
  ["failure (reason: 0)", "retriesExhausted"],
  ["failure (reason: 1)", "notSupported"],
  ["failure (reason: 2)", "incorrectSize"],
  // Its successor, whose failures are JSON.
  ["ok", "success"],
]);

const JSON_ERRORS = new Map<unknown, WriteResult>([
  ["retries_exhausted", "retriesExhausted"],
  ["not_supported", "notSupported"],
  ["incorrect_size", "incorrectSize"],
]);

function readResult(text: string): WriteResult | undefined {
  if (RESULTS.has(text)) return RESULTS.get(text);
  if (/^failure \(reason: \d+\)$/.test(text)) return "unknown";
  try {
    const { error } = JSON.parse(text) as { error?: unknown };
    return typeof error === "string" ? (JSON_ERRORS.get(error) ?? "unknown") : undefined;
  } catch {
    return undefined;
  }
}

/** `leaf` is the part of the topic after `geappliances/<id>/`. */
export function parseAdapterMessage(leaf: string, payload: string): AdapterMessage {
  if (leaf === "uptime" || leaf === "lastErd") return { type: payload === "" ? "other" : leaf };
  const [, level, kind] = /^erd\/([^/]*)\/(value|write_result)$/.exec(leaf) ?? [];
  if (level === undefined || /^0x[\da-f]{2}_0x[\da-f]{4}$/i.test(level)) return { type: "other" };
  if (!/^0x[\da-f]{4}$/i.test(level)) return { type: "malformed" };
  const erd = Number(level);
  if (isSecretErd(erd)) return { type: "other" };
  if (payload === "") return kind === "value" ? { type: "value", erd, data: undefined } : { type: "other" };
  if (payload.length > MAX_PAYLOAD_LENGTH) return { type: "malformed" };
  const text = payload.trim();
  if (kind === "value") {
    const isHex = text.length <= 2 * MAX_ERD_BYTES && /^([\da-f]{2})+$/i.test(text);
    return isHex ? { type: "value", erd, data: fromHex(text) } : { type: "malformed" };
  }
  const result = readResult(text);
  return result ? { type: "result", erd, result } : { type: "malformed" };
}
