import type { Cipher } from "@hvac/crypto";
import type { Columns } from "./columns.js";
import type { Ignored } from "./envelope.js";
import type { GreeProduct } from "./products.js";

/** The answer to a scan. Text that the unit left empty is `null`. */
export interface DevReply {
  readonly kind: "dev";
  readonly mac: string;
  /** The MAC, if the unit has no name. */
  readonly name: string;
  readonly brand: string | null;
  readonly model: string | null;
  readonly mid: string | null;
  /** The protocol version. */
  readonly ver: string | null;
  /** The firmware. */
  readonly hid: string | null;
  /** 0 unless this is a gateway or zone controller. */
  readonly subCount: number;
  readonly product: Exclude<GreeProduct, "versati">;
  /** The cipher of this reply, which need not be the one that binds. */
  readonly cipher: Cipher;
  readonly firstBind: Cipher;
}

export interface BindOkReply {
  readonly kind: "bindok";
  readonly mac: string | null;
  readonly key: string;
  readonly cipher: Cipher;
}

export interface DatReply {
  readonly kind: "dat";
  readonly mac: string | null;
  /** Every column that the reply names, with or without a value. Never empty. */
  readonly cols: readonly string[];
  readonly values: Columns;
}

export interface ResReply {
  readonly kind: "res";
  readonly mac: string | null;
  /** Never empty. */
  readonly opt: readonly string[];
  /** The unit's echo of what was sent, by column; `null` without one. Match a `res` to its command by this. */
  readonly p: Columns | null;
  /** The values that the unit says it took: from `val`, or from `p` on units that leave `val` out (G6). */
  readonly values: Columns;
}

export interface SubListReply {
  readonly kind: "subList";
  /** How many units the gateway claims, which can be more than it lists (G18). */
  readonly total: number | null;
  /** Where this page starts: the index of its first entry, not a page number. */
  readonly page: number | null;
  readonly units: readonly { readonly mac: string; readonly mid: string | null; readonly name: string | null }[];
}

/** A `dat` that holds no state: its arrays are `empty` (G9), or there is a `mismatch` in their lengths (G8). */
export interface NoDataReply {
  readonly kind: "noData";
  readonly mac: string | null;
  readonly reason: "empty" | "mismatch";
  readonly cols: readonly string[];
}

/** A reply whose `r` is not 200. */
export interface DeviceErrorReply {
  readonly kind: "deviceError";
  readonly mac: string | null;
  readonly code: number;
  /** The reply's `t` in lower case, such as "res", "dat" or "bindok"; "" without one. */
  readonly type: string;
  /** The reply's `cols` or `opt`. Often empty. */
  readonly cols: readonly string[];
}

/** Whatever a client can receive. `mac` is the inner one, and `null` where the unit left it out. */
export type Reply =
  DevReply | BindOkReply | DatReply | ResReply | SubListReply | NoDataReply | DeviceErrorReply | Ignored;
