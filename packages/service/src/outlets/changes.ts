import { isDeepStrictEqual } from "node:util";

type Settings = Readonly<Record<string, unknown>>;

/** The names of the options whose values differ. */
export function changedOptions(before: Settings, after: Settings): string[] {
  return Object.keys({ ...before, ...after }).filter((option) => !isDeepStrictEqual(before[option], after[option]));
}
