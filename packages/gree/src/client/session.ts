import { isIPv4 } from "node:net";
import { z } from "zod";
import type { ProfileName } from "../profiles/index.js";
import {
  GREE_KINDS,
  isKey,
  kindOfMid,
  parseMac,
  type Cipher,
  type DevReply,
  type GreeKind,
  type GreeProduct,
} from "../protocol/index.js";

/** What a module says of itself when scanned. `null` where it said nothing. */
export interface GreeDescription {
  /** The MAC, if it has no name. */
  readonly name: string;
  /** The same value as `kind`, whose type lists every product. Use that. */
  readonly product: GreeProduct;
  /** Which product it is. A session that release 0.1.0 stored lacks it. */
  readonly kind?: GreeKind;
  /** Which meanings its columns have. A session that release 0.1.0 stored lacks it. */
  readonly profile?: ProfileName;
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
  /** The start of `hid`, if it is a firmware whose room sensor has a known encoding. */
  readonly firmwareCode?: string;
  /** On firmware whose room sensor switches its encoding, that of the last reading which left no doubt. */
  readonly lastSensorEncoding?: "plain" | "offset";
  /** The compressor's speed has been above 0, so the unit does measure it. */
  readonly compressorHasRun?: boolean;
  /** The `mid` of a unit behind a gateway, from the gateway's list. */
  readonly subModelId?: string | null;
  /** The product that the unit's columns have proved it to be. It counts only if its `mid` is not a known one. */
  readonly provenKind?: GreeKind;
  /** A Versati was seen in a mode that cools. */
  readonly coolingSeen?: boolean;
  /** A Versati was switched off for a change of mode, and has not been seen on again. The client will switch it on. */
  readonly powerOwed?: boolean;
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
const kind = z.enum(GREE_KINDS);
const profile = z.enum(["airConditioner", "versati", "ductedUnit", "zone", "dehumidifier", "waterHeater", "raw"]);

/** `GreeProduct` cannot be widened without breaking programs, yet the field must not call a dehumidifier something else. */
const asProduct = (value: GreeKind): GreeProduct => value as GreeProduct;

export const sessionSchema: z.ZodType<GreeSession> = z.object({
  mac,
  subMac: mac.optional(),
  key: z.string().refine(isKey),
  cipher: z.enum(["ecb", "gcm"]),
  address: z.string().refine(isIPv4),
  port: z.int().min(1).max(65535),
  origin: z.string().optional(),
  sensorOffsetProven: z.boolean().optional(),
  firmwareCode: z.string().optional(),
  lastSensorEncoding: z.enum(["plain", "offset"]).optional(),
  compressorHasRun: z.boolean().optional(),
  subModelId: text.optional(),
  provenKind: kind.optional(),
  coolingSeen: z.boolean().optional(),
  powerOwed: z.boolean().optional(),
  description: z
    .object({
      name: z.string(),
      product: kind.transform(asProduct),
      kind: kind.optional(),
      profile: profile.optional(),
      brand: text,
      model: text,
      modelId: text,
      firmware: text,
      version: text,
    })
    .optional(),
  traits: z.object({ versati: z.boolean(), fineSetpoint: z.boolean() }).optional(),
});

type Identity = Pick<GreeUnit, "product" | "kind" | "profile">;

/** A zone controller's ducted unit has the module's MAC and this ending. Its zones end in 01 to 08. */
export const DUCTED_SUFFIX = "00";

function profileFor(kind: GreeKind, subMac: string | undefined): ProfileName {
  if (kind === "gateway" || kind === "unknown") return "raw";
  if (kind !== "zoneController") return kind;
  // The controller's own columns are not the system's: its `Pow` is always 0.
  if (subMac?.length !== 14) return "raw";
  return subMac.endsWith(DUCTED_SUFFIX) ? "ductedUnit" : "zone";
}

/**
 * The name of a zone controller's sub-unit, or `undefined` for any other unit. The controller calls them all "zone",
 * so the last two digits of the MAC are all that tells them apart.
 */
export function zoneName(kind: GreeKind, subMac: string): string | undefined {
  const profile = profileFor(kind, subMac);
  if (profile === "ductedUnit") return "Ducted unit";
  return profile === "zone" ? `Zone ${parseInt(subMac.slice(-2), 16)}` : undefined;
}

export function identityOf(kind: GreeKind, subMac?: string): Identity {
  return { product: asProduct(kind), kind, profile: profileFor(kind, subMac) };
}

/** What a scan reply proves a module to be. `product` may be a mere "airConditioner" for want of anything better. */
function scannedKind(product: GreeProduct, mid: string | null): GreeKind | undefined {
  const listed = kindOfMid(mid);
  if (listed === "zoneController" || product === "zoneController") return "zoneController";
  return product === "gateway" ? product : listed;
}

/** A module whose `mid` is not a known one is taken for an air conditioner, as nearly all are, until it is read. */
export function describe({ name, product, brand, model, mid, hid, ver }: DevReply): GreeDescription & Identity {
  const identity = identityOf(scannedKind(product, mid) ?? "airConditioner");
  return { name, ...identity, brand, model, modelId: mid, firmware: hid, version: ver };
}

/** A unit and where it is. `name`, `kind` and `profile` are its own; behind a gateway, the rest is the gateway's. */
export interface GreeUnit extends GreeDescription {
  /** Which product it is. */
  readonly kind: GreeKind;
  /** Which meanings its columns have. */
  readonly profile: ProfileName;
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

/** The product by the unit's own `mid`, or `undefined` if only its columns can tell. */
export function listedKindOf({ description, subMac, subModelId }: GreeSession): GreeKind | undefined {
  const scanned = description && scannedKind(description.product, description.modelId);
  return subMac && scanned !== "zoneController" ? kindOfMid(subModelId) : scanned;
}

/** `undefined` while nothing has shown it. A `versati` of false proves nothing: 0.1.0 stored that after a lost read. */
export function knownKindOf(session: GreeSession): GreeKind | undefined {
  return listedKindOf(session) ?? (session.traits?.versati ? "versati" : session.provenKind);
}

const productOf = (session: GreeSession): GreeKind => knownKindOf(session) ?? "unknown";

export const profileOf = (session: GreeSession): ProfileName => profileFor(productOf(session), session.subMac);

/** The profile that a scan reply alone suggests for a unit. */
export const scannedProfileOf = (device: DevReply, subMac: string | undefined): ProfileName => {
  const { kind } = describe(device);
  return kind === "gateway" && subMac ? "airConditioner" : profileFor(kind, subMac);
};

export function infoOf(session: GreeSession, firmwareColumn: string | null): GreeInfo {
  const { mac, subMac, address, port, cipher, description } = session;
  const kind = productOf(session);
  return {
    mac,
    ...(subMac && { subMac }),
    name: subMac ? (zoneName(kind, subMac) ?? subMac) : (description?.name ?? mac),
    address,
    port,
    cipher,
    ...identityOf(kind, subMac),
    brand: description?.brand ?? null,
    model: description?.model ?? null,
    modelId: description?.modelId ?? null,
    firmware: firmwareColumn ?? description?.firmware ?? null,
    version: description?.version ?? null,
  };
}
