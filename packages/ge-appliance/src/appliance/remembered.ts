// A warm start knows the values that the appliance had last time. They say which properties it has, and their limits,
// so it can be offered before all are read again. A remembered value is never shown, and no write is built from one.

import { describeAppliance, planChanges, type ApplianceDescription, type ErdValues } from "../erds/index.js";
import { COMMON_MANIFEST, FEATURE_MANIFESTS } from "../erds/layouts/common.js";
import { erdsOf, propertyErds } from "../erds/polling.js";
import { tableFor } from "../erds/tables/index.js";
import type { ErdAccess } from "./follower.js";
import { mainErds } from "./main-values.js";

type Known = Pick<ErdAccess, "values" | "remembered" | "settings">;

const MANIFESTS = [COMMON_MANIFEST, ...FEATURE_MANIFESTS];

/** The ERDs that decide which properties an appliance of this type has, and their values. */
export const describingErds = (typeCode: number): number[] => [...new Set([...propertyErds(typeCode), ...MANIFESTS])];

/** The values that were read, and the remembered ones of the ERDs that have not been asked for yet. */
export function expectedValues({ values, remembered }: Known): ErdValues {
  return remembered?.size ? new Map([...remembered, ...values]) : values;
}

const lastDescribed = new WeakMap<Known, { bytes: string; description: ApplianceDescription }>();

function spell(values: ErdValues = new Map()): string {
  let text = "";
  for (const [erd, data] of values) text += `${erd}=${data.join()};`;
  return text;
}

/** Describes the appliance as it is expected to be. A value is `null` until what has been read bears it out. */
export function describeExpected(board: Known): ApplianceDescription {
  // Every event asks for the description, and most events change no value.
  const bytes = `${spell(board.values)} ${spell(board.remembered)}`;
  const last = lastDescribed.get(board);
  if (last?.bytes === bytes) return last.description;
  const description = describeAfresh(board);
  lastDescribed.set(board, { bytes, description });
  return description;
}

function describeAfresh(board: Known): ApplianceDescription {
  const read = describeAppliance(board.values, board.settings);
  if (!board.remembered?.size) return read;
  const expected = describeAppliance(expectedValues(board), board.settings);
  const state = Object.entries(expected.state).map(
    ([name, value]) => [name, read.state[name] === value ? value : null] as const,
  );
  return { ...expected, state: Object.fromEntries(state) };
}

/** The remembered ERDs that must be read before these changes are made. Throws an `InputError` for a bad change. */
export function unreadErdsFor(board: Known, changes: Record<string, unknown>): number[] {
  const { remembered, settings } = board;
  if (!remembered?.size) return [];
  const expected = expectedValues(board);
  const { kind, rows } = tableFor(expected);
  const names = new Set(planChanges(changes, expected, settings).map(({ name }) => name));
  for (const { name, switchesOff } of rows) if (names.has(name) && switchesOff !== undefined) names.add(switchesOff);
  // An air conditioner's mode is read afresh before any change but that of its power.
  const isPowerOnly = [...names].every((name) => name === "power");
  if (kind === "airConditioner" && !isPowerOnly) names.add("mode");
  const own = rows.filter(({ name }) => names.has(name)).flatMap(erdsOf);
  // On a slow bus some main values may still be unread, and a change to one can depend on another.
  return [...(isPowerOnly ? [] : mainErds(expected)), ...own, ...MANIFESTS].filter((erd) => remembered.has(erd));
}
