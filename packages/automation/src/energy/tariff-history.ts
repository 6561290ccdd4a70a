import { isDeepStrictEqual } from "node:util";
import type { Memory } from "@hvac/hub";
import { z } from "zod";
import { toInstantMs } from "../calendar/zone.js";
import { HOUSE } from "../house-id.js";
import { QUARTER_MS } from "./day-row.js";
import type { Tariff } from "./tariff.js";

const KEY = "tariffs";

/** A tariff that is in force until the next era begins. `null` is a time with no tariff. */
export interface Era {
  readonly fromMs: number;
  readonly tariff: Tariff | null;
}

const numbers = z.array(z.number()).optional();
const zoneSchema = z.object({
  fromMinute: z.number(),
  toMinute: z.number(),
  days: numbers,
  months: numbers,
  price: z.number(),
});
const tariffSchema = z.object({
  currency: z.string(),
  price: z.number(),
  from: z.string().optional(),
  zones: z.array(zoneSchema),
});
const erasSchema = z.array(z.object({ fromMs: z.number(), tariff: tariffSchema.nullable() }));

/** Every tariff that the hub has had, oldest first. The configuration holds only the latest. */
function loadEras(memory: Memory): Era[] {
  return erasSchema.safeParse(memory.get(HOUSE, KEY)).data ?? [];
}

/** Stores the configured tariff if it is a new one, and gives the eras. Only a new `from` changes past costs. */
export function adoptTariff(
  memory: Memory,
  configured: Tariff | undefined,
  timeZone: string | undefined,
  wallMs: number,
): Era[] {
  const eras = loadEras(memory);
  // Through JSON, as the stored one has been, so that keys with no value make no difference.
  const tariff = JSON.parse(JSON.stringify(configured ?? null)) as Tariff | null;
  if (isDeepStrictEqual(tariff, eras.at(-1)?.tariff ?? null)) return eras;

  const nextQuarterMs = Math.ceil(wallMs / QUARTER_MS) * QUARTER_MS;
  let fromMs = eras.length === 0 ? 0 : nextQuarterMs;
  if (tariff?.from !== undefined) {
    const namedMs = toInstantMs(Date.parse(tariff.from), timeZone);
    const isNewDate = tariff.from !== eras.at(-1)?.tariff?.from;
    fromMs = isNewDate ? namedMs : Math.max(namedMs, nextQuarterMs);
  }
  // A tariff that has yet to begin is dropped too, since the configuration no longer shows it.
  const kept = eras.filter((era) => era.fromMs < fromMs && era.fromMs <= nextQuarterMs);
  const next = [...kept, { fromMs, tariff }];
  memory.set(HOUSE, KEY, next);
  return next;
}
