/** What a column holds. Most hold whole numbers; a few, such as `hid` and `time`, hold text. */
export type ColumnValue = number | string;

/** Raw values by column name. A column without a value is left out. */
export type Columns = Readonly<Record<string, ColumnValue>>;

/** The body of a `cmd`: `p[n]` is the value for the column `opt[n]`. */
export interface Command {
  readonly opt: readonly string[];
  readonly p: readonly ColumnValue[];
}

const TEXT_COLUMNS = new Set(["hid", "time", "name", "host", "mac", "mid", "ver"]);
// Leading zeros or more digits than a double keeps mark an identifier, not a number.
const NUMERIC = /^-?(0|[1-9]\d{0,14})(\.\d{1,6})?$/;

export const isColumnName = (name: unknown): name is string => typeof name === "string" && name !== "";

/** Pairs names with values. The result has no prototype, so that no name can read or change one. */
export function pairColumns(names: readonly unknown[], values: readonly unknown[]): Columns {
  // Not `Object.create(null)`, which V8 stores as a hash table, several times as large. Each client keeps its last reply.
  const columns = Object.setPrototypeOf({}, null) as Record<string, ColumnValue>;
  for (let at = 0; at < names.length; at++) {
    const name = names[at];
    const value = values[at];
    // `__proto__` does no harm in this object, but would in the ordinary objects that callers copy it into.
    if (!isColumnName(name) || name === "__proto__") continue;
    if (typeof value === "number") {
      if (Number.isFinite(value)) columns[name] = value;
    } else if (typeof value === "string" && value !== "") {
      columns[name] = NUMERIC.test(value) && !TEXT_COLUMNS.has(name) ? Number(value) : value;
    }
  }
  return columns;
}
