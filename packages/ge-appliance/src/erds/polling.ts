import { IDENTITY_ERDS } from "./identity.js";
import { LAYOUTS } from "./layouts/index.js";
import { DISPLAY_UNIT } from "./limits.js";
import { likelyTables, TABLES } from "./tables/index.js";
import { writtenErd, type Row } from "./tables/row.js";

/** How often an ERD is worth reading: `fixed` never changes, and `live` backs a property that people watch. */
export type ErdPace = "fixed" | "live" | "normal";

export function erdsOf(row: Row): number[] {
  const { erd, offer, range, when, validWhen, partOf, followsDisplayUnit } = row;
  const unit = followsDisplayUnit ? DISPLAY_UNIT : undefined;
  return [
    erd,
    writtenErd(row),
    offer?.erd,
    range?.erd,
    range?.stepErd,
    when?.erd,
    validWhen?.erd,
    partOf?.erd,
    unit,
  ].filter((used) => used !== undefined);
}

/** Identity, then every ERD that the likely properties of this type need, most useful first. */
export function propertyErds(typeCode: number): number[] {
  return [...new Set([...IDENTITY_ERDS, ...likelyTables(typeCode).flatMap(({ rows }) => rows.flatMap(erdsOf))])];
}

const isWatched = ({ category, role }: Row): boolean => category === undefined && role !== "energy" && role !== "water";
const LIVE = new Set(TABLES.flatMap(({ rows }) => rows.filter(isWatched).map(({ erd }) => erd)));

export function erdPace(erd: number): ErdPace {
  if (LAYOUTS[erd]?.fixed) return "fixed";
  return LIVE.has(erd) ? "live" : "normal";
}
