import { z } from "zod";
import { DAY_MS, MINUTE_MS } from "../calendar/zone.js";
import type { Span } from "./ledger.js";

/** What a board gives when it has no count. */
const NO_COUNT_WH = 0xffffffff;
/** A rise is believed up to this, plus what `MAX_WATTS` would use in the time. */
const SLACK_WH = 100;
const MAX_WATTS = 15_000;
/** How long a distrusted level must last to be taken for a reset. */
const NEW_LEVEL_MS = 15 * MINUTE_MS;
/** A longer time with no reading is a gap. */
const GAP_MS = 15 * MINUTE_MS;
/** After a gap, a device may show its old count for this long, until the counter is polled again. */
const REFRESH_MS = 5 * MINUTE_MS;
/** A longer gap is most likely a wrong clock, and must not fill the ledger with decades. */
const MAX_SPREAD_MS = 366 * DAY_MS;

const levelSchema = z.object({ wh: z.number(), changedMs: z.number() });
const baselineSchema = levelSchema.extend({
  /** The hardware that it was read from, if that is known. */
  pin: z.string().optional(),
  /** The ledger accounts for the counter up to this time. */
  seenMs: z.number(),
  /** When readings came again after a gap that is not booked yet. */
  backMs: z.number().optional(),
  /** The level that the counter has jumped to, while it is distrusted. */
  suspect: levelSchema.extend({ firstWh: z.number(), firstMs: z.number() }).optional(),
});

export type Baseline = z.infer<typeof baselineSchema>;

export interface Rise extends Span {
  readonly wh: number;
  /** It happened at some unknown time within a gap. */
  readonly isSpread: boolean;
}

export const parseBaseline = (stored: unknown): Baseline | undefined => baselineSchema.safeParse(stored).data;

export const isCount = (value: unknown): value is number =>
  typeof value === "number" && value >= 0 && value < NO_COUNT_WH;

export const isOtherHardware = (baseline: Baseline, pin: string | undefined): boolean =>
  baseline.pin !== undefined && pin !== undefined && baseline.pin !== pin;

function follows(level: z.infer<typeof levelSchema>, wh: number, atMs: number): boolean {
  // The time is negative if the clock was set back.
  const hours = Math.abs(atMs - level.changedMs) / (60 * MINUTE_MS);
  return wh >= level.wh && wh - level.wh <= SLACK_WH + MAX_WATTS * hours;
}

function riseOf(wh: number, sinceMs: number, toMs: number): Rise {
  const fromMs = Math.min(toMs, Math.max(sinceMs, toMs - MAX_SPREAD_MS));
  return { wh, fromMs, toMs, isSpread: wh > 0 && toMs - fromMs > GAP_MS };
}

/** Judges one reading of a lifetime counter. Gives the next baseline, and the energy to book if there is any. */
export function readCounter(baseline: Baseline, wh: number, atMs: number): { baseline: Baseline; rise?: Rise } {
  const { pin, seenMs, backMs = atMs } = baseline;
  if (follows(baseline, wh, atMs)) {
    const hasChanged = wh !== baseline.wh;
    const mayBeOld = !hasChanged && atMs - seenMs > GAP_MS && Math.abs(atMs - backMs) < REFRESH_MS;
    if (mayBeOld) return { baseline: { ...baseline, backMs, suspect: undefined } };
    const changedMs = hasChanged ? atMs : baseline.changedMs;
    return { baseline: { pin, wh, changedMs, seenMs: atMs }, rise: riseOf(wh - baseline.wh, seenMs, atMs) };
  }
  const known = baseline.suspect && follows(baseline.suspect, wh, atMs) ? baseline.suspect : undefined;
  const { firstWh, firstMs } = known ?? { firstWh: wh, firstMs: atMs };
  const changedMs = known?.wh === wh ? known.changedMs : atMs;
  if (Math.abs(atMs - firstMs) < NEW_LEVEL_MS) {
    return { baseline: { ...baseline, suspect: { wh, changedMs, firstWh, firstMs } } };
  }
  return { baseline: { pin, wh, changedMs, seenMs: atMs }, rise: riseOf(wh - firstWh, firstMs, atMs) };
}
