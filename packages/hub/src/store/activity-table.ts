import type { Access } from "./connection.js";

export interface ActivityRow {
  readonly atMs: number;
  /** Empty for what concerns no single device. */
  readonly deviceId: string;
  /** Any JSON. */
  readonly line: unknown;
}

/** The lines of an activity log. No method throws: a failure shows in `Store.problem`. */
export interface ActivityTable {
  /** Adds rows, and removes all but the `keep` that were added last. Gives whether that was committed. */
  append(rows: readonly ActivityRow[], keep: number): boolean;
  /** The newest lines before a time, newest first, of one device or of all. Check them before use. */
  newest(deviceId: string | undefined, beforeMs: number, limit: number): unknown[];
}

export function activityTable(store: Access): ActivityTable {
  return {
    append: (rows, keep) =>
      store.write((connection) => {
        for (const { atMs, deviceId, line } of rows) {
          connection.run("INSERT INTO activity VALUES (NULL, ?, ?, ?)", atMs, deviceId, JSON.stringify(line));
        }
        connection.run("DELETE FROM activity WHERE id <= (SELECT max(id) FROM activity) - ?", keep);
      }),

    newest(deviceId, beforeMs, limit) {
      const [ofDevice, ids] = deviceId === undefined ? ["", []] : ["device = ? AND", [deviceId]];
      const select = `SELECT '[' || group_concat(json) || ']' AS json FROM (
        SELECT json FROM activity WHERE ${ofDevice} at_ms < ? ORDER BY at_ms DESC, id DESC LIMIT ?)`;
      return (store.read((connection) => connection.json(select, ...ids, beforeMs, limit)) ?? []) as unknown[];
    },
  };
}
