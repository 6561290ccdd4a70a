import { InputError, NotAppliedError, RefusedError, type HvacError } from "@hvac/core";
import type { Command } from "./command.js";

export interface FailedBatch {
  /** Its commands that are still without an outcome. */
  readonly unfinished: readonly Command[];
  readonly error: HvacError;
  readonly wasMerged: boolean;
  /** Whether the hub itself stopped it, to switch off or at the earliest of its commands' deadlines. */
  readonly wasCutShort: boolean;
}

/** Fails the commands that a failure is about, and gives those that deserve another try. */
export function assignBlame({ unfinished, error, wasMerged, wasCutShort }: FailedBatch): readonly Command[] {
  const isAboutValues =
    error instanceof InputError || error instanceof RefusedError || error instanceof NotAppliedError;
  if (wasCutShort && !isAboutValues) return unfinished;
  if (!wasMerged || !isAboutValues) {
    for (const command of unfinished) {
      if (isAboutValues) command.fail(error);
      else command.drop(error);
    }
    return [];
  }
  const wrongNames = error instanceof NotAppliedError ? Object.keys(error.actual) : [];
  const blamed = unfinished.filter(({ open }) => wrongNames.some((name) => open.has(name)));
  for (const command of blamed) command.fail(error);
  if (blamed.length === 0) for (const command of unfinished) command.mustGoAlone = true;
  return unfinished.filter((command) => !blamed.includes(command));
}
