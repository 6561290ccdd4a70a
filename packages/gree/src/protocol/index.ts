// Public: the package's index re-exports these.
export type { Cipher } from "@hvac/crypto";
export type { Columns, ColumnValue } from "./columns.js";
export { explainDatagram, type DatagramExplanation } from "./explain.js";
export { normalizeMac } from "./mac.js";
export type { GreeKind, GreeProduct } from "./products.js";

// Internal: for the client and the simulator only.
export { isKey, PackKey } from "@hvac/crypto";
export type { Command } from "./columns.js";
export { decodeReply } from "./decode-reply.js";
export { decodeRequest, type GreeRequest } from "./decode-request.js";
export {
  encodeBind,
  encodeCommand,
  encodeListRequest,
  encodeScan,
  encodeStatus,
  LIST_FORMS,
  MAX_REQUEST_COLUMNS,
  splitColumns,
  type ListForm,
  type Binding,
} from "./encode-request.js";
export { encodeReply, genericKey, MAX_DATAGRAM_BYTES, type Ignored } from "./envelope.js";
export { parseMac } from "./mac.js";
export {
  firstBind,
  GREE_KINDS,
  kindOfColumns,
  kindOfMid,
  READ_ONLY_MID,
  TELLING_COLUMNS,
  VERSATI_COLUMN,
  ZONE_CONTROLLER_PREFIX,
} from "./products.js";
export type * from "./replies.js";
