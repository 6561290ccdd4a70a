/** @type {(values: number[], share: number) => number} */
export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/** @param {number[]} values */
export const median = (values) => percentile(values, 0.5);

/**
 * The median, with the lowest and the highest: "98 MB (97 to 101)".
 * @type {(values: number[], digits: number, unit: string) => string}
 */
export function withRange(values, digits, unit) {
  const [middle, low, high] = [median(values), Math.min(...values), Math.max(...values)].map((n) => n.toFixed(digits));
  return `${middle} ${unit}${values.length > 1 ? ` (${low} to ${high})` : ""}`;
}

/** A monotonic clock that all processes share. */
export const machineNowMs = () => Number(process.hrtime.bigint()) / 1e6;
