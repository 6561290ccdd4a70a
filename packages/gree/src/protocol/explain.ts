import { InputError } from "@hvac/core";
import { PackKey, type Cipher } from "@hvac/crypto";
import { PROFILES, readProfile, type ProfileName } from "../profiles/index.js";
import { columnsToState } from "../properties/read.js";
import type { Columns } from "./columns.js";
import { readReply } from "./decode-reply.js";
import { readRequest } from "./decode-request.js";
import { openDatagram, typeOf, UNDECRYPTABLE, type Opened } from "./envelope.js";
import { guessProfile, profileOfMid } from "./guess-profile.js";
import { parseMac } from "./mac.js";

/** One datagram, taken apart. */
export interface DatagramExplanation {
  from: "client" | "device" | "unknown";
  /**
   * From a client: `scan`, `bind`, `status`, `cmd`, `list` or `wlan`. From a device: `dev`, `bindok`, `dat`, `res`,
   * `subList`, `noData`, `deviceError` or `ret`. For any other pack: its `t`, or `unknown`.
   */
  kind: string;
  /** `null` if nothing is encrypted. */
  cipher: Cipher | null;
  /**
   * The outer object, without any Wi-Fi password. A pack that holds a device key is redacted, because anyone can
   * decrypt it with the generic key.
   */
  envelope: Record<string, unknown>;
  /** The decrypted pack, with any key replaced by "[redacted]". `null` if there is no pack. */
  message: Record<string, unknown> | null;
  /** What the columns of a `dat`, `cmd` or `res` mean. */
  properties: Record<string, unknown>;
  /** The product that `properties` were read for. An air conditioner is assumed where nothing points to another. */
  profile?: ProfileName;
}

/** How `datagramExplainer` reads a capture. */
export interface ExplainOptions {
  /** The device key, which everything after binding needs. */
  key?: string | undefined;
  /** Read all columns as this product's. Default: go by the capture's scan replies and lists, or by the columns. */
  profile?: ProfileName | undefined;
}

const REDACTED = "[redacted]";
/** A device key and a Wi-Fi password. */
const SECRET_FIELDS = ["key", "psw"];
const PLAIN_SENDERS = new Map<string, "client" | "device">([
  ["wlan", "client"],
  ["ret", "device"],
]);

function withoutSecrets(fields: Record<string, unknown>): Record<string, unknown> {
  const hidden = SECRET_FIELDS.filter((name) => name in fields).map((name): [string, string] => [name, REDACTED]);
  return { ...fields, ...Object.fromEntries(hidden) };
}

function meaningOf(values: Columns, profile: ProfileName): Record<string, unknown> {
  const state = profile === "airConditioner" ? columnsToState(values) : readProfile(PROFILES[profile], values);
  return Object.fromEntries(Object.entries(state).filter(([, value]) => value !== null));
}

function open(data: Uint8Array | string, key: PackKey | undefined): Opened {
  const opened = openDatagram(typeof data === "string" ? Buffer.from(data) : data, key);
  if (opened.kind !== "ignored") return opened;
  if (opened.reason !== UNDECRYPTABLE) throw new InputError(`This is not a GREE datagram: ${opened.reason}`);
  throw new InputError(
    key
      ? "Neither this key nor the generic one decrypts the pack: it is another unit's, or it is damaged"
      : "The generic key does not decrypt the pack: it needs the device key, or it is damaged",
  );
}

/**
 * Gives a function that explains a capture's datagrams in turn, as `explainDatagram` does. It remembers which product
 * each scan reply and list named, since the same column means different things on each.
 */
export function datagramExplainer(options: ExplainOptions = {}): (data: Uint8Array | string) => DatagramExplanation {
  const key = options.key === undefined ? undefined : new PackKey(options.key);
  const profilesByMac = new Map<string | null, ProfileName | undefined>();

  return (data) => {
    const opened = open(data, key);
    const request = readRequest(opened);
    const read = request.kind === "ignored" ? readReply(opened) : request;
    const message = opened.cipher === null ? null : opened.message;
    const holdsSecret = message !== null && SECRET_FIELDS.some((name) => name in message);
    const envelope = withoutSecrets(holdsSecret ? { ...opened.envelope, pack: REDACTED } : opened.envelope);
    const parts = { cipher: opened.cipher, envelope, message: message && withoutSecrets(message), properties: {} };

    if (read.kind === "ignored") {
      const kind = typeOf(message ?? envelope);
      const from = PLAIN_SENDERS.get(kind);
      if (!message && !from) throw new InputError(`This is not a GREE datagram: ${read.reason}`);
      return { from: from ?? "unknown", kind: kind || "unknown", ...parts };
    }
    const explanation = { from: read === request ? "client" : "device", kind: read.kind, ...parts } as const;
    if (read.kind === "dev") profilesByMac.set(read.mac, profileOfMid(read.mid));
    if (read.kind === "subList") for (const { mac, mid } of read.units) profilesByMac.set(mac, profileOfMid(mid));
    if (!("values" in read)) return explanation;
    const mac = ("sub" in read ? read.sub : null) ?? read.mac ?? parseMac(envelope.tcid) ?? parseMac(envelope.cid);
    const profile = options.profile ?? profilesByMac.get(mac) ?? guessProfile(read.values);
    return { ...explanation, profile, properties: meaningOf(read.values, profile) };
  };
}

/**
 * Explains a captured datagram, from either side. `key` is the device key, which everything after binding needs.
 * Throws an `InputError` that says why, if the data is no GREE datagram or cannot be decrypted.
 */
export function explainDatagram(data: Uint8Array | string, options: { key?: string } = {}): DatagramExplanation {
  return datagramExplainer(options)(data);
}
