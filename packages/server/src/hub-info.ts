import { z } from "zod";
import type { Settings } from "./options.js";

export const storeProblemSchema = z.string().nullable().describe("What is wrong with the store at present.");

export const hubInfoSchema = z.object({
  name: z.string(),
  version: z.string(),
  problem: storeProblemSchema,
  simulated: z.boolean(),
  automation: z.literal(true).optional().describe("Set if the hub serves schedules, alerts and energy."),
  config: z
    .object({
      problem: z.string().nullable().describe("Why the configuration, as last saved, is not in effect."),
      restartNeeded: z.array(z.string()).readonly().describe("The changed settings that wait for a restart."),
    })
    .optional()
    .describe("Set if the hub follows a configuration."),
  deviceOrder: z.array(z.string()).readonly().optional().describe("The devices' ids, in the configuration's order."),
});

/** The hub as it is at this moment, for `/api/hub` and the `hub` event. Both need the token. */
export function hubInfo({
  name,
  version,
  simulated,
  store,
  config,
  deviceOrder,
  automation,
}: Settings): z.output<typeof hubInfoSchema> {
  return {
    name,
    version,
    problem: store?.problem ?? null,
    simulated,
    ...(automation && { automation: true }),
    ...(config && { config: { problem: config.problem, restartNeeded: config.restartNeeded } }),
    ...(deviceOrder && { deviceOrder: deviceOrder() }),
  };
}
