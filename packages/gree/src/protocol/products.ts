import type { Cipher } from "@hvac/crypto";
import type { Columns } from "./columns.js";

/** What answers on the port. Each kind gives the same columns its own meanings. */
export type GreeKind = GreeProduct | "dehumidifier" | "waterHeater" | "unknown";

/** The kinds that release 0.1.0 knew. It is not widened, so that programs which list them all still compile. */
export type GreeProduct = "airConditioner" | "gateway" | "zoneController" | "versati";

export const GREE_KINDS: readonly GreeKind[] = [
  "airConditioner",
  "gateway",
  "zoneController",
  "versati",
  "dehumidifier",
  "waterHeater",
  "unknown",
];

export const ZONE_CONTROLLER_PREFIX = "GR-ZCntrlr";

/** The model ids, `mid`, that tell the product. The first match counts. */
const KINDS_BY_MID: readonly (readonly [RegExp, GreeKind])[] = [
  [/^930[01]$/, "versati"],
  [/^(50|500[01])$/, "zoneController"],
  [/^1380[0-7]$/, "dehumidifier"],
  [/^(9100|91000[145])$/, "waterHeater"],
  // Older water heaters and a pool heater; fresh-air units; air cleaners, fans and kitchen goods.
  [/^(9000|901[d-f]|9302)$/, "unknown"],
  [/^(605d|6079|608d|609[189]|60a[04]|6200)$/, "unknown"],
  [/^828/, "unknown"],
  [/^60$/, "gateway"],
  [/^(301[7-9]|302b|6400|1[0-9a-f]{4})$/, "airConditioner"],
];

/** The product that a model id stands for, or `undefined` if the id is not a known one. */
export function kindOfMid(mid: string | null | undefined): GreeKind | undefined {
  const id = mid?.toLowerCase() ?? "";
  return KINDS_BY_MID.find((entry) => entry[0].test(id))?.[1];
}

/** A hot-water unit that has a Versati's columns. Nobody has shown what writing them does. */
export const READ_ONLY_MID = "9301";

/** The column of a Versati's tank setpoint. */
export const VERSATI_COLUMN = "WatBoxTemSet";

/** Each product's setpoint. They tell the product where its model id does not. */
const KINDS_BY_SETPOINT: readonly (readonly [string, GreeKind])[] = [
  [VERSATI_COLUMN, "versati"],
  ["HeWatOutTemSet", "versati"],
  ["SetTem", "airConditioner"],
  ["SetTemInt", "waterHeater"],
  ["StTem", "zoneController"],
  ["Dwet", "dehumidifier"],
];

export const TELLING_COLUMNS: readonly string[] = KINDS_BY_SETPOINT.map(([column]) => column);

/** The product that these columns prove, if any. A 0 proves nothing, as units may answer 0 for a column they lack. */
export function kindOfColumns(columns: Columns): GreeKind | undefined {
  return KINDS_BY_SETPOINT.find(([column]) => Number(columns[column]) > 0)?.[1];
}

export function productOfScan(name: string, subCount: number): Exclude<GreeProduct, "versati"> {
  if (name.startsWith(ZONE_CONTROLLER_PREFIX)) return "zoneController";
  return subCount > 0 ? "gateway" : "airConditioner";
}

/**
 * The cipher to bind with first. It is only a guess, since neither the cipher nor the version of a scan reply is
 * reliable (G1, G3). So the other cipher must be tried too.
 */
export function firstBind(
  scan?: { cipher: Cipher; ver: string | null; subCount: number },
  lastWorked?: Cipher,
): Cipher {
  if (lastWorked) return lastWorked;
  if (!scan) return "ecb";
  if (scan.cipher === "gcm") return "gcm";
  const major = Number(/\d+/.exec(scan.ver ?? "")?.[0]);
  return major >= 2 && scan.subCount === 0 ? "gcm" : "ecb";
}
