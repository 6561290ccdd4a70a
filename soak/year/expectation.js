// What each column of the air conditioner may hold, given the schedule's entries and what the person did.

/** @typedef {Record<string, number>} Columns */

export class Expectation {
  /** @type {Map<string, Set<number>>} */
  #allowed = new Map();
  /** What the person set and the hub may not have seen yet. @type {Columns} */
  #unseen = {};
  /** What has come due since the hub last had the unit in sight. @type {Columns} */
  #dueInGap = {};

  /** @param {Columns} columns */
  entry(columns) {
    for (const [name, value] of Object.entries(columns)) {
      // A change that the hub first sees after the entry cannot be told from one that was made after it.
      const unseen = this.#unseen[name];
      this.#allowed.set(name, new Set(unseen === undefined ? [value] : [value, unseen]));
    }
    Object.assign(this.#dueInGap, columns);
  }

  /** @param {Columns} columns */
  person(columns) {
    for (const [name, value] of Object.entries(columns)) {
      // For the same reason, an entry that came due during a gap may win over a change made later in that gap.
      const due = this.#dueInGap[name];
      this.#allowed.set(name, new Set(due === undefined ? [value] : [value, due]));
    }
    Object.assign(this.#unseen, columns);
  }

  /** The hub has had the unit in sight for longer than a poll. */
  caughtUp() {
    this.#unseen = {};
    this.#dueInGap = {};
  }

  /** The first column that holds something else than it may. @param {Readonly<Record<string, unknown>>} columns */
  wrong(columns) {
    const [name, allowed] = [...this.#allowed].find(([name, values]) => !values.has(Number(columns[name]))) ?? [];
    return allowed && `${name} is ${columns[name ?? ""]}, not ${[...allowed].join(" or ")}`;
  }
}
