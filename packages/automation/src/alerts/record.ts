import { z } from "zod";

const alert = z.object({
  id: z.string(),
  rule: z.string(),
  state: z.enum(["firing", "resolved"]),
  device: z.string().nullable(),
  property: z.string().nullable(),
  value: z.union([z.boolean(), z.number(), z.string(), z.null()]),
  unit: z.string().nullable(),
  message: z.string(),
  at: z.string(),
  priority: z.literal([1, 2, 3, 4, 5]),
  acknowledged: z.boolean(),
  needsAcknowledging: z.boolean(),
});

const entry = z.object({
  /** Names its cause. One cause has at most one open alert. */
  key: z.string(),
  alert,
  /** The message for when it is resolved. */
  endMessage: z.string(),
  reminder: z.object({ everyMs: z.number(), atMs: z.number() }).optional(),
  /** Set once it waits only to be acknowledged. */
  isCauseGone: z.boolean().optional(),
  /** For devices that fell silent together: those that are not back yet. */
  members: z.array(z.string()).optional(),
});

const delivery = z.object({ channel: z.enum(["ntfy", "webhook"]), alert, queuedMs: z.number() });

/** An alert and its place in the queue are one record, so that a kill cannot store one without the other. */
export const recordSchema = z.object({
  open: z.array(entry).default(() => []),
  queue: z.array(delivery).default(() => []),
  /** By an alert's key: since when the device has disagreed with whether that alert is open. */
  problemWaits: z.record(z.string(), z.number()).default(() => ({})),
  /** By `device ID`: since when it has been offline, or for one that has an alert, since when it has been back. */
  silenceWaits: z.record(z.string(), z.number()).default(() => ({})),
});

export type AlertRecord = z.infer<typeof recordSchema>;
export type Entry = z.infer<typeof entry>;
export type Delivery = z.infer<typeof delivery>;
