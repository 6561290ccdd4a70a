// History is kept as spans: a value, and the time for which it was seen to hold. Time that no span covers is unknown,
// so an offline device, a stopped hub and a killed one need no marker. Spans overlap where the clock was set back.
import type { Value } from "../model/property.js";

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export type Known = Exclude<Value, null>;

/** Triples: the time since the end of the span before (or the block's start), the duration, and the value. */
export type Spans = readonly Known[];

/** A stretch of one device's history, with the spans of each property. A stored block never crosses a UTC midnight. */
export type Block = readonly [startMs: number, series: Readonly<Record<string, Spans>>];

export interface SpanSink {
  add(fromMs: number, toMs: number, value: Known): void;
}

export const floorTo = (timeMs: number, stepMs: number): number => Math.floor(timeMs / stepMs) * stepMs;

/** Feeds each property's spans to its sink, skipping properties that have none. */
export function replay(blocks: readonly Block[], sinkFor: (name: string) => SpanSink | undefined): void {
  for (const [startMs, series] of blocks.toSorted((a, b) => a[0] - b[0])) {
    for (const name in series) {
      const spans = series[name] ?? [];
      const sink = sinkFor(name);
      for (let index = 0, endMs = startMs; sink && index < spans.length; index += 3) {
        const fromMs = endMs + (spans[index] as number);
        endMs = fromMs + (spans[index + 1] as number);
        sink.add(fromMs, endMs, spans[index + 2] as Known);
      }
    }
  }
}

/** Builds `Spans`, joining neighbours of equal value. */
export class SpanWriter implements SpanSink {
  readonly spans: Known[] = [];
  #endMs: number;

  constructor(startMs: number) {
    this.#endMs = startMs;
  }

  add(fromMs: number, toMs: number, value: Known): void {
    const { spans } = this;
    if (fromMs === this.#endMs && spans.at(-1) === value) (spans[spans.length - 2] as number) += toMs - fromMs;
    else spans.push(fromMs - this.#endMs, toMs - fromMs, value);
    this.#endMs = toMs;
  }
}

/**
 * Sums up a stretch of time as one value. For numbers that is the time-weighted mean. For other values it is the one
 * that held longest, or the later one in a tie.
 */
export class Summary {
  #first: Known | null = null;
  #varies = false;
  #sum = 0;
  #numberMs = 0;
  #heldMs: Map<Known, number> | undefined;

  add(value: Known, durationMs: number): void {
    this.#first ??= value;
    this.#varies ||= value !== this.#first;
    if (typeof value === "number") {
      this.#sum += value * durationMs;
      this.#numberMs += durationMs;
    } else {
      const heldMs = (this.#heldMs ??= new Map<Known, number>());
      const totalMs = (heldMs.get(value) ?? 0) + durationMs;
      heldMs.delete(value);
      heldMs.set(value, totalMs);
    }
  }

  get value(): Value {
    if (!this.#varies) return this.#first;
    let best: Value = Math.round((this.#sum / this.#numberMs) * 1000) / 1000;
    let bestMs = this.#numberMs;
    for (const [value, heldMs] of this.#heldMs ?? []) if (heldMs >= bestMs) [best, bestMs] = [value, heldMs];
    return best;
  }
}

/** Thins spans to one value for each step. It never fills a gap, so gaps and time-weighted means stay exact. */
class Thinner implements SpanSink {
  readonly #writer: SpanWriter;
  readonly #stepMs: number;
  #summary = new Summary();
  #fromMs = NaN;
  #toMs = NaN;

  constructor(startMs: number, stepMs: number) {
    this.#writer = new SpanWriter(startMs);
    this.#stepMs = stepMs;
  }

  get spans(): Spans {
    this.#restart(NaN);
    return this.#writer.spans;
  }

  add(fromMs: number, toMs: number, value: Known): void {
    for (let atMs = fromMs; atMs < toMs; atMs = this.#toMs) {
      const stepStartMs = floorTo(atMs, this.#stepMs);
      if (atMs !== this.#toMs || atMs === stepStartMs) this.#restart(atMs);
      this.#toMs = Math.min(toMs, stepStartMs + this.#stepMs);
      this.#summary.add(value, this.#toMs - atMs);
    }
  }

  #restart(atMs: number): void {
    const { value } = this.#summary;
    if (value !== null) this.#writer.add(this.#fromMs, this.#toMs, value);
    this.#summary = new Summary();
    this.#fromMs = atMs;
  }
}

/** Joins blocks into the series of one that starts at `startMs`, thinned to `stepMs` unless that is 0. */
export function mergeBlocks(blocks: readonly Block[], startMs: number, stepMs: number): Block[1] {
  const sinks = new Map<string, SpanWriter | Thinner>();
  replay(blocks, (name) => {
    if (!sinks.has(name)) sinks.set(name, stepMs > 0 ? new Thinner(startMs, stepMs) : new SpanWriter(startMs));
    return sinks.get(name);
  });
  return Object.fromEntries([...sinks].map(([name, { spans }]) => [name, spans]));
}
