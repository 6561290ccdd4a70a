import { InputError, quote } from "@hvac/core";
import type { Value } from "../model/property.js";
import { replay, Summary, type Block, type Known, type SpanSink } from "./spans.js";

export interface HistoryQuery {
  /** At most 200 names. Default: all that have a value in the range. A property with no value gives only nulls. */
  readonly properties?: readonly string[];
  /** Unix milliseconds, included. */
  readonly fromMs: number;
  /** Unix milliseconds, excluded. */
  readonly toMs: number;
  /** The most buckets to give, from 1 to 5000. Default 300. */
  readonly points?: number;
}

export interface HistoryResult {
  /** The length of a bucket. The last may be cut short by the end of the range. */
  readonly stepMs: number;
  /** The start of each bucket, in Unix milliseconds. */
  readonly times: number[];
  /**
   * A value for each bucket, by property: the time-weighted mean of numbers, else the value that held longest.
   * It is `null` where the device was offline or the value unknown throughout.
   */
  readonly series: Record<string, Value[]>;
}

const DEFAULT_POINTS = 300;
const MAX_POINTS = 5000;
const MAX_PROPERTIES = 200;
/** The latest time that a `Date` can hold. */
const MAX_TIME_MS = 8.64e15;

export function checkTime(what: string, timeMs: number): void {
  if (Number.isFinite(timeMs) && Math.abs(timeMs) <= MAX_TIME_MS) return;
  throw new InputError(`${what} must be a time in Unix milliseconds, not ${quote(timeMs)}.`);
}

export function checkQuery({ properties = [], fromMs, toMs, points = DEFAULT_POINTS }: HistoryQuery): void {
  checkTime("The start of the range", fromMs);
  checkTime("The end of the range", toMs);
  if (toMs <= fromMs) throw new InputError("The range must end after it starts.");
  if (!Number.isInteger(points) || points < 1 || points > MAX_POINTS) {
    throw new InputError(`points cannot be ${quote(points)}. Allowed: a whole number from 1 to ${MAX_POINTS}.`);
  }
  if (!Array.isArray(properties) || properties.length > MAX_PROPERTIES) {
    throw new InputError(`properties must be a list of at most ${MAX_PROPERTIES} names.`);
  }
}

class Buckets implements SpanSink {
  readonly summaries: (Summary | undefined)[] = [];
  readonly #fromMs: number;
  readonly #toMs: number;
  readonly #stepMs: number;

  constructor(fromMs: number, toMs: number, stepMs: number) {
    this.#fromMs = fromMs;
    this.#toMs = toMs;
    this.#stepMs = stepMs;
  }

  add(fromMs: number, toMs: number, value: Known): void {
    const endMs = Math.min(toMs, this.#toMs) - this.#fromMs;
    let atMs = Math.max(0, fromMs - this.#fromMs);
    for (let index = Math.floor(atMs / this.#stepMs); atMs < endMs; index++) {
      const nextMs = Math.min(endMs, (index + 1) * this.#stepMs);
      (this.summaries[index] ??= new Summary()).add(value, nextMs - atMs);
      atMs = nextMs;
    }
  }
}

export function downsample(blocks: readonly Block[], query: HistoryQuery): HistoryResult {
  const { properties, points = DEFAULT_POINTS } = query;
  const [fromMs, toMs] = [Math.floor(query.fromMs), Math.ceil(query.toMs)];
  const stepMs = Math.ceil((toMs - fromMs) / points);
  const times = Array.from({ length: Math.ceil((toMs - fromMs) / stepMs) }, (_, index) => fromMs + index * stepMs);
  const buckets = new Map(properties?.map((name) => [name, new Buckets(fromMs, toMs, stepMs)]));
  replay(blocks, (name) => {
    if (!properties && !buckets.has(name)) buckets.set(name, new Buckets(fromMs, toMs, stepMs));
    return buckets.get(name);
  });
  const series = [...buckets]
    .filter(([, { summaries }]) => properties !== undefined || summaries.length > 0)
    .map(([name, { summaries }]) => [name, times.map((_, index) => summaries[index]?.value ?? null)] as const);
  return { stepMs, times, series: Object.fromEntries(series) };
}
