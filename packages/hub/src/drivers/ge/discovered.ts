import { throwIfAborted, type CallOptions } from "@hvac/core";
import type { GeAppliance } from "@hvac/ge-appliance";
import { z } from "zod";

const listSchema = z.object({ erds: z.array(z.int()) });

/**
 * Makes `ErdAccess.discovered`. With a stored list the search is over at once, before the poll has read what is on it.
 * So the rest is read here, or a caller would take a part of the ERDs for all.
 */
export function untilDiscovered(appliance: GeAppliance, stored: () => unknown): (call?: CallOptions) => Promise<void> {
  /** Asked for once in vain, and left to the poll from then on. */
  const unanswered = new Set<number>();
  return async (call) => {
    await appliance.discovered(call);
    for (const erd of listSchema.safeParse(stored()).data?.erds ?? []) {
      if (appliance.erds.has(erd) || unanswered.has(erd)) continue;
      await appliance.readErd(erd, call).catch((thrown: unknown) => {
        throwIfAborted(call?.signal);
        if (!appliance.available) throw thrown;
        unanswered.add(erd);
      });
    }
  };
}
