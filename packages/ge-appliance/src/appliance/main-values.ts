// The main values are those that a thermostat's face shows. A warm start reads them before all others.

import { presentMode } from "../erds/describe.js";
import type { ErdValues, GeRole } from "../erds/index.js";
import { DISPLAY_UNIT } from "../erds/limits.js";
import { tableFor } from "../erds/tables/index.js";

type Roles = ReadonlySet<GeRole | undefined>;

/** The mode decides where the other values are, and without the power they would suggest that it is running. */
export const ESSENTIAL_ROLES: Roles = new Set<GeRole>(["mode", "power"]);

export const MAIN_ROLES: Roles = new Set<GeRole | undefined>([
  ...ESSENTIAL_ROLES,
  "setpoint",
  "currentTemperature",
  "humidity",
  "targetHumidity",
  "fanSpeed",
  "activity",
]);

const rank = (role: GeRole | undefined): number => (role === "mode" ? 0 : role === "power" ? 1 : 2);

/** The ERDs behind the main values in the present mode: the mode's first, then the power's. */
export function mainErds(values: ErdValues): number[] {
  const mode = presentMode(values);
  const erds = tableFor(values)
    .rows.filter(
      (row) => MAIN_ROLES.has(row.role) && (row.inModes?.includes(mode) ?? true) && !row.notInModes?.includes(mode),
    )
    .sort((a, b) => rank(a.role) - rank(b.role))
    .flatMap((row) => [
      row.erd,
      row.when?.erd,
      row.validWhen?.erd,
      row.partOf?.erd,
      row.alongside,
      row.followsDisplayUnit ? DISPLAY_UNIT : undefined,
    ]);
  return [...new Set(erds)].filter((erd) => erd !== undefined);
}
