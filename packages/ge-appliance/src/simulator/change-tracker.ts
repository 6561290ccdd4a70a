import { toHex } from "@hvac/core";
import type { Board } from "./board.js";

interface Value {
  readonly erd: number;
  readonly data: Uint8Array;
}

/** Remembers what a listener was last told of a board. */
export class ChangeTracker {
  readonly #told = new Map<number, string>();

  changes(board: Board): Value[] {
    return Array.from(board.erds, ([erd, data]) => ({ erd, data })).filter(
      ({ erd, data }) => this.#told.get(erd) !== toHex(data),
    );
  }

  told(values: readonly Value[]): void {
    for (const { erd, data } of values) this.#told.set(erd, toHex(data));
  }

  /** Makes these values, or all, count as changed. */
  forget(values?: readonly Value[]): void {
    if (values) for (const { erd } of values) this.#told.delete(erd);
    else this.#told.clear();
  }
}
