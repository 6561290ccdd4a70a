import type { Connection } from "../store/connection.js";
import { DAY_MS, HOUR_MS, MINUTE_MS, type Block } from "./spans.js";

/**
 * Rows are written at level 0. Once a window is `ageMs` old, its rows become one of that level, with a value for each
 * `stepMs` (0 keeps every change). The windows are small so that no merge holds up the event loop.
 */
export const LEVELS = [
  { level: 1, ageMs: 2 * MINUTE_MS, windowMs: HOUR_MS, stepMs: 0 },
  { level: 2, ageMs: 2 * DAY_MS, windowMs: HOUR_MS, stepMs: 5 * MINUTE_MS },
  { level: 3, ageMs: 14 * DAY_MS, windowMs: DAY_MS, stepMs: HOUR_MS },
] as const;

export const LEVEL_NUMBERS = [0, ...LEVELS.map(({ level }) => level)];

/** A device's rows that start from `fromMs` and before `toMs`, up to a level. */
export type Range = readonly [deviceId: string, fromMs: number, toMs: number, topLevel: number];

// The index starts with the level, so SQLite can use it only if the query lists each level.
const IN_RANGE = `level IN (${LEVEL_NUMBERS.join()}) AND device = ? AND start_ms >= ? AND start_ms < ? AND +level <= ?`;

export function insertRow(
  connection: Connection,
  level: number,
  deviceId: string,
  startMs: number,
  json: string,
): void {
  connection.run("INSERT INTO history VALUES (?, ?, ?, ?)", level, deviceId, startMs, json);
}

export function readBlocks(connection: Connection, range: Range): Block[] {
  const list = "'[' || group_concat('[' || start_ms || ',' || json || ']') || ']'";
  return (connection.json(`SELECT ${list} AS json FROM history WHERE ${IN_RANGE}`, ...range) ?? []) as Block[];
}

export function deleteRows(connection: Connection, range: Range): void {
  connection.run(`DELETE FROM history WHERE ${IN_RANGE}`, ...range);
}

/** Steps through the devices in the order of their ids, and gives the oldest row at `level` of the next one. */
export function oldestRow(
  connection: Connection,
  level: number,
  comparison: ">=" | ">",
  deviceId: string,
): [deviceId: string, startMs: number] | undefined {
  const select = `SELECT json_array(device, start_ms) AS json FROM history
    WHERE level = ? AND device ${comparison} ? ORDER BY device, start_ms LIMIT 1`;
  return connection.json(select, level, deviceId) as [string, number] | undefined;
}
