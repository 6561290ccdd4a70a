import { isIPv4 } from "node:net";
import { z } from "zod";
import { isKey, parseMac, type Cipher, type DevReply, type GreeProduct } from "../protocol/index.js";

/** What a module says of itself when scanned. `null` where it said nothing. */
export interface GreeDescription {
  /** The MAC, if it has no name. */
  readonly name: string;
  readonly product: GreeProduct;
  readonly brand: string | null;
  readonly model: string | null;
  /** The vendor's model number, `mid`. */
  readonly modelId: string | null;
  /** The firmware, `hid`. */
  readonly firmware: string | null;
  /** The protocol version, `ver`. */
  readonly version: string | null;
}

/** What to store between runs, as JSON. It holds the unit's key, so keep it out of logs. */
export interface GreeSession {
  readonly mac: string;
  readonly subMac?: string;
  readonly key: string;
  readonly cipher: Cipher;
  /** Where the unit last answered. */
  readonly address: string;
  readonly port: number;
  /**
   * The `ADDRESS:PORT` that the options `host` and `port` resolved to. It differs from `address` and `port` once the
   * client has followed the unit to a new address.
   */
  readonly origin?: string;
  /** The room sensor was seen to add 40. */
  readonly sensorOffsetProven?: boolean;
  /** Absent if the module has never answered a scan. */
  readonly description?: GreeDescription;
  /**
   * What no scan reply tells: whether this is a Versati heat pump, and whether it takes its setpoint in tenths of a
   * degree too. Absent until the client has tried to read that.
   */
  readonly traits?: { readonly versati: boolean; readonly fineSetpoint: boolean };
}

const mac = z.string().refine((value) => parseMac(value) === value);
const text = z.string().nullable();

export const sessionSchema: z.ZodType<GreeSession> = z.object({
  mac,
  subMac: mac.optional(),
  key: z.string().refine(isKey),
  cipher: z.enum(["ecb", "gcm"]),
  address: z.string().refine(isIPv4),
  port: z.int().min(1).max(65535),
  origin: z.string().optional(),
  sensorOffsetProven: z.boolean().optional(),
  description: z
    .object({
      name: z.string(),
      product: z.enum(["airConditioner", "gateway", "zoneController", "versati"]),
      brand: text,
      model: text,
      modelId: text,
      firmware: text,
      version: text,
    })
    .optional(),
  traits: z.object({ versati: z.boolean(), fineSetpoint: z.boolean() }).optional(),
});

export function describe({ name, product, brand, model, mid, hid, ver }: DevReply): GreeDescription {
  return { name, product, brand, model, modelId: mid, firmware: hid, version: ver };
}

/** A unit and where it is. `name` and `product` are the unit's own; behind a gateway, the rest is the gateway's. */
export interface GreeUnit extends GreeDescription {
  readonly address: string;
  readonly port: number;
  /** The Wi-Fi module's MAC. */
  readonly mac: string;
  /** The unit's own MAC, if it is behind a gateway or zone controller. */
  readonly subMac?: string;
}

/** A unit that a client has reached, and the cipher that it uses. */
export interface GreeInfo extends GreeUnit {
  readonly cipher: Cipher;
}

export function productOf({ description, traits, subMac }: GreeSession): GreeProduct {
  const scanned = description?.product ?? "airConditioner";
  if (scanned === "zoneController" || (scanned === "gateway" && !subMac)) return scanned;
  return traits?.versati ? "versati" : "airConditioner";
}

export function infoOf(session: GreeSession, firmwareColumn: string | null): GreeInfo {
  const { mac, subMac, address, port, cipher, description } = session;
  return {
    mac,
    ...(subMac && { subMac }),
    name: subMac ?? description?.name ?? mac,
    address,
    port,
    cipher,
    product: productOf(session),
    brand: description?.brand ?? null,
    model: description?.model ?? null,
    modelId: description?.modelId ?? null,
    firmware: firmwareColumn ?? description?.firmware ?? null,
    version: description?.version ?? null,
  };
}
