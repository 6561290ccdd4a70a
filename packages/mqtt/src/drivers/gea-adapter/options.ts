import { InputError, quote } from "@hvac/core";
import { escapeTarget, parseOptions } from "@hvac/hub";
import { geSourceOptionsSchema } from "@hvac/hub/ge";
import { z } from "zod";
import { ADAPTER_KIND } from "./declaration.js";

const topic = { error: "must be one topic, without + or #" };
const milliseconds = { error: "must be a whole number from 100 to 600000" };

export const adapterOptionsSchema = geSourceOptionsSchema.extend({
  statusTopic: z
    .string(topic)
    .regex(/^[^+#\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]{1,500}$/u, topic)
    .optional()
    .describe(
      "Where an adapter that runs ESPHome says online or offline, usually NODE-NAME/status. Default: none, and its " +
        "uptime messages are followed if it sends any.",
    ),
  protocol: z
    .enum(["gea2", "gea3"], { error: "must be gea2 or gea3" })
    .optional()
    .describe(
      "What the appliance speaks, which decides how a water heater's energy is read. Default: gea2 if the adapter " +
        "shows that, or else unknown.",
    ),
  confirmMs: z
    .int(milliseconds)
    .min(100, milliseconds)
    .max(600_000, milliseconds)
    .optional()
    .describe(
      "How long a change may take to show before it counts as failed, in ms. Default 5000 with GE's own firmware, " +
        "and 15000 with those that may poll.",
    ),
});

export type AdapterSettings = z.output<typeof adapterOptionsSchema> & { readonly id: string };

/** Whether this can be one level of a topic. Brokers hang up on some of the characters that it rules out. */
export const isAdapterId = (id: string): boolean => /^[^+#/\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]{1,200}$/u.test(id);

export const adapterUrl = (id: string): string => `${ADAPTER_KIND}://${escapeTarget(id)}`;

export function parseSettings(target: string, entries: readonly (readonly [string, unknown])[]): AdapterSettings {
  // People paste the start of a topic.
  const id = target.replace(/^geappliances\/(?=.)/, "").replace(/\/$/, "");
  if (!isAdapterId(id))
    throw new InputError(`${quote(target)} is not an adapter's id. For geappliances/ID/..., write ${adapterUrl("ID")}`);
  return { ...parseOptions(adapterOptionsSchema, entries), id };
}
