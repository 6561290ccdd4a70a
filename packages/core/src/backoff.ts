export interface BackoffOptions {
  /** The first delay. Default 1000. */
  initialMs?: number;
  /** The longest delay. Default 30000. */
  maxMs?: number;
  /** Gives numbers in [0, 1). Default `Math.random`. */
  random?: () => number;
}

/** Doubling delays, each cut by up to a fifth so that devices that failed together do not retry together. */
export class Backoff {
  readonly #initialMs: number;
  readonly #maxMs: number;
  readonly #random: () => number;
  #failures = 0;

  constructor({ initialMs = 1000, maxMs = 30_000, random = Math.random }: BackoffOptions = {}) {
    this.#initialMs = initialMs;
    this.#maxMs = maxMs;
    this.#random = random;
  }

  /** Counts a failure, and gives the time to wait before the next attempt. */
  nextDelayMs(): number {
    const fullMs = Math.min(this.#maxMs, this.#initialMs * 2 ** Math.min(this.#failures++, 32));
    return Math.round(fullMs * (1 - this.#random() / 5));
  }

  /** Call this after a success: the next delay is the shortest again. */
  reset(): void {
    this.#failures = 0;
  }
}
