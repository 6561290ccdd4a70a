// Chooses the properties that a device's changes are read against.
import type { Connection } from "./driver.js";
import { catalogFor, type Catalogs } from "./model/catalogs.js";
import { namesMode, parseChanges, type Change, type ChangeInput } from "./model/changes.js";
import type { Property, State } from "./model/property.js";

/** What is known of a device when a change comes. */
export interface Known {
  readonly target: Catalogs;
  readonly connection: Pick<Connection, "catalog" | "propertiesInAnyMode">;
  readonly properties: readonly Property[];
  readonly state: State;
}

const catalogOf = ({ connection, target }: Known, input: ChangeInput): readonly Property[] | undefined =>
  connection.catalog ?? catalogFor(target, input);

const inAnyMode = ({ connection, properties }: Known): readonly Property[] =>
  connection.propertiesInAnyMode?.() ?? properties;

/** Limits that follow the mode are not applied, since the mode may be another by then. */
export function parseForLater(known: Known, input: ChangeInput): Change[] {
  return parseChanges(catalogOf(known, input) ?? inAnyMode(known), input, known.state);
}

/**
 * The present mode's limits apply, unless these changes or the `pending` ones set the mode. Gives `undefined` for a
 * device that is offline and has no catalog, since what it takes is not known.
 */
export function parseForNow(
  known: Known,
  input: ChangeInput,
  { available, pending }: { available: boolean; pending: readonly Change[] },
): Change[] | undefined {
  const catalog = catalogOf(known, input);
  if (catalog) return parseChanges(catalog, input, known.state);
  if (!available) return undefined;
  const changesMode = namesMode(input) || pending.some(({ property }) => property.role === "mode");
  return parseChanges(changesMode ? inAnyMode(known) : known.properties, input, known.state);
}
