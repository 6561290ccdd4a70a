import { isKey, type Cipher, type PackKey } from "@hvac/crypto";
import { z } from "zod";
import { isColumnName, pairColumns } from "./columns.js";
import { ignored, openDatagram, typeOf, type Opened } from "./envelope.js";
import { list, optionalCount, optionalText } from "./fields.js";
import { parseMac } from "./mac.js";
import { firstBind, productOfScan } from "./products.js";
import type { Reply } from "./replies.js";

type Message = Record<string, unknown>;

const OK = 200;

const devSchema = z.object({
  name: optionalText,
  brand: optionalText,
  model: optionalText,
  mid: optionalText,
  ver: optionalText,
  hid: optionalText,
  subCnt: optionalCount,
});
const datSchema = z.object({ cols: list, dat: list });
const resSchema = z.object({ opt: list, p: list.nullable().catch(null), val: list.nullable().catch(null) });
const subListSchema = z.object({ list, c: optionalCount, i: optionalCount });
const subUnitSchema = z.object({ mac: z.string(), mid: optionalText, name: optionalText });
const codeSchema = z.union([z.int(), optionalCount]);

function readDev(message: Message, envelope: Message, cipher: Cipher): Reply {
  const mac = parseMac(message.mac) ?? parseMac(message.cid) ?? parseMac(envelope.cid);
  const fields = devSchema.safeParse(message).data;
  if (mac === null || !fields) return ignored("its scan reply names no MAC");
  const { subCnt, name, ...text } = fields;
  const scan = { ...text, mac, name: name ?? mac, subCount: subCnt ?? 0, cipher };
  return { kind: "dev", ...scan, product: productOfScan(scan.name, scan.subCount), firstBind: firstBind(scan) };
}

function readDat(message: Message): Reply {
  const fields = datSchema.safeParse(message).data;
  if (!fields) return ignored("its dat lacks the cols or dat list");
  const mac = parseMac(message.mac);
  const cols = fields.cols.filter(isColumnName);
  if (fields.cols.length !== fields.dat.length) return { kind: "noData", mac, reason: "mismatch", cols };
  if (cols.length === 0) return { kind: "noData", mac, reason: "empty", cols };
  return { kind: "dat", mac, cols, values: pairColumns(fields.cols, fields.dat) };
}

function readRes(message: Message): Reply {
  const fields = resSchema.safeParse(message).data;
  if (!fields?.opt.some(isColumnName)) return ignored("its res names no column");
  const { opt, val } = fields;
  const p = fields.p?.length === opt.length ? pairColumns(opt, fields.p) : null;
  const values = val?.length === opt.length ? pairColumns(opt, val) : (p ?? pairColumns([], []));
  return { kind: "res", mac: parseMac(message.mac), opt: opt.filter(isColumnName), p, values };
}

function readSubList(message: Message): Reply {
  const fields = subListSchema.safeParse(message).data;
  if (!fields) return ignored("it holds no list of units");
  const units = fields.list.flatMap((entry) => {
    const unit = subUnitSchema.safeParse(entry).data;
    const mac = parseMac(unit?.mac);
    return unit && mac !== null ? [{ ...unit, mac }] : [];
  });
  return { kind: "subList", total: fields.c, page: fields.i, units };
}

function readError(message: Message, type: string): Reply | undefined {
  const { r } = message;
  if (r === OK || r === undefined || r === null || r === "") return undefined;
  const code = codeSchema.safeParse(r).data ?? null;
  if (code === OK) return undefined;
  if (code === null) return ignored("its result code is not a number");
  const cols = list.safeParse(message.cols ?? message.opt).data?.filter(isColumnName) ?? [];
  return { kind: "deviceError", mac: parseMac(message.mac), code, type, cols };
}

export function readReply(opened: Opened): Reply {
  const { envelope } = opened;
  // Only a gateway's list ever comes unencrypted.
  if (opened.cipher === null) {
    const type = typeOf(envelope);
    if (type === "sublist") return readError(envelope, type) ?? readSubList(envelope);
    return envelope.list === undefined || type !== "" ? ignored("it has no pack") : readSubList(envelope);
  }
  const { message, cipher } = opened;
  const type = typeOf(message);
  const error = readError(message, type);
  if (error) return error;
  switch (type) {
    case "dat":
      return readDat(message);
    case "res":
      return readRes(message);
    case "dev":
      return readDev(message, envelope, cipher);
    case "bindok":
      if (!isKey(message.key)) return ignored("its bindok holds no 16-character key");
      return { kind: "bindok", mac: parseMac(message.mac), key: message.key, cipher };
    case "sublist":
    case "subdev":
    case "":
      return readSubList(message);
    default:
      return ignored("its message is of an unknown type");
  }
}

/** Reads a datagram as a client. Never throws. Without `deviceKey`, only what uses a generic key can be read. */
export function decodeReply(data: Uint8Array, deviceKey?: PackKey): Reply {
  const opened = openDatagram(data, deviceKey);
  return opened.kind === "ignored" ? opened : readReply(opened);
}
