import type { Clock, Timer } from "@hvac/core";

interface Step {
  readonly atMs: number;
  readonly wakeByMs: number;
  readonly run: () => void;
}

/** Absorbs rounding in sums of byte times. */
export const EPSILON_MS = 1e-4;

/**
 * The bus's own time. Each step runs at its exact moment as far as the boards can tell, but steps are worked out
 * in batches: there is one real timer at most, set for the next moment at which the adapter could hand bytes over.
 * So no byte needs a timer of its own, and a timer that fires late does not stretch the boards' timing.
 */
export class Timeline {
  readonly #clock: Clock;
  readonly #latencyMs: number;
  readonly #deliver: (bytes: Uint8Array) => void;
  /** Latest first. */
  #steps: Step[] = [];
  #held: number[] = [];
  #released: number[] = [];
  #timer: Timer | undefined;
  #wakeMs = Infinity;
  #nowMs: number;
  #entered = false;
  #closed = false;

  constructor(clock: Clock, latencyMs: number, deliver: (bytes: Uint8Array) => void) {
    this.#clock = clock;
    this.#latencyMs = latencyMs;
    this.#deliver = deliver;
    this.#nowMs = clock.nowMs();
  }

  get nowMs(): number {
    return this.#nowMs;
  }

  /** `slackMs` is how much later the step may be worked out, because nothing outside waits for it. */
  after(delayMs: number, run: () => void, slackMs = 0): Timer {
    const atMs = this.#nowMs + delayMs;
    const step = { atMs, wakeByMs: atMs + slackMs, run };
    this.#steps.splice(this.#steps.findLastIndex((other) => other.atMs > atMs) + 1, 0, step);
    return { cancel: () => void (this.#steps = this.#steps.filter((other) => other !== step)) };
  }

  /** The adapter has received a byte. It passes on what it holds once every `latencyMs`. */
  toHost(byte: number): void {
    if (this.#held.push(byte) > 1) return;
    this.after(Math.max(0, this.#nextBatchMs(this.#nowMs) - this.#nowMs), () => {
      this.#released.push(...this.#held);
      this.#held = [];
    });
  }

  /** Runs the steps that are due, and then `action`. Every outside call uses this, to find the bus up to date. */
  enter<T>(action: () => T): T {
    if (this.#entered || this.#closed) return action();
    this.#entered = true;
    try {
      this.#catchUp();
      return action();
    } finally {
      this.#entered = false;
      this.#leave();
    }
  }

  close(): void {
    this.#closed = true;
    this.#steps = [];
    this.#timer?.cancel();
  }

  #nextBatchMs(atMs: number): number {
    return this.#latencyMs > 0 ? Math.ceil((atMs - EPSILON_MS) / this.#latencyMs) * this.#latencyMs : atMs;
  }

  #catchUp(): void {
    const realMs = this.#clock.nowMs();
    for (let step = this.#steps.at(-1); step && step.atMs <= realMs + EPSILON_MS; step = this.#steps.at(-1)) {
      this.#steps.pop();
      this.#nowMs = step.atMs;
      step.run();
    }
    this.#nowMs = Math.max(this.#nowMs, realMs);
  }

  #leave(): void {
    if (this.#closed) return;
    const wakeMs = this.#nextBatchMs(this.#steps.reduce((soonest, step) => Math.min(soonest, step.wakeByMs), Infinity));
    if (wakeMs !== this.#wakeMs) {
      this.#timer?.cancel();
      this.#wakeMs = wakeMs;
      if (wakeMs < Infinity) this.#timer = this.#clock.after(wakeMs - this.#clock.nowMs(), () => this.#wake());
    }
    if (this.#released.length > 0) this.#deliver(Uint8Array.from(this.#released.splice(0)));
  }

  #wake(): void {
    this.#wakeMs = Infinity;
    this.enter(() => undefined);
  }
}
