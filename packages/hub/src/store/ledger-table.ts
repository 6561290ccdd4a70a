import type { Access } from "./connection.js";

/** What is to change in one device's ledger. Values are JSON. */
export interface LedgerUpdate {
  readonly deviceId: string;
  /** By day: a function from that day's stored row, or `undefined`, to its new one. */
  readonly days: ReadonlyMap<number, (stored: unknown) => unknown>;
  /** The meter reading that the rows then account for. `undefined` leaves the stored one. */
  readonly baseline: unknown;
}

/**
 * An energy ledger: a row for each device and UTC day, counted from 1970-01-01. No method throws: a failure shows in
 * `Store.problem`. Check what is read before using it.
 */
export interface LedgerTable {
  /** One transaction, so that rows and baselines always agree. Gives whether it was committed. */
  update(updates: readonly LedgerUpdate[]): boolean;
  /** The rows from `firstDay` to `lastDay`, both included. */
  days(deviceId: string, firstDay: number, lastDay: number): [day: number, row: unknown][];
  baseline(deviceId: string): unknown;
  /** Every device that has a row. */
  deviceIds(): string[];
}

const ONE_DAY = "SELECT json FROM ledger WHERE device = ? AND day = ?";
const PUT_DAY = "INSERT INTO ledger VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET json = excluded.json";
const DAYS = `SELECT '[' || group_concat('[' || day || ',' || json || ']') || ']' AS json
  FROM ledger WHERE device = ? AND day BETWEEN ? AND ?`;
// This hops from device to device through the index, where DISTINCT might read every day of each.
const DEVICES = `WITH RECURSIVE ids(id) AS (
    SELECT min(device) FROM ledger
    UNION ALL SELECT (SELECT min(device) FROM ledger WHERE device > id) FROM ids WHERE id IS NOT NULL)
  SELECT json_group_array(id) AS json FROM ids WHERE id IS NOT NULL`;

export function ledgerTable(store: Access): LedgerTable {
  const read = (select: string, ...parameters: (string | number)[]): unknown =>
    store.read((connection) => connection.json(select, ...parameters));
  return {
    update: (updates) =>
      store.write((connection) => {
        for (const { deviceId, days, baseline } of updates) {
          for (const [day, rewrite] of days) {
            connection.run(PUT_DAY, deviceId, day, JSON.stringify(rewrite(connection.json(ONE_DAY, deviceId, day))));
          }
          if (baseline === undefined) continue;
          connection.run("INSERT OR REPLACE INTO baselines VALUES (?, ?)", deviceId, JSON.stringify(baseline));
        }
      }),
    days: (deviceId, firstDay, lastDay) => (read(DAYS, deviceId, firstDay, lastDay) ?? []) as [number, unknown][],
    baseline: (deviceId) => read("SELECT json FROM baselines WHERE device = ?", deviceId),
    deviceIds: () => (read(DEVICES) ?? []) as string[],
  };
}
