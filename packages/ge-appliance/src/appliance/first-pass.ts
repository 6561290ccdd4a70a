// Which ERDs are read before an appliance is available, and which after.

import { throwIfAborted } from "@hvac/core";
import { presentMode } from "../erds/describe.js";
import { describeAppliance, type GeRole } from "../erds/index.js";
import { DISPLAY_UNIT } from "../erds/limits.js";
import { tableFor } from "../erds/tables/index.js";
import type { Board } from "./board.js";
import type { Discovery } from "./discovery.js";
import { describeExpected, expectedValues } from "./remembered.js";

const MAIN_ROLES: ReadonlySet<GeRole | undefined> = new Set<GeRole>([
  "power",
  "mode",
  "setpoint",
  "currentTemperature",
  "humidity",
  "targetHumidity",
  "fanSpeed",
  "activity",
]);

/** The next unread ERD behind a main value. The mode comes first, as it decides where the others are. */
function nextMainErd(board: Board): number | undefined {
  const expected = expectedValues(board);
  const mode = presentMode(expected);
  return tableFor(expected)
    .rows.filter(
      (row) => MAIN_ROLES.has(row.role) && (row.inModes?.includes(mode) ?? true) && !row.notInModes?.includes(mode),
    )
    .sort((a, b) => Number(b.role === "mode") - Number(a.role === "mode"))
    .flatMap((row) => [
      row.erd,
      row.when?.erd,
      row.validWhen?.erd,
      row.partOf?.erd,
      row.alongside,
      row.followsDisplayUnit ? DISPLAY_UNIT : undefined,
    ])
    .find((erd) => erd !== undefined && board.remembered.has(erd));
}

/** False for an appliance that has no main values, since nothing would then be known of it. */
function hasMainValues(board: Board): boolean {
  const { properties, state } = describeAppliance(expectedValues(board), board.settings);
  const shown = describeExpected(board).state;
  const main = properties.filter(({ role }) => MAIN_ROLES.has(role));
  return main.length > 0 && main.every(({ name }) => shown[name] === state[name]);
}

/**
 * Probes as many of `erds` as the option `purpose` calls for. `onMainValues` is called if the appliance can be used
 * before the pass ends.
 */
export async function firstPass(
  { board, discovery }: { board: Board; discovery: Discovery },
  erds: readonly number[],
  onMainValues: () => void,
  signal: AbortSignal,
): Promise<void> {
  const { purpose } = board.settings;
  if (purpose === "rawRead") return;
  if (board.remembered.size > 0) {
    // Without a remembered value, only reading an ERD tells which properties it gives.
    await discovery.probe(
      erds.filter((erd) => !board.remembered.has(erd)),
      signal,
    );
    for (let erd = nextMainErd(board); erd !== undefined; erd = nextMainErd(board)) await board.probe(erd, signal);
    throwIfAborted(signal);
    if (hasMainValues(board)) {
      if (purpose === "set") return;
      onMainValues();
    }
  }
  await discovery.probe(erds, signal);
}
