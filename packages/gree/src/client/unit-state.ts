import { columnsToState, provesSensorOffset, type GreeState, type ReadOptions } from "../properties/index.js";
import type { Columns } from "../protocol/index.js";
import type { Reading } from "./reader.js";

type Name = keyof GreeState;

const UNKNOWN: GreeState = Object.freeze(columnsToState({}));
const NAMES = Object.keys(UNKNOWN) as Name[];

const sameState = (a: GreeState, b: GreeState): boolean => a === b || NAMES.every((name) => a[name] === b[name]);

/** What a unit has reported, and that with the pending values laid over it. Each object is replaced, never changed. */
export class UnitState {
  columns: Columns = Object.freeze({});
  reported = UNKNOWN;
  shown = UNKNOWN;
  unconfirmed: readonly Name[] = [];
  #missing: readonly string[] = [];

  /** Whether any column changed. */
  absorb({ answered, values }: Reading): boolean {
    const differing = answered.filter((name) => values[name] !== this.columns[name]);
    if (differing.length === 0 && this.#missing.length === 0) return false;
    // One answer without a column can be a late copy of a smaller one. Two mean that it has no value (G8).
    const absent = differing.filter((name) => values[name] === undefined);
    const gone = absent.filter((name) => this.#missing.includes(name));
    this.#missing = [
      ...this.#missing.filter((name) => !answered.includes(name)),
      ...absent.filter((name) => !gone.includes(name)),
    ];
    // Unlike spreading or assigning, this gives the columns of every unit one compact hidden class.
    const entries = Object.entries(this.columns).concat(Object.entries(values));
    this.columns = Object.freeze(Object.fromEntries(entries.filter((entry) => !gone.includes(entry[0]))));
    return differing.length > 0;
  }

  get provesSensorOffset(): boolean {
    return provesSensorOffset(this.columns.TemSen);
  }

  /** Whether anything visible changed. Without `options` the columns have no known meaning. */
  update(options: ReadOptions | undefined, pending: Columns, pendingNames: readonly string[]): boolean {
    const read = (columns: Columns, previous: GreeState): GreeState => {
      const state = options ? Object.freeze(columnsToState(columns, options)) : UNKNOWN;
      return sameState(state, previous) ? previous : state;
    };
    const reported = read(this.columns, this.reported);
    const overlaid = Object.keys(pending).length > 0 ? read({ ...this.columns, ...pending }, this.shown) : reported;
    const shown = sameState(overlaid, this.shown) ? this.shown : overlaid;
    const unconfirmed = NAMES.filter((name) => shown[name] !== reported[name] || pendingNames.includes(name));
    if (reported === this.reported && shown === this.shown && unconfirmed.join() === this.unconfirmed.join()) {
      return false;
    }
    this.reported = reported;
    this.shown = shown;
    this.unconfirmed = Object.freeze(unconfirmed);
    return true;
  }
}
