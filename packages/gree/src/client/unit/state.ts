import { columnsToState, type GreeState, type ReadOptions } from "../../properties/index.js";
import type { Columns } from "../../protocol/index.js";

/** What one read of a unit gave. */
export interface Reading {
  /** The columns whose request was answered with data. One that is missing from `values` has no value. */
  readonly answered: readonly string[];
  readonly values: Columns;
  /** When the first request went out. */
  readonly sentAtMs: number;
  /** True if this could be a late answer to an earlier request, since untagged polls all look alike. */
  readonly mayBeOld?: boolean;
}

type Name = keyof GreeState;

const UNKNOWN: GreeState = Object.freeze(columnsToState({}));
const NAMES = Object.keys(UNKNOWN) as Name[];
const NO_NAMES: readonly Name[] = [];

const sameState = (a: GreeState, b: GreeState): boolean => a === b || NAMES.every((name) => a[name] === b[name]);

/**
 * A unit's state, in two versions: `reported` is what the unit said, and `shown` also has the values of pending
 * commands. Each object is replaced when it changes, so callers can compare by identity.
 */
export class UnitState {
  columns: Columns = Object.freeze({});
  reported = UNKNOWN;
  shown = UNKNOWN;
  unconfirmed: readonly Name[] = [];
  // Has the names in `columns`. Parsing it makes a copy at its full size at once, where adding the names one by one
  // leaves several times as much garbage.
  #layoutJson = "{}";
  #missing: readonly string[] = [];

  /** Takes in a reading, and returns whether any column changed. */
  absorb({ answered, values }: Reading): boolean {
    if (this.#missing.length > 0) return this.#merge(answered, values);
    // Nearly always no column comes or goes. This plain loop deals with that case, and leaves little garbage.
    let changed = false;
    for (const name of answered) {
      const value = values[name];
      if (value === this.columns[name]) continue;
      if (value === undefined || !Object.hasOwn(this.columns, name)) return this.#merge(answered, values);
      changed = true;
    }
    if (changed)
      this.columns = Object.freeze(Object.assign(JSON.parse(this.#layoutJson) as Columns, this.columns, values));
    return changed;
  }

  #merge(answered: readonly string[], values: Columns): boolean {
    const differing = answered.filter((name) => values[name] !== this.columns[name]);
    // A column is dropped only when two answers in a row lack it (G8). One such answer could be a late reply to a
    // smaller request.
    const absent = differing.filter((name) => values[name] === undefined);
    const gone = absent.filter((name) => this.#missing.includes(name));
    this.#missing = [
      ...this.#missing.filter((name) => !answered.includes(name)),
      ...absent.filter((name) => !gone.includes(name)),
    ];
    // When the set of columns changes, `Object.fromEntries` lets V8 share one compact hidden class among all
    // units' columns. Spreading or assigning would cost memory for each unit.
    const entries = Object.entries(this.columns).concat(Object.entries(values));
    this.columns = Object.freeze(Object.fromEntries(entries.filter((entry) => !gone.includes(entry[0]))));
    this.#layoutJson = JSON.stringify(this.columns);
    return differing.length > 0;
  }

  /** Call when the columns have turned out to be another product's. */
  forget(): void {
    this.columns = Object.freeze({});
    this.#missing = [];
  }

  /**
   * Works out the states again, and returns whether anything changed. `options` is `undefined` for a product that shares
   * no meanings with an air conditioner, and its values all stay `null`.
   */
  update(options: ReadOptions | undefined, pending: Columns, pendingNames: readonly string[]): boolean {
    const read = (columns: Columns, previous: GreeState): GreeState => {
      const state = options ? Object.freeze(columnsToState(columns, options)) : UNKNOWN;
      return sameState(state, previous) ? previous : state;
    };
    const reported = read(this.columns, this.reported);
    const overlaid = Object.keys(pending).length > 0 ? read({ ...this.columns, ...pending }, this.shown) : reported;
    const shown = sameState(overlaid, this.shown) ? this.shown : overlaid;
    const unconfirmed =
      overlaid === reported && pendingNames.length === 0
        ? NO_NAMES
        : NAMES.filter((name) => shown[name] !== reported[name] || pendingNames.includes(name));
    if (reported === this.reported && shown === this.shown && unconfirmed.join() === this.unconfirmed.join()) {
      return false;
    }
    this.reported = reported;
    this.shown = shown;
    this.unconfirmed = Object.freeze(unconfirmed);
    return true;
  }
}
