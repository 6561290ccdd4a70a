import type { Store } from "../store/store.js";
import { DAY_MS, floorTo, mergeBlocks } from "./spans.js";
import { deleteRows, insertRow, LEVEL_NUMBERS, LEVELS, oldestRow, readBlocks, type Range } from "./table.js";

const PLAUSIBLE_LEAP_MS = 7 * DAY_MS;
/** How many passes a clock that has leapt ahead must last before it is believed. Passes are hourly. */
const DOUBTING_PASSES = 24;

/**
 * The time against which rows count as old. A clock that is wrongly set far ahead would make all history expire, so
 * a leap forward is believed only after it has lasted about a day.
 */
function trustedNowMs(store: Store, wallMs: number): number | undefined {
  const last = store.read((connection) => connection.json("SELECT json FROM meta WHERE key = 'aged'") ?? {});
  if (!last) return undefined;
  const { atMs = wallMs, doubts = 0 } = last as { atMs?: number; doubts?: number };
  const doubted = wallMs - atMs > PLAUSIBLE_LEAP_MS && doubts < DOUBTING_PASSES;
  const next = doubted ? { atMs, doubts: doubts + 1 } : { atMs: wallMs, doubts: 0 };
  store.write((connection) => connection.run("INSERT OR REPLACE INTO meta VALUES ('aged', ?)", JSON.stringify(next)));
  return next.atMs;
}

/** Thins and expires the rows of every device, present or not. It yields after each small step. */
export function* age(store: Store, wallMs: number, retentionMs: number): Generator<void, void> {
  const nowMs = trustedNowMs(store, wallMs);
  if (nowMs === undefined) return;
  for (const level of LEVEL_NUMBERS) {
    let row = store.read((connection) => oldestRow(connection, level, ">=", ""));
    while (row) {
      const [deviceId, startMs] = row;
      const endOf = (windowMs: number): number => floorTo(startMs, windowMs) + windowMs;
      const windowOf = (windowMs: number, top: number): Range => [
        deviceId,
        floorTo(startMs, windowMs),
        endOf(windowMs),
        top,
      ];
      const expired = endOf(DAY_MS) <= nowMs - retentionMs;
      const due = LEVELS.findLast((next) => next.level > level && endOf(next.windowMs) <= nowMs - next.ageMs);
      if (expired) {
        if (!store.write((connection) => deleteRows(connection, windowOf(DAY_MS, level)))) return;
      } else if (due) {
        const range = windowOf(due.windowMs, due.level);
        const merged = store.write((connection) => {
          const series = mergeBlocks(readBlocks(connection, range), range[1], due.stepMs);
          deleteRows(connection, range);
          insertRow(connection, due.level, deviceId, range[1], JSON.stringify(series));
        });
        if (!merged) return;
      }
      yield;
      row = store.read((connection) => oldestRow(connection, level, expired || due ? ">=" : ">", deviceId));
    }
  }
}
