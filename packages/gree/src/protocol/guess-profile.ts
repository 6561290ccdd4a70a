// For explaining captures, where a wrong guess costs nothing. A client never guesses.
import type { ProfileName } from "../profiles/index.js";
import { VERSATI } from "../profiles/versati.js";
import { GREE_PROPERTIES } from "../properties/table.js";
import type { Columns } from "./columns.js";
import { kindOfColumns, kindOfMid } from "./products.js";

/** `undefined` if the model id is not a known one. */
export function profileOfMid(mid: string | null): ProfileName | undefined {
  if (mid === "5000") return "ductedUnit";
  if (mid === "5001") return "zone";
  const kind = kindOfMid(mid);
  return kind === "gateway" || kind === "zoneController" || kind === "unknown" ? "raw" : kind;
}

const isVersatiOnly = (name: string): boolean =>
  VERSATI.requests.flat().includes(name) && !GREE_PROPERTIES.some(({ column }) => column === name);

/** The product that one message's columns point to. */
export function guessProfile(values: Columns): ProfileName {
  const kind = kindOfColumns(values);
  if (kind === "versati" || kind === "airConditioner" || kind === "waterHeater") return kind;
  if (Object.keys(values).some((name) => values[name] && isVersatiOnly(name))) return "versati";
  if (kind === "zoneController" || "StFahFlg" in values) return "zone";
  if ("TemUnit" in values) return "ductedUnit";
  // Air conditioners have `Dwet` too, but it is not asked for along with their power.
  if (kind === "dehumidifier" && "Pow" in values) return "dehumidifier";
  // Other products answer an air conditioner's columns with zeros, which do not mean "off".
  return values.SetTem === 0 ? "raw" : "airConditioner";
}
