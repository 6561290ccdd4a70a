import type { Cipher } from "@hvac/crypto";
import type { Columns } from "./columns.js";

/** What answers on the port. Each kind gives the same columns its own meanings. */
export type GreeKind = GreeProduct | "dehumidifier" | "waterHeater" | "unknown";

/** The kinds that release 0.1.0 knew. It is not widened, so that programs which list them all still compile. */
export type GreeProduct = "airConditioner" | "gateway" | "zoneController" | "versati";

export const ZONE_CONTROLLER_PREFIX = "GR-ZCntrlr";

/**
 * The column of a Versati's tank setpoint. Reading it is the only way to recognise one, as its scan reply is like any
 * other.
 */
export const VERSATI_COLUMN = "WatBoxTemSet";

/** Needs a tank setpoint above 0, because air conditioners may answer 0 for a column that they lack. */
export function isVersati(columns: Columns): boolean {
  const setpoint = columns[VERSATI_COLUMN];
  return typeof setpoint === "number" && setpoint > 0;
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
