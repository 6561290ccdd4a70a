import { matchName } from "@hvac/core";
import { parseChanges, possiblyShown, type ChangeInput } from "./changes.js";
import type { Property } from "./property.js";

/** What a device may have, as far as that is known before it answers. See `Target`. */
export interface Catalogs {
  readonly catalog?: readonly Property[] | undefined;
  readonly otherCatalogs?: readonly (readonly Property[])[] | undefined;
}

/** A point for each name that can be set, and another for each value that is taken. */
function fitOf(catalog: readonly Property[], input: ChangeInput): number {
  const pairs = Array.isArray(input) ? (input as [string, unknown][]) : Object.entries(input);
  const names = catalog.filter(({ writable }) => writable).map(({ name }) => name);
  const isTaken = (pair: [string, unknown]): boolean => {
    try {
      return parseChanges(catalog, [pair], possiblyShown(catalog, [pair])).length > 0;
    } catch {
      return false;
    }
  };
  return pairs.filter(([name]) => matchName(name, names)).length + pairs.filter(isTaken).length;
}

/**
 * The catalog of the product that these changes are most likely meant for, so that a refusal names that product's
 * limits. Of those that fit equally well, it is the first.
 */
export function catalogFor({ catalog, otherCatalogs }: Catalogs, input: ChangeInput): readonly Property[] | undefined {
  if (!catalog || !otherCatalogs) return catalog;
  const all = [catalog, ...otherCatalogs];
  const fits = all.map((candidate) => fitOf(candidate, input));
  return all[fits.indexOf(Math.max(...fits))];
}
