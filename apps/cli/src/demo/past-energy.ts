import type { PastUse } from "@hvac/automation";
import { HOUR_MS, hourOf, isNight, PAST_DAYS, ripple, SHOWER_HOURS, warmth } from "./routine.js";

interface Habit {
  /** What it draws while it runs. A unit with no meter has none, and so gets hours only. */
  readonly watts?: number;
  readonly mode?: string;
  /** How likely it is to be running at that time, from 0 to 1. */
  readonly busy: (atMs: number) => number;
}

const STANDBY_W = 2;
const isAfterShower = (atMs: number): boolean =>
  SHOWER_HOURS.some((hour) => hourOf(atMs) >= hour && hourOf(atMs) < hour + 2);

const HABITS: Readonly<Record<string, Habit>> = {
  "living-room": { mode: "cool", busy: (atMs) => 0.55 + 0.4 * warmth(atMs) },
  study: { mode: "heat", busy: (atMs) => 0.6 - 0.35 * warmth(atMs) },
  bedroom: { watts: 710, mode: "cool", busy: (atMs) => (isNight(atMs) ? 0.3 : 0.18) },
  "water-heater": { watts: 480, mode: "hybrid", busy: (atMs) => (isAfterShower(atMs) ? 0.9 : 0.15) },
  "heat-pump": { mode: "heatAndHotWater", busy: () => 1 },
  cellar: { watts: 420, busy: () => 0.25 },
};

/** From 0 to 1, scattered, and the same each time for one hour and device. */
const dice = (atMs: number, id: string): number => Math.abs(ripple(atMs, id) * 1000) % 1;

/** A made-up month for the energy ledger, hour by hour, for each device that has one. */
export function pastEnergy(nowMs: number): [id: string, past: PastUse[]][] {
  const lastHourMs = nowMs - (nowMs % HOUR_MS);
  const startsMs = Array.from({ length: PAST_DAYS * 24 + 1 }, (_, hoursAgo) => lastHourMs - hoursAgo * HOUR_MS);
  return Object.entries(HABITS).map(([id, { watts, mode, busy }]) => [
    id,
    startsMs
      .filter((fromMs) => fromMs < nowMs)
      .map((fromMs) => {
        const toMs = Math.min(fromMs + HOUR_MS, nowMs);
        const running = dice(fromMs, id) < busy(fromMs);
        const wh = watts === undefined ? undefined : ((running ? watts : STANDBY_W) * (toMs - fromMs)) / HOUR_MS;
        return { fromMs, toMs, wh, running, mode };
      }),
  ]);
}
