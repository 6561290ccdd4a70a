import { InputError } from "@hvac/core";
import { PackKey, type Cipher } from "@hvac/crypto";
import { columnsToState } from "../properties/read.js";
import type { Columns } from "./columns.js";
import { readReply } from "./decode-reply.js";
import { readRequest } from "./decode-request.js";
import { openDatagram, typeOf, UNDECRYPTABLE } from "./envelope.js";

/** One datagram, taken apart. */
export interface DatagramExplanation {
  from: "client" | "device" | "unknown";
  /**
   * From a client: `scan`, `bind`, `status`, `cmd` or `list`. From a device: `dev`, `bindok`, `dat`, `res`, `subList`,
   * `noData` or `deviceError`. For a pack that decrypts to anything else: its `t`, or `unknown`.
   */
  kind: string;
  /** `null` if nothing is encrypted. */
  cipher: Cipher | null;
  /**
   * The outer object. A pack that holds a device key is redacted, because anyone can decrypt it with the generic key.
   */
  envelope: Record<string, unknown>;
  /** The decrypted pack, with any key replaced by "[redacted]". `null` if there is no pack. */
  message: Record<string, unknown> | null;
  /** What the columns of a `dat`, `cmd` or `res` mean on an air conditioner. */
  properties: Record<string, unknown>;
}

const REDACTED = "[redacted]";

function describe(values: Columns): Record<string, unknown> {
  return Object.fromEntries(Object.entries(columnsToState(values)).filter(([, value]) => value !== null));
}

/**
 * Explains a captured datagram, from either side. `key` is the device key, which everything after binding needs.
 * Throws an `InputError` that says why, if the data is no GREE datagram or cannot be decrypted.
 */
export function explainDatagram(data: Uint8Array | string, options: { key?: string } = {}): DatagramExplanation {
  const key = options.key === undefined ? undefined : new PackKey(options.key);
  const opened = openDatagram(typeof data === "string" ? Buffer.from(data) : data, key);
  if (opened.kind === "ignored") {
    if (opened.reason !== UNDECRYPTABLE) throw new InputError(`This is not a GREE datagram: ${opened.reason}`);
    throw new InputError(
      key
        ? "Neither this key nor the generic one decrypts the pack: it is another unit's, or it is damaged"
        : "The generic key does not decrypt the pack: it needs the device key, or it is damaged",
    );
  }

  const request = readRequest(opened);
  const read = request.kind === "ignored" ? readReply(opened) : request;
  const message = opened.cipher === null ? null : opened.message;
  const holdsKey = message !== null && "key" in message;
  const parts = {
    cipher: opened.cipher,
    envelope: holdsKey ? { ...opened.envelope, pack: REDACTED } : opened.envelope,
    message: holdsKey ? { ...message, key: REDACTED } : message,
    properties: "values" in read ? describe(read.values) : {},
  };
  if (read.kind !== "ignored") return { from: read === request ? "client" : "device", kind: read.kind, ...parts };
  if (!message) throw new InputError(`This is not a GREE datagram: ${read.reason}`);
  return { from: "unknown", kind: typeOf(message) || "unknown", ...parts };
}
