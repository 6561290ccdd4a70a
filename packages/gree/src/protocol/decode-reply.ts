import { isKey, type Cipher, type PackKey } from "@hvac/crypto";
import { isColumnName, pairColumns, type Columns } from "./columns.js";
import { ignored, openDatagram, typeOf, type Opened } from "./envelope.js";
import { isList, isWhole, optionalCount, optionalText } from "./fields.js";
import { parseMac } from "./mac.js";
import { firstBind, productOfScan } from "./products.js";
import type { Reply } from "./replies.js";

type Message = Record<string, unknown>;

const OK = 200;

const columnNames = (names: readonly unknown[]): readonly string[] =>
  names.every(isColumnName) ? names : names.filter(isColumnName);

function readDev(message: Message, envelope: Message, cipher: Cipher): Reply {
  const mac = parseMac(message.mac) ?? parseMac(message.cid) ?? parseMac(envelope.cid);
  if (mac === null) return ignored("its scan reply names no MAC");
  const name = optionalText(message.name) ?? mac;
  const ver = optionalText(message.ver);
  const subCount = optionalCount(message.subCnt) ?? 0;
  return {
    kind: "dev",
    mac,
    name,
    brand: optionalText(message.brand),
    model: optionalText(message.model),
    mid: optionalText(message.mid),
    ver,
    hid: optionalText(message.hid),
    subCount,
    product: productOfScan(name, subCount),
    cipher,
    firstBind: firstBind({ cipher, ver, subCount }),
  };
}

function readDat(message: Message): Reply {
  const { cols: names, dat } = message;
  if (!isList(names) || !isList(dat)) return ignored("its dat lacks the cols or dat list");
  const mac = parseMac(message.mac);
  const cols = columnNames(names);
  if (names.length !== dat.length) return { kind: "noData", mac, reason: "mismatch", cols };
  if (cols.length === 0) return { kind: "noData", mac, reason: "empty", cols };
  return { kind: "dat", mac, cols, values: pairColumns(names, dat) };
}

function readRes(message: Message): Reply {
  const { opt } = message;
  if (!isList(opt) || !opt.some(isColumnName)) return ignored("its res names no column");
  const pair = (list: unknown): Columns | null =>
    isList(list) && list.length === opt.length ? pairColumns(opt, list) : null;
  const p = pair(message.p);
  const values = pair(message.val) ?? p ?? pairColumns([], []);
  return { kind: "res", mac: parseMac(message.mac), opt: columnNames(opt), p, values };
}

function readSubList({ list, c, i }: Message): Reply {
  if (!isList(list)) return ignored("it holds no list of units");
  const units = list.flatMap((entry) => {
    const unit = (entry ?? {}) as Message;
    const mac = parseMac(unit.mac);
    return mac === null ? [] : [{ mac, mid: optionalText(unit.mid), name: optionalText(unit.name) }];
  });
  return { kind: "subList", total: optionalCount(c), page: optionalCount(i), units };
}

function readError(message: Message, type: string): Reply | undefined {
  const { r } = message;
  if (r === undefined || r === null || r === "") return undefined;
  const code = isWhole(r) ? r : optionalCount(r);
  if (code === OK) return undefined;
  if (code === null) return ignored("its result code is not a number");
  const names = message.cols ?? message.opt;
  return { kind: "deviceError", mac: parseMac(message.mac), code, type, cols: isList(names) ? columnNames(names) : [] };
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
