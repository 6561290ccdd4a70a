import { z } from "zod";

const values = z.record(z.string(), z.union([z.boolean(), z.number(), z.string()]));

const cause = z.object({
  /** The origin that the write will have. */
  origin: z.string(),
  /** Completes "It was changed because of ...". */
  reason: z.string(),
});

const owed = cause.extend({
  /** The wall-clock time after which the write is dropped. */
  dropAfterMs: z.number().optional(),
  /** How often the device has refused it or taken it back. */
  refusals: z.number().optional(),
  /** How often it has gone unanswered since the device was last offline. */
  silences: z.number().optional(),
});

const timer = z.object({ kind: z.enum(["after", "for"]), atMs: z.number(), set: values });

const override = z.object({
  layer: z.enum(["protection", "window", "rule"]),
  name: z.string(),
  startedMs: z.number(),
  changes: values,
  keep: z.boolean(),
  isSetAside: z.boolean(),
});

const recordSchema = z.object({
  /** The hardware that `seen` was read from. */
  hardwareId: z.string().optional(),
  /** What the device showed when we last looked. A difference is a change that we did not make. */
  seen: values,
  /** The two lowest layers in one: what a person last set, with each schedule entry laid over it as it came due. */
  base: values,
  /** What the layers gave when they were last worked out. A write is owed when this changes. */
  result: values,
  owed: z.record(z.string(), owed),
  /** The schedule entry that the owed writes come from, until it has been applied or skipped. */
  dueEntry: z.object({ atMs: z.number(), set: values }).optional(),
  schedule: z.object({ signature: z.string(), lastEntryMs: z.number(), inForce: values }).optional(),
  hold: z
    .object({ changes: values, by: z.string(), endsAtEntry: z.boolean(), untilMs: z.number().optional() })
    .optional(),
  timer: timer.optional(),
  away: z.object({ fromMs: z.number(), changes: values, isOwnSetting: z.boolean() }).optional(),
  /**
   * The windows and rules that were active at the last look, by the id of that activation. The layers use this copy,
   * so that the end of one is not taken in as known before its write is owed.
   */
  overrides: z.record(z.string(), override),
  /** When the device was last seen to go off, and when a boost that we began started, on the wall clock. */
  offAtMs: z.number().optional(),
  boostAtMs: z.number().optional(),
});

export type Values = z.infer<typeof values>;
export type Cause = z.infer<typeof cause>;
export type Owed = z.infer<typeof owed>;
export type StoredTimer = z.infer<typeof timer>;

/** All that automation must remember about one device. It is stored whenever it changes, so it survives a kill. */
export type ControlRecord = z.infer<typeof recordSchema>;

/** Keeps every part that can be read, so that damage to one does not cost a timer or a hold. `lost` names the others. */
export function readRecord(stored: unknown): { record: ControlRecord; lost: string[] } {
  const empty = { seen: {}, base: {}, result: {}, owed: {}, overrides: {} };
  if (stored === undefined) return { record: empty, lost: [] };
  if (typeof stored !== "object" || Array.isArray(stored)) return { record: empty, lost: ["everything"] };
  const parts = { ...empty, ...stored };
  const { data, error } = recordSchema.safeParse(parts);
  const lost = [...new Set(error?.issues.map(({ path }) => String(path[0])))];
  return { record: data ?? recordSchema.parse({ ...empty, ...without(parts, lost) }), lost };
}

export function without<Item>(record: Readonly<Record<string, Item>>, names: readonly string[]): Record<string, Item> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name)));
}

export const isEmpty = (record: object): boolean => Object.keys(record).length === 0;
