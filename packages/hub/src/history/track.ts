import type { State, Value } from "../model/property.js";
import { floorTo, HOUR_MS, SpanWriter, type Block, type Spans } from "./spans.js";

interface Held {
  value: Value;
  sinceMs: number;
  /** The property's earlier values in this block. It is unset if there are none, which saves memory for most. */
  earlier: SpanWriter | undefined;
}

/** Turns one device's changes into blocks, none of which crosses a full hour. */
export class Track {
  readonly #held = new Map<string, Held>();
  readonly #onBlock: (block: Block) => void;
  #available = false;
  #startMs: number;
  #atMs: number;

  constructor(atMs: number, onBlock: (block: Block) => void) {
    this.#startMs = this.#atMs = atMs;
    this.#onBlock = onBlock;
  }

  get atMs(): number {
    return this.#atMs;
  }

  /** Notes that the present values held until `toMs`. */
  advance(toMs: number): void {
    for (let hourMs; (hourMs = floorTo(this.#startMs, HOUR_MS) + HOUR_MS) <= toMs;) {
      this.#atMs = hourMs;
      this.cut(this.#available ? hourMs : toMs);
    }
    this.#atMs = Math.max(this.#atMs, toMs);
  }

  /** Properties that `state` does not name keep their values. */
  set(state: State, available: boolean): void {
    if (available !== this.#available) for (const held of this.#held.values()) this.#endSpan(held);
    this.#available = available;
    for (const [name, given] of Object.entries(state)) {
      const value = typeof given === "number" && !Number.isFinite(given) ? null : (given ?? null);
      const held = this.#held.get(name);
      if (!held) this.#held.set(name, { value, sinceMs: this.#atMs, earlier: undefined });
      else if (held.value !== value) {
        this.#endSpan(held);
        held.value = value;
      }
    }
  }

  /** As `set`, but properties that `state` does not name become unknown. */
  replace(state: State, available: boolean): void {
    this.set({ ...Object.fromEntries([...this.#held.keys()].map((name) => [name, null])), ...state }, available);
  }

  /** The block that is still being built. It changes with the next update, so read it at once. */
  peek(): Block {
    const series: [string, Spans][] = [];
    for (const [name, held] of this.#held) {
      this.#endSpan(held);
      if (held.earlier) series.push([name, held.earlier.spans]);
    }
    return [this.#startMs, Object.fromEntries(series)];
  }

  /** What would follow if the present values held until `toMs`. */
  heldUntil(toMs: number): Block {
    const known = [...this.#held].flatMap(([name, { value }]) =>
      this.#available && value !== null && toMs > this.#atMs ? [[name, [0, toMs - this.#atMs, value]] as const] : [],
    );
    return [this.#atMs, Object.fromEntries(known)];
  }

  /** Hands over the block so far, and starts the next at `nextMs`. */
  cut(nextMs = this.#atMs): void {
    const block = this.peek();
    this.#startMs = this.#atMs = nextMs;
    for (const held of this.#held.values()) {
      held.sinceMs = nextMs;
      held.earlier = undefined;
    }
    if (Object.keys(block[1]).length > 0) this.#onBlock(block);
  }

  #endSpan(held: Held): void {
    if (this.#available && held.value !== null && held.sinceMs < this.#atMs) {
      (held.earlier ??= new SpanWriter(this.#startMs)).add(held.sinceMs, this.#atMs, held.value);
    }
    held.sinceMs = this.#atMs;
  }
}
