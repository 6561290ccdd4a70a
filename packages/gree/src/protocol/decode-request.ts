import type { Cipher, PackKey } from "@hvac/crypto";
import { pairColumns, type Columns } from "./columns.js";
import { ignored, openDatagram, typeOf, type Ignored, type Opened } from "./envelope.js";
import { isList, optionalCount } from "./fields.js";
import { parseMac } from "./mac.js";

/** What a client asked. `mac` and `sub` are the inner fields, and `null` where the client left them out. */
export type GreeRequest =
  | { readonly kind: "scan"; readonly cipher: null }
  | { readonly kind: "bind"; readonly cipher: Cipher; readonly mac: string | null }
  | {
      readonly kind: "status";
      readonly cipher: Cipher;
      readonly mac: string | null;
      readonly sub: string | null;
      readonly cols: readonly string[];
      readonly plaintextBytes: number;
    }
  | {
      readonly kind: "cmd";
      readonly cipher: Cipher;
      readonly mac: string | null;
      readonly sub: string | null;
      readonly opt: readonly string[];
      readonly values: Columns;
    }
  | { readonly kind: "list"; readonly cipher: Cipher | null; readonly form: 1 | 2 | 3 | 4; readonly page: number };

const isNames = (value: unknown): value is readonly string[] =>
  isList(value) && value.every((name) => typeof name === "string");

export function readRequest(opened: Opened): GreeRequest | Ignored {
  const notRequest = ignored("it is no request, or uses the wrong key for its type");
  const outerType = typeOf(opened.envelope);
  if (opened.cipher === null) {
    if (outerType === "scan") return { kind: "scan", cipher: null };
    const asksForList = outerType === "sublist" && opened.envelope.list === undefined;
    return asksForList ? { kind: "list", cipher: null, form: 4, page: 0 } : notRequest;
  }
  const { message, cipher } = opened;
  const type = typeOf(message);
  const mac = parseMac(message.mac);
  const sub = parseMac(message.sub);
  if (message.list !== undefined) return notRequest;
  if (opened.key === "generic") {
    if (type === "bind") return { kind: "bind", cipher, mac };
    return outerType === "sublist" ? { kind: "list", cipher, form: 3, page: 0 } : notRequest;
  }
  if (type === "sublist" || type === "subdev") {
    return { kind: "list", cipher, form: type === "sublist" ? 1 : 2, page: optionalCount(message.i) ?? 0 };
  }
  if (type === "status") {
    const { cols } = message;
    if (!isNames(cols)) return ignored("its status has no list of column names");
    return { kind: "status", cipher, mac, sub, cols, plaintextBytes: Buffer.byteLength(opened.plaintext) };
  }
  if (type !== "cmd") return notRequest;
  const { opt, p } = message;
  if (!isNames(opt) || !isList(p) || opt.length !== p.length) return ignored("the opt and p of its cmd do not pair up");
  return { kind: "cmd", cipher, mac, sub, opt, values: pairColumns(opt, p) };
}

/** Reads a datagram as a device. Never throws. */
export function decodeRequest(data: Uint8Array, deviceKey?: PackKey): GreeRequest | Ignored {
  const opened = openDatagram(data, deviceKey);
  return opened.kind === "ignored" ? opened : readRequest(opened);
}
