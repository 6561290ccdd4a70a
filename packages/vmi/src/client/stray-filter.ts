/** What a kind of reading can be, and how far it can move between two polls. */
export interface Plausible {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  /** Values that stand for "no reading". */
  readonly missing?: readonly number[];
}

/**
 * Units now and then send one wrong reading, such as 0 °C. So after a sudden jump or a missing value, the previous
 * value is shown for one more poll. The reading after that is believed, whatever it is.
 */
export class StrayFilter {
  readonly #series = new Map<string, { shown: number | null; isDoubted: boolean }>();

  take(key: string, reading: number | null | undefined, { min, max, step, missing }: Plausible): number | null {
    const isReal = typeof reading === "number" && reading >= min && reading <= max && !missing?.includes(reading);
    const value = isReal ? reading : null;
    const { shown = null, isDoubted: wasDoubted = false } = this.#series.get(key) ?? {};
    const isDoubted = !wasDoubted && shown !== null && (value === null || Math.abs(value - shown) > step);
    const next = { shown: isDoubted ? shown : value, isDoubted };
    this.#series.set(key, next);
    return next.shown;
  }

  clear(): void {
    this.#series.clear();
  }
}
